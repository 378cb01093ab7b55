package org.sdm.core.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.Vectors;

/**
 * Moves a point to the nearest one that meets a growing list of planes, by the dual active-set method of Goldfarb and
 * Idnani. A broken plane whose normal is a negative combination of the active ones shows that there is no such point.
 */
final class Projection {
    // What is left of a dependent normal, relative to the terms that cancelled: a few roundings.
    private static final double DEPENDENT = 1e-15;
    // Where the rest is this small, a refined combination may well cancel, and a step would go far astray.
    private static final double NEARLY_DEPENDENT = 1e-13;
    // Factors below this share of all are taken for rounding when a conflict is proposed.
    private static final double FAINT = 1e-10;

    /** How an attempt to meet a plane ended. */
    enum Step {
        MET,
        REFUTED,
        BLOCKED,
        OUT_OF_WORK
    }

    private final Meter meter;
    private final Predicate<List<Cut>> refutes;
    private final double[] point;
    private final Basis basis = new Basis();
    private final List<Plane> active = new ArrayList<>();
    private final double[] multipliers;

    /** Starts at 0. The test is shown cuts, times their multipliers, whose sum may be a contradiction. */
    Projection(int width, Meter meter, Predicate<List<Cut>> refutes) {
        this.meter = meter;
        this.refutes = refutes;
        point = new double[width];
        multipliers = new double[width + 1];
    }

    /** Returns the live point. */
    double[] point() {
        return point;
    }

    List<Plane> active() {
        return active;
    }

    /** Returns the active cuts times their multipliers, whose normals add up to the way back to the anchor. */
    List<Cut> holding() {
        return IntStream.range(0, active.size())
                .filter(i -> multipliers[i] > 0)
                .mapToObj(i -> active.get(i).cut.times(multipliers[i] / active.get(i).length))
                .toList();
    }

    /** Makes the present point the one to stay near. */
    void anchor() {
        Arrays.fill(multipliers, 0);
    }

    /** Moves onto a broken plane, and lets go of the active ones that no longer hold the point back. */
    Step meet(Plane plane) {
        double[] normal = plane.normal(point.length);
        double multiplier = 0;
        while (true) {
            double entries = (active.size() + 1.0) * point.length;
            if (entries > Basis.MOST_ENTRIES || !meter.allows(6 * entries + 200, 0)) {
                return Step.OUT_OF_WORK;
            }
            Basis.Split split = basis.split(normal);
            double[] factors = split.factors();
            double rest = Vectors.norm(split.rest());
            double noise = plane.noise;
            int leaving = -1;
            double partial = Double.POSITIVE_INFINITY;
            double largest = 0;
            for (int i = 0; i < factors.length; i++) {
                noise += Math.abs(factors[i]) * active.get(i).noise;
                largest = Math.max(largest, factors[i]);
            }
            if (rest <= NEARLY_DEPENDENT * noise
                    && largest <= FAINT * noise
                    && refutes.test(conflict(plane, factors))) {
                return Step.REFUTED;
            }
            boolean dependent = rest <= DEPENDENT * noise || active.size() == point.length;
            for (int i = 0; i < factors.length; i++) {
                if (factors[i] > DEPENDENT * noise && multipliers[i] / factors[i] < partial) {
                    partial = multipliers[i] / factors[i];
                    leaving = i;
                }
            }
            double full = dependent ? Double.POSITIVE_INFINITY : Math.max(0, plane.excess(point)) / (rest * rest);
            double length = Math.min(full, partial);
            if (!Double.isFinite(length)) {
                return Step.BLOCKED;
            }
            Vectors.addTo(point, dependent ? 0 : -length, split.rest());
            for (int i = 0; i < factors.length; i++) {
                multipliers[i] = Math.max(0, multipliers[i] - length * factors[i]);
            }
            multiplier += length;
            if (full <= partial) {
                multipliers[active.size()] = multiplier;
                active.add(plane);
                basis.add(split);
                return Step.MET;
            }
            System.arraycopy(multipliers, leaving + 1, multipliers, leaving, active.size() - leaving);
            active.remove(leaving);
            basis.remove(leaving);
        }
    }

    private List<Cut> conflict(Plane plane, double[] factors) {
        List<Cut> cuts = new ArrayList<>();
        for (int i = 0; i < factors.length; i++) {
            if (factors[i] < 0) {
                cuts.add(active.get(i).cut.times(-factors[i] / active.get(i).length));
            }
        }
        cuts.add(plane.cut.times(1 / plane.length));
        return cuts;
    }
}
