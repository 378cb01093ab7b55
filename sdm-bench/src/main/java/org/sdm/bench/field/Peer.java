package org.sdm.bench.field;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sdm.apps.InputException;

/** A general solver with its settings, which {@code host.py} holds. They run in this order. */
enum Peer {
    HIGHS_IPM("HiGHS, interior point"),
    HIGHS("HiGHS, simplex"),
    CLARABEL("Clarabel"),
    CLARABEL_TIGHT("Clarabel, tight"),
    SCS("SCS");

    final String title;

    Peer(String title) {
        this.title = title;
    }

    /** Reads ids between commas. The word "none", or no word, gives no peers. */
    static List<Peer> parse(String ids) {
        if (ids.isBlank() || ids.equals("none")) {
            return List.of();
        }
        return Arrays.stream(ids.split(",", -1))
                .map(Peer::named)
                .distinct()
                .sorted()
                .toList();
    }

    private static Peer named(String id) {
        return Arrays.stream(values())
                .filter(peer -> peer.id().equals(id))
                .findAny()
                .orElseThrow(() -> new InputException("--peers: there is no peer '" + id + "'; choose from "
                        + Arrays.stream(values()).map(Peer::id).toList()));
    }

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean needsLinearProgram() {
        return this == HIGHS || this == HIGHS_IPM;
    }
}
