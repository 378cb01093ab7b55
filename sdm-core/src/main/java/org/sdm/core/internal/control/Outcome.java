package org.sdm.core.internal.control;

import java.util.Optional;
import org.sdm.api.Ray;
import org.sdm.api.Status;
import org.sdm.api.Work;

/**
 * How a run ended.
 *
 * @param status why
 * @param message the same for people
 * @param answer the best point
 * @param ray the proof, if there is no optimum
 * @param passes the work done
 * @param iterations the steps taken
 * @param work what was computed
 * @param step the last η, or NaN
 */
public record Outcome(
        Status status,
        String message,
        Answer answer,
        Optional<Ray> ray,
        double passes,
        long iterations,
        Work work,
        double step) {}
