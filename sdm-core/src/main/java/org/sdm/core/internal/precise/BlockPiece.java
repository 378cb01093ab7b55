package org.sdm.core.internal.precise;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/** Functions of any shape, whose curvatures are measured by probing them. Their methods take one block's arrays. */
abstract class BlockPiece extends Piece {
    // A search changes a distance at most this much at a time, and so covers 1e±36 from its start.
    private static final double LARGEST_JUMP = 1e3;
    private static final int MAX_PROBES = 12;
    // A natural curvature only sets scales, so this factor in the rise is near enough.
    private static final double NEAR_ENOUGH = 4;

    private final int blocks;
    private final IntUnaryOperator starts;
    /** For each row, how far it can move until its block has risen by its share of the scale. */
    double[] distances = {};

    BlockPiece(Rows rows, double[] offsets, int blocks, IntUnaryOperator starts) {
        super(rows, offsets);
        this.blocks = blocks;
        this.starts = starts;
    }

    /** Returns φ_j at the point of its domain that is nearest to t. */
    abstract double valueOf(int j, double[] t);

    /** Returns φ_j's answer to t. */
    abstract double[] answer(int j, double[] t);

    /** Returns how far along a direction a difference of answers around t is most accurate, or 0 if they are constant. */
    abstract double differenceStep(int j, double[] t, double[] direction);

    /** Returns the share of the scale that φ_j may use up. */
    abstract double share(int j);

    @Override
    final int terms() {
        return blocks;
    }

    @Override
    final int start(int j) {
        return starts.applyAsInt(j);
    }

    final double[] slice(int j, double[] all) {
        return Arrays.copyOfRange(all, start(j), start(j + 1));
    }

    @Override
    final double value(int j, double[] at) {
        return valueOf(j, slice(j, at));
    }

    @Override
    final void respond(int j, double[] at, double[] slopes) {
        double[] answer = answer(j, slice(j, at));
        System.arraycopy(answer, 0, slopes, start(j), answer.length);
    }

    /** Returns the derivative of the answer at t along a direction. */
    double[] derivative(int j, double[] t, double[] direction) {
        double step = differenceStep(j, t, direction);
        if (!(step > 0 && Double.isFinite(step))) {
            return new double[t.length];
        }
        double[] above = answer(j, Vectors.of(t.length, i -> t[i] + step * direction[i]));
        double[] below = answer(j, Vectors.of(t.length, i -> t[i] - step * direction[i]));
        return Vectors.of(t.length, i -> (above[i] - below[i]) / (2 * step));
    }

    @Override
    final void addCurvature(Rows inBasis, double[] at, double[][] hessian) {
        if (blocks == at.length) {
            double[] one = {1};
            grams.add(inBasis, Vectors.of(blocks, j -> Math.max(0, derivative(j, slice(j, at), one)[0])), hessian);
            return;
        }
        int[] columns = new int[inBasis.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int j = 0; j < blocks; j++) {
            double[][] bent = bent(j, inBasis, slice(j, at));
            for (int i = 0; i < bent.length; i++) {
                for (int e = inBasis.copyRow(start(j) + i, columns, values) - 1; e >= 0; e--) {
                    Vectors.addTo(hessian[columns[e]], values[e], bent[i]);
                }
            }
        }
    }

    /** Returns JB for one block, by derivatives along its rows or along B's columns, whichever are fewer. */
    private double[][] bent(int j, Rows inBasis, double[] t) {
        double[][] bent = new double[t.length][inBasis.columns()];
        if (t.length <= inBasis.columns()) {
            double[] unit = new double[t.length];
            for (int i = 0; i < t.length; i++) {
                unit[i] = 1;
                double[] column = derivative(j, t, unit);
                unit[i] = 0;
                for (int l = 0; l < t.length; l++) {
                    if (column[l] != 0) {
                        inBasis.addTo(start(j) + i, column[l], bent[l]);
                    }
                }
            }
            return bent;
        }
        for (int i = 0; i < t.length; i++) {
            inBasis.addTo(start(j) + i, 1, bent[i]);
        }
        for (int k = 0; k < inBasis.columns(); k++) {
            int column = k;
            double[] change = derivative(j, t, Vectors.of(t.length, i -> bent[i][column]));
            for (int i = 0; i < t.length; i++) {
                bent[i][k] = change[i];
            }
        }
        return bent;
    }

    /** A block longer than x is probed as a whole, since its rows cannot move one by one anyway. */
    @Override
    double[] naturalCurvatures(double scale) {
        if (distances.length == 0) {
            distances = Vectors.of(arguments.length, row -> arguments[row] == 0 ? 1 : Math.abs(arguments[row]));
        }
        double[] curvatures = new double[arguments.length];
        for (int j = 0; j < blocks; j++) {
            double[] t = slice(j, arguments);
            int together = t.length > rows.columns() ? t.length : 1;
            double rise = share(j) * scale;
            for (int i = 0; i < t.length && rise > 0; i += together) {
                int row = start(j) + i;
                double distance = distanceToRise(j, t, new int[] {i, i + together}, distances[row], rise);
                if (Double.isFinite(distance)) {
                    Arrays.fill(distances, row, row + together, distance);
                    Arrays.fill(curvatures, row, row + together, rise / (together * distance * distance));
                }
            }
        }
        return curvatures;
    }

    /** Returns +∞ if the function does not change with that range of its arguments. */
    private double distanceToRise(int j, double[] t, int[] range, double guess, double rise) {
        double here = valueOf(j, t);
        double below = 0;
        double above = Double.POSITIVE_INFINITY;
        double distance = guess;
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            double change = Math.max(
                    Math.abs(valueOf(j, moved(t, range, distance)) - here),
                    Math.abs(valueOf(j, moved(t, range, -distance)) - here));
            if (change < NEAR_ENOUGH * rise && rise < NEAR_ENOUGH * change) {
                return distance;
            }
            below = change < rise ? distance : below;
            above = change < rise ? above : distance;
            double jump = Double.isNaN(change) ? 0 : Math.pow(rise / change, 2.0 / 3);
            distance *= Vectors.clip(jump, 1 / LARGEST_JUMP, LARGEST_JUMP);
            distance = distance > below && distance < above ? distance : Math.sqrt(below * above);
        }
        return above;
    }

    /** The signs alternate, since many functions ignore a common shift. */
    private static double[] moved(double[] t, int[] range, double distance) {
        double[] moved = t.clone();
        for (int i = range[0]; i < range[1]; i++) {
            moved[i] += i % 2 == 0 ? distance : -distance;
        }
        return moved;
    }
}
