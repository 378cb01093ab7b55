package org.sdm.bench.field;

/**
 * What one solver made of one problem.
 *
 * @param status the solver's own word for how it ended
 * @param seconds the time by its own clock
 * @param cost the objective at its point, as one to minimize; infinite if there is no point
 * @param breach the worst violation of a constraint there, divided by 1 + the size of its smaller side
 */
record Answer(String status, double seconds, double cost, double breach) {
    static final String OPTIMAL = "optimal";

    /** A peer's "optimal_inaccurate" counts too, since its point is judged anyway. */
    boolean claimsOptimum() {
        return status.startsWith(OPTIMAL);
    }
}
