package org.sdm.core.internal.precise;

import org.sdm.internal.numerics.Meter;

/**
 * Asks for the work of a precise check, part by part.
 *
 * @param cost what the parts take
 * @param meter grants them
 */
record Effort(PreciseCost cost, Meter meter) {
    boolean allowsFactor() {
        boolean allowed = meter.allows(cost.factor(), 1);
        if (allowed) {
            meter.factored();
        }
        return allowed;
    }

    boolean allowsPrecisePasses(int products) {
        return meter.allows(products * cost.precisePass(), 1);
    }

    boolean allowsStep(int trials) {
        return meter.allows(cost.precisePass() + trials * cost.answers(), 1);
    }
}
