package org.sdm.core.internal.certificate;

import java.util.Locale;
import org.sdm.api.Accuracy;

/** Says in words how far a point that is not called optimal has got. */
public final class Shortfall {
    private Shortfall() {}

    /** Returns what keeps the point from the tolerance, or nothing if it was never measured. */
    public static String of(Accuracy accuracy, double tolerance) {
        if (accuracy.evidence() == Accuracy.Evidence.NONE) {
            return "";
        }
        if (accuracy.infeasibility() > tolerance) {
            return "the best point breaks a constraint by " + rounded(accuracy.infeasibility());
        }
        if (!(accuracy.relativeGap() < 1)) {
            return "no useful bound on the optimum was found";
        }
        String gap = "a relative gap of " + rounded(accuracy.relativeGap());
        if (accuracy.evidence() == Accuracy.Evidence.DUALITY_GAP) {
            return gap + " is proved"
                    + (accuracy.error() <= tolerance ? ", but could not be confirmed in the data's units" : "");
        }
        return gap + " is only estimated, as "
                + (accuracy.error() <= tolerance
                        ? "nearly dependent columns could hide a lower objective"
                        : "the duals miss feasibility by " + rounded(accuracy.residual()));
    }

    private static String rounded(double value) {
        return String.format(Locale.ROOT, "%.1e", value)
                .replaceFirst("e([+-])0", "e$1")
                .replace("e+", "e");
    }
}
