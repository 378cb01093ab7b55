package org.sdm.core.internal.control;

import java.util.Optional;
import org.sdm.api.Ray;
import org.sdm.api.Status;

/**
 * How a run ended.
 *
 * @param status why
 * @param message the same for people
 * @param answer the best point
 * @param ray the proof, if there is no optimum
 * @param passes the work done
 * @param iterations the steps taken
 */
public record Outcome(
        Status status, String message, Answer answer, Optional<Ray> ray, double passes, long iterations) {}
