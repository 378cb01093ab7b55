package org.sdm.internal.numerics;

import java.util.Arrays;

/**
 * The rising positions t of a series, in a unit of their own, on which differences are defined: each after the first is
 * taken of the previous ones times k/(t_(i+k) − t_i). Immutable.
 */
public final class Spacing {
    /** The most differences, which give cubic pieces. As many imagined points precede the series. */
    public static final int MOST_DIFFERENCES = 4;

    // The least gap of a series on a lattice is seldom more units than this. Any other is only less exact.
    private static final int MOST_UNITS_IN_LEAST_GAP = 64;
    // With more units, the rounding of the span would exceed 1e-7 of one.
    private static final double MOST_UNITS = 1 << 27;
    // A position, the first one, the unit and their quotient are each rounded once.
    private static final double ROUNDING = 2 * Math.ulp(1.0);

    private final double[] at;
    private final double unit;
    private final boolean whole;

    private Spacing(double[] positions, double unit, boolean whole) {
        this.unit = unit;
        this.whole = whole;
        at = new double[MOST_DIFFERENCES + positions.length];
        System.arraycopy(positions, 0, at, MOST_DIFFERENCES, positions.length);
        for (int i = MOST_DIFFERENCES - 1; i >= 0; i--) {
            at[i] = at[i + 1] - 1;
        }
    }

    /** Returns the positions 0, 1, 2 and so on. */
    public static Spacing even(int points) {
        double[] positions = new double[points];
        Arrays.setAll(positions, i -> i);
        return new Spacing(positions, 1, true);
    }

    /**
     * Takes strictly rising positions with a finite span. If they are whole multiples of a step, up to the rounding of
     * their distances from the first, that step is the unit. Otherwise it is a power of two near the mean gap.
     */
    public static Spacing of(double[] positions) {
        if (positions.length < 2) {
            return even(positions.length);
        }
        double span = positions[positions.length - 1] - positions[0];
        double least = span;
        for (int i = 1; i < positions.length; i++) {
            least = Math.min(least, positions[i] - positions[i - 1]);
        }
        for (int parts = 1; parts <= MOST_UNITS_IN_LEAST_GAP + 1; parts++) {
            double units = Math.rint(parts <= MOST_UNITS_IN_LEAST_GAP ? span / least * parts : span);
            double step = span / units;
            if (units >= span / least / 2 && units <= MOST_UNITS && isLattice(positions, step)) {
                double[] counts = new double[positions.length];
                Arrays.setAll(counts, i -> Math.rint((positions[i] - positions[0]) / step));
                return new Spacing(counts, step, true);
            }
        }
        double unit = Math.scalb(1.0, Math.getExponent(span / (positions.length - 1)));
        return new Spacing(Arrays.stream(positions).map(t -> t / unit).toArray(), unit, false);
    }

    private static boolean isLattice(double[] positions, double step) {
        double previous = -1;
        for (double position : positions) {
            double units = (position - positions[0]) / step;
            double count = Math.rint(units);
            if (!(Math.abs(units - count) <= ROUNDING * units && count > previous)) {
                return false;
            }
            previous = count;
        }
        return true;
    }

    /** Returns the spacing of these points, given in rising order, in the same unit. */
    public Spacing select(int[] points) {
        return new Spacing(
                Arrays.stream(points).mapToDouble(i -> at[MOST_DIFFERENCES + i]).toArray(), unit, whole);
    }

    /** Returns the number of points. */
    public int points() {
        return at.length - MOST_DIFFERENCES;
    }

    /** Returns the length of a unit in the positions that were given. */
    public double unit() {
        return unit;
    }

    /** Tells whether all distances are whole numbers, so that a polynomial's values can lie on a binary grid. */
    public boolean isWhole() {
        return whole;
    }

    /** Tells whether all gaps are 1. */
    public boolean isEven() {
        return whole && distance(0, points() - 1) == points() - 1;
    }

    /** Returns t_to − t_from. */
    public double distance(int from, int to) {
        return at[MOST_DIFFERENCES + to] - at[MOST_DIFFERENCES + from];
    }

    /** Returns the mean of the gaps, this many, that end at a point. */
    public double meanGap(int point, int gaps) {
        return distance(point - gaps, point) * (1.0 / gaps);
    }

    /** Returns the weight of point first + k in the m-th difference: (m − 1)!·(t_m − t_0)/Π_(l≠k) (t_k − t_l). */
    public double weight(int first, int m, int k) {
        double above = distance(first, first + m);
        double below = 1;
        for (int l = 0; l <= m; l++) {
            above *= l > 0 && l < m ? l : 1;
            below *= l == k ? 1 : distance(first + l, first + k);
        }
        return above / below;
    }

    /** Returns the m-th differences by subtracting neighbours m times, which loses nothing to an offset in x. */
    public double[] differences(double[] x, int m) {
        double[] differences = x.clone();
        for (int round = 1; round <= m; round++) {
            for (int i = 0; i < x.length - round; i++) {
                differences[i] = differences[i + 1] - differences[i];
            }
            if (round < m && !isEven()) {
                for (int i = 0; i < x.length - round; i++) {
                    differences[i] = differences[i] * round / distance(i, i + round);
                }
            }
        }
        return Arrays.copyOf(differences, Math.max(0, x.length - m));
    }
}
