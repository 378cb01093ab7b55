package org.sdm.core.internal.control;

import org.sdm.api.Provenance;
import org.sdm.core.internal.checkpoint.Ledger;

/** Where a point comes from. The order is part of the checkpoint format. */
public enum Origin {
    LAST("last", "steps"),
    AVERAGE("average", "steps"),
    FINISHER("polished", "finisher"),
    PRECISE_CHECK("polished", "precise-check"),
    PROOF("polished", "proof"),
    START("last", "start"),
    ORACLE("oracle", "steps"),
    /** The precise check has only added digits to a finisher's point that met the tolerance. */
    FINISHER_REFINED("polished", "finisher");

    /** Its name as {@link Provenance#point()}. */
    public final String point;
    /** Its name as {@link Provenance#foundBy()}. */
    public final String finder;

    Origin(String point, String finder) {
        this.point = point;
        this.finder = finder;
    }

    Origin exchange(Ledger ledger) {
        return values()[ledger.exchange("origin", ordinal())];
    }
}
