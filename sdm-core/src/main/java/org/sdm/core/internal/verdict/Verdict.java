package org.sdm.core.internal.verdict;

import java.util.List;
import java.util.Optional;
import org.sdm.api.Ray;
import org.sdm.api.Status;

/**
 * The finding that a problem has no optimum.
 *
 * @param status infeasible or unbounded
 * @param ray the proof
 * @param feasiblePoint if unbounded, where the ray starts
 * @param lead the words before the ray's names
 */
public record Verdict(Status status, Ray ray, Optional<double[]> feasiblePoint, String lead) {
    private static final int NAMES_SHOWN = 8;

    /** Why the objective has no least value. */
    enum Descent {
        WITHOUT_END("the objective falls without end"),
        TO_A_LIMIT("no finite optimum exists: the objective falls towards a limit that it never reaches,"),
        SEPARATION("the classes are separable, so no finite optimum exists: the loss keeps falling");

        private final String words;

        Descent(String words) {
            this.words = words;
        }
    }

    static Verdict infeasible(Ray ray) {
        String lead = ray.names().size() == 1 ? "this can never hold: " : "these cannot all hold: ";
        return new Verdict(Status.INFEASIBLE, ray, Optional.empty(), lead);
    }

    static Verdict unbounded(Descent descent, Ray ray, double[] start) {
        return new Verdict(Status.UNBOUNDED, ray, Optional.of(start), descent.words + " along a direction that moves ");
    }

    /** Returns the finding for people. */
    public String message() {
        List<String> names = ray.names();
        int shown = Math.min(NAMES_SHOWN, names.size());
        return lead
                + String.join("; ", names.subList(0, shown))
                + (shown < names.size() ? "; and " + (names.size() - shown) + " more" : "");
    }
}
