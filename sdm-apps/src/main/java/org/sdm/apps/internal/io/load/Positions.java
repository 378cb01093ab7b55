package org.sdm.apps.internal.io.load;

import java.util.List;

/**
 * Where a series' points lie.
 *
 * @param distances from the first point, strictly rising, and in days for dates
 * @param texts each position as a name for its point
 * @param origin the first position, or NaN for a date
 */
public record Positions(double[] distances, List<String> texts, double origin) {
    /** Tells whether the positions are dates. */
    public boolean areDates() {
        return Double.isNaN(origin);
    }
}
