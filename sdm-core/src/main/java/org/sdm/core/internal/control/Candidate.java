package org.sdm.core.internal.control;

import org.sdm.api.Accuracy;
import org.sdm.core.internal.certificate.Measurement;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.spi.PrimalDual;

/**
 * A point that a full pass has checked.
 *
 * @param point the point, in the solver's variables
 * @param measurement what the pass found
 * @param origin where it comes from
 */
record Candidate(PrimalDual point, Measurement measurement, Origin origin) {
    /** Returns the candidate to go on with, which shares this one's arrays. */
    Candidate exchange(Ledger ledger) {
        ledger.exchange("point", point);
        ledger.exchange("dual-sum", measurement.dualSum());
        return new Candidate(
                point,
                new Measurement(
                        exchange(ledger, accuracy()),
                        ledger.exchange("error", error()),
                        measurement.dualSum(),
                        ledger.exchange("terms-value", measurement.termsValue()),
                        ledger.exchange("variable-part", measurement.variablePart())),
                origin.exchange(ledger));
    }

    /** Saves or restores an accuracy. */
    static Accuracy exchange(Ledger ledger, Accuracy accuracy) {
        return new Accuracy(
                ledger.exchange("objective", accuracy.objective()),
                ledger.exchange("gap", accuracy.gap()),
                ledger.exchange("relative-gap", accuracy.relativeGap()),
                ledger.exchange("infeasibility", accuracy.infeasibility()),
                ledger.exchange("residual", accuracy.residual()),
                Accuracy.Evidence.values()[
                        ledger.exchange("evidence", accuracy.evidence().ordinal())]);
    }

    double error() {
        return measurement.error();
    }

    Accuracy accuracy() {
        return measurement.accuracy();
    }
}
