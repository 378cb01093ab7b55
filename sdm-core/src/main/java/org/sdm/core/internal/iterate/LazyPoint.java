package org.sdm.core.internal.iterate;

import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/**
 * x with each coordinate brought up to date only when a row touches it, for a separable R. Between
 * touches a coordinate repeats t ← prox(t − η(q·t + pull)), which is monotone and affine on each side of the kink, so
 * under bounds and one kink
 * any number of steps has a closed form. Under any other penalty they are taken as one longer step, which has the same
 * fixed points.
 */
final class LazyPoint extends Point {
    private final Coordinates coordinates;
    private final int[] reached;
    private final double[] logKeep;
    private final int[] columns;
    private final double[] values;
    private final int[] touched;
    private final double catchUpCost;
    private int now;

    LazyPoint(
            Problem problem, RegularizerProx regularizer, @Nullable Preconditioner preconditioner, double catchUpCost) {
        super(problem, regularizer, preconditioner);
        this.catchUpCost = catchUpCost;
        coordinates = regularizer.coordinates();
        reached = new int[stored.length];
        logKeep = new double[stored.length];
        columns = new int[stored.length];
        values = new double[stored.length];
        touched = new int[stored.length];
    }

    @Override
    public void setStep(double size) {
        if (size != step) {
            settle();
            super.setStep(size);
            for (int k = 0; k < logKeep.length; k++) {
                boolean repeated = k > 0 && curvature[k] == curvature[k - 1] && !isPreconditioned();
                logKeep[k] = repeated ? logKeep[k - 1] : Math.log1p(-stepAt(k, size) * curvature[k]);
            }
        }
    }

    @Override
    public void advance() {
        int count = 0;
        for (int i = 0; i < added.size; i++) {
            int entries = added.rows[i].copyRow(added.indices[i], columns, values);
            for (int e = 0; e < entries; e++) {
                int k = columns[e];
                if (reached[k] <= now) {
                    double t = current(k);
                    stored[k] = t - stepAt(k, step) * (curvature[k] * t + pull[k]);
                    reached[k] = now + 1;
                    touched[count++] = k;
                }
            }
        }
        applyAdded();
        for (int i = 0; i < count; i++) {
            stored[touched[i]] = coordinates.prox(touched[i], stored[touched[i]], stepAt(touched[i], step));
        }
        if (++now == Integer.MAX_VALUE - 1) {
            settle();
        }
    }

    @Override
    public double dot(Rows rows, int row) {
        int entries = rows.copyRow(row, columns, values);
        double sum = 0;
        for (int e = 0; e < entries; e++) {
            sum += values[e] * current(columns[e]);
        }
        return sum;
    }

    @Override
    public double advanceCost() {
        return catchUpCost;
    }

    @Override
    public boolean repaysOpening(long entries) {
        return entries >= stored.length;
    }

    @Override
    void settle() {
        if (now > 0) {
            for (int k = 0; k < stored.length; k++) {
                current(k);
                reached[k] = 0;
            }
            now = 0;
        }
    }

    private double current(int k) {
        if (reached[k] < now) {
            int steps = now - reached[k];
            stored[k] = coordinates.isKinked(k) ? catchUp(k, stored[k], steps) : leap(k, stored[k], steps);
            reached[k] = now;
        }
        return stored[k];
    }

    /** Takes one proximal step, with the length that does f's part of that many steps exactly. */
    private double leap(int k, double start, int steps) {
        double length = steps == 1 || Double.isNaN(logKeep[k]) ? stepAt(k, step) : travel(k, steps);
        return coordinates.prox(k, start - length * (curvature[k] * start + pull[k]), length);
    }

    private double catchUp(int k, double start, int steps) {
        double t = start;
        int left = steps;
        double size = stepAt(k, step);
        while (true) {
            double next = coordinates.prox(k, t - size * (curvature[k] * t + pull[k]), size);
            if (--left == 0 || next == t || Double.isNaN(next)) {
                return next;
            }
            t = next;
            double knot = coordinates.knot(k);
            boolean hasKink = coordinates.left(k) != coordinates.right(k);
            // On the kink only a real step can tell which side comes next; with ηq > 1 the map is not monotone.
            if (hasKink && t == knot || Double.isNaN(logKeep[k])) {
                continue;
            }
            double slope = curvature[k] * t + pull[k] + (t > knot ? coordinates.right(k) : coordinates.left(k));
            double end = t - slope * travel(k, left);
            if (!hasKink || (end > knot) == (t > knot)) {
                return Vectors.clip(end, coordinates.lower(k), coordinates.upper(k));
            }
            int before = Math.min(left - 1, stepsToTravel(k, (t - knot) / slope));
            t -= before > 0 ? slope * travel(k, before) : 0;
            left -= before;
        }
    }

    /** Returns η·(1 + keep + … + keep^(steps − 1)), how far that many steps go for each unit of the present slope. */
    private double travel(int k, int steps) {
        if (curvature[k] == 0) {
            return stepAt(k, step) * steps;
        }
        double z = steps * logKeep[k];
        // Math.expm1 is several times slower than this series or Math.exp.
        double expm1 = z > -0.01
                ? z * (1 + z * (1 / 2.0 + z * (1 / 6.0 + z * (1 / 24.0 + z * (1 / 120.0 + z * (1 / 720.0))))))
                : Math.exp(z) - 1;
        return -expm1 / curvature[k];
    }

    private int stepsToTravel(int k, double distance) {
        return (int)
                (curvature[k] == 0 ? distance / stepAt(k, step) : Math.log1p(-distance * curvature[k]) / logKeep[k]);
    }
}
