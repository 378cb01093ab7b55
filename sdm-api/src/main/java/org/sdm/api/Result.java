package org.sdm.api;

import java.util.List;
import java.util.Optional;

/**
 * The best point that a run found, and why the run ended. The arrays belong to the caller.
 *
 * @param status why the run ended
 * @param message the same for people, with the cause of a failure
 * @param x the point
 * @param duals for each family of terms, one number β for each row, with 0 ∈ ∇f(x) + Σ β·a + ∂R(x) at the optimum
 * @param ray the proof, if the status is infeasible or unbounded
 * @param accuracy how good the point is
 * @param passes all work on terms, checks included, divided by their number; with no terms, the passes over f's data
 * @param iterations the number of steps
 * @param seconds how long the run took
 * @param provenance how the result was made
 * @param warnings what people should know about the result, such as columns that depend on the others
 * @param work what was computed
 * @param generated for each of the problem's sources, the cuts that the run ended with
 */
public record Result(
        Status status,
        String message,
        double[] x,
        List<double[]> duals,
        Optional<Ray> ray,
        Accuracy accuracy,
        double passes,
        long iterations,
        double seconds,
        Provenance provenance,
        List<String> warnings,
        Work work,
        List<Generated> generated) {
    /** Makes the result of a problem without term sources. */
    public Result(
            Status status,
            String message,
            double[] x,
            List<double[]> duals,
            Optional<Ray> ray,
            Accuracy accuracy,
            double passes,
            long iterations,
            double seconds,
            Provenance provenance,
            List<String> warnings,
            Work work) {
        this(
                status,
                message,
                x,
                duals,
                ray,
                accuracy,
                passes,
                iterations,
                seconds,
                provenance,
                warnings,
                work,
                List.of());
    }

    /** Makes a result with no warnings and no counted work. */
    public Result(
            Status status,
            String message,
            double[] x,
            List<double[]> duals,
            Optional<Ray> ray,
            Accuracy accuracy,
            double passes,
            long iterations,
            double seconds,
            Provenance provenance) {
        this(status, message, x, duals, ray, accuracy, passes, iterations, seconds, provenance, List.of(), Work.NONE);
    }

    /** Returns the objective at x. */
    public double objective() {
        return accuracy.objective();
    }

    /** Returns the duality gap, in the objective's units. */
    public double gap() {
        return accuracy.gap();
    }

    /** Returns the most that a constraint is broken by, divided by 1 + |its bound|. */
    public double infeasibility() {
        return accuracy.infeasibility();
    }
}
