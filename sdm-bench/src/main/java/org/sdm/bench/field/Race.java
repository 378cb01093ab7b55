package org.sdm.bench.field;

import java.io.IOException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The answers to one problem, and the rules that say who runs next and who has solved it. */
final class Race {
    static final double ACCURACY = 1e-5;
    // Breaking a constraint buys objective, so the point that others are held to must be well inside the accuracy.
    private static final double REFERENCE_BREACH = ACCURACY / 5;
    // Lets a peer that is about as fast as the leader finish.
    private static final double MARGIN_SECONDS = 0.5;

    /** Runs a peer for at most so many seconds. */
    interface Track {
        Answer run(Peer peer, double seconds) throws IOException;
    }

    final String name;
    final int terms;
    final Answer sdm;
    private final double limit;
    private final Map<Peer, Answer> peers = new EnumMap<>(Peer.class);

    Race(String name, int terms, double limit, Answer sdm) {
        this.name = name;
        this.terms = terms;
        this.limit = limit;
        this.sdm = sdm;
    }

    void run(List<Peer> entered, boolean linear, Track track) throws IOException {
        for (Peer peer : entered) {
            if ((linear || !peer.needsLinearProgram()) && (peer != Peer.CLARABEL_TIGHT || tighterMayHelp())) {
                peers.put(peer, track.run(peer, Math.min(limit, peerSeconds() + MARGIN_SECONDS)));
            }
        }
    }

    private boolean tighterMayHelp() {
        Answer loose = peers.get(Peer.CLARABEL);
        return loose == null || (loose.status().equals(Answer.OPTIMAL) && !solves(loose));
    }

    boolean isSolved() {
        return solves(sdm);
    }

    boolean isFalseVerdict() {
        return sdm.claimsOptimum() && !isSolved();
    }

    /** Whether any peer ran, so that there is a ratio. */
    boolean isContested() {
        return peers.values().stream().anyMatch(answer -> !answer.status().equals("absent"));
    }

    Optional<Peer> bestPeer() {
        return fastest().map(Map.Entry::getKey);
    }

    /** The best peer's time, or the limit if none has solved the problem. */
    double peerSeconds() {
        return fastest().map(best -> best.getValue().seconds()).orElse(limit);
    }

    /** SDM's time over the best peer's, where a failure of either counts as the limit. */
    double ratio() {
        return (isSolved() ? Math.min(sdm.seconds(), limit) : limit) / peerSeconds();
    }

    /** Every answer, for the log. */
    String describe() {
        StringJoiner line = new StringJoiner("; ", name + ": ", "").add(describe("SDM", sdm));
        peers.forEach((peer, answer) -> line.add(describe(peer.id(), answer)));
        return line.toString();
    }

    private String describe(String solver, Answer answer) {
        return String.format(
                Locale.ROOT, "%s %s in %.3g s, error %.0e", solver, answer.status(), answer.seconds(), error(answer));
    }

    private Optional<Map.Entry<Peer, Answer>> fastest() {
        return peers.entrySet().stream()
                .filter(entry -> solves(entry.getValue()))
                .min(Map.Entry.comparingByValue(Comparator.comparingDouble(Answer::seconds)));
    }

    private boolean solves(Answer answer) {
        return answer.claimsOptimum() && error(answer) <= ACCURACY;
    }

    /** The larger of the breach and the relative excess over the least cost of any feasible answer. */
    private double error(Answer answer) {
        double least = Stream.concat(Stream.of(sdm), peers.values().stream())
                .filter(other -> other.breach() <= REFERENCE_BREACH)
                .mapToDouble(Answer::cost)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        if (Double.isInfinite(least)) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(answer.breach(), answer.cost() <= least ? 0 : (answer.cost() - least) / Math.abs(least));
    }
}
