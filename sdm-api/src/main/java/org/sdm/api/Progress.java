package org.sdm.api;

import java.util.function.Supplier;

/**
 * What a check over every term found during a run.
 *
 * @param passes the work so far, in passes over the terms (over f's data when there are no terms)
 * @param iterations the steps so far
 * @param seconds the time so far
 * @param accuracy how good the point is
 * @param step the step size η
 * @param sampledTerms the size of the working set
 * @param point gives the x that was checked, in the user's variables, on any thread and at any later time
 * @param work what has been computed so far
 */
public record Progress(
        double passes,
        long iterations,
        double seconds,
        Accuracy accuracy,
        double step,
        int sampledTerms,
        Supplier<double[]> point,
        Work work) {
    /** Makes a report with no counted work. */
    public Progress(
            double passes,
            long iterations,
            double seconds,
            Accuracy accuracy,
            double step,
            int sampledTerms,
            Supplier<double[]> point) {
        this(passes, iterations, seconds, accuracy, step, sampledTerms, point, Work.NONE);
    }
}
