package org.sdm.core.internal.precise;

import java.util.stream.IntStream;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Kinks;

/** Linear constraints and piecewise-linear terms, with a row for each kink. An argument is a distance from a knot. */
final class KinkPiece extends Piece {
    private final Kinks kinks;
    private final double constant;
    private double[] duals = {};
    private Stiffness stiffness = new Stiffness(0);

    /** Takes the value that the terms have where every kink has the value 0. */
    KinkPiece(Kinks kinks, double constant) {
        super(rowsOf(kinks), kinks.knots());
        this.kinks = kinks;
        this.constant = constant;
    }

    /** Returns cost·x, as a kink whose two slopes agree. */
    static KinkPiece ofLinear(double[] cost) {
        double[] one = {1};
        Rows row = Rows.dense(new double[][] {cost});
        return new KinkPiece(new Kinks(row, new int[1], new double[1], one, one), 0);
    }

    private static Rows rowsOf(Kinks kinks) {
        int[] indices = kinks.indices();
        boolean oneEach = indices.length == kinks.rows().size()
                && IntStream.range(0, indices.length).allMatch(i -> indices[i] == i);
        return oneEach ? kinks.rows() : kinks.rows().select(indices);
    }

    private double side(int i, double distance) {
        return distance > 0 ? kinks.right()[i] : kinks.left()[i];
    }

    private boolean isActive(int i, double dual) {
        return dual > kinks.left()[i] && dual < kinks.right()[i];
    }

    @Override
    double value(int i, double[] at) {
        double slope = side(i, at[i]);
        return Double.isFinite(slope) ? slope * at[i] : 0;
    }

    @Override
    double value() {
        return super.value() + constant;
    }

    @Override
    void respond(int i, double[] at, double[] slopes) {
        slopes[i] = answer(i, at[i]);
    }

    private double answer(int i, double distance) {
        return kinks.clip(i, duals[i] + stiffness.of(i) * distance);
    }

    @Override
    double sizeOf(int i, double slope) {
        return Math.max(Math.abs(slope), isActive(i, slope) ? Math.abs(duals[i]) : 0);
    }

    @Override
    void addCurvature(Rows inBasis, double[] at, double[][] hessian) {
        grams.add(inBasis, Vectors.of(at.length, i -> isActive(i, answer(i, at[i])) ? stiffness.of(i) : 0), hessian);
    }

    @Override
    void settle(double[] at) {
        for (int i = 0; i < duals.length; i++) {
            double next = answer(i, at[i]);
            stiffness.noteMove(i, Math.abs(next - duals[i]), Math.abs(next));
            duals[i] = next;
        }
    }

    @Override
    double gap() {
        double sum = 0;
        for (int i = 0; i < duals.length; i++) {
            double slope = side(i, arguments[i]);
            sum += Math.abs(((Double.isFinite(slope) ? slope : 0) - duals[i]) * arguments[i]);
        }
        return sum;
    }

    @Override
    double[] naturalCurvatures(double scale) {
        double share = scale / rows.size();
        return Vectors.of(
                rows.size(),
                i -> Math.pow(Math.max(Math.abs(kinks.slopeAt(i, 1)), Math.abs(kinks.slopeAt(i, -1))), 2) / share);
    }

    @Override
    boolean constrains(int i) {
        return Double.isInfinite(kinks.right()[i] - kinks.left()[i]);
    }

    @Override
    void setStiffness(double[] resistance) {
        if (duals.length == 0) {
            start(Vectors.of(rows.size(), i -> kinks.slopeAt(i, arguments[i])));
        }
        IntStream.range(0, resistance.length).forEach(i -> stiffness.setResistance(i, resistance[i]));
    }

    @Override
    Stiffness stiffness() {
        return stiffness;
    }

    @Override
    void startFrom(double[] given) {
        start(kinks.split(given, arguments));
    }

    private void start(double[] shares) {
        duals = shares;
        stiffness = new Stiffness(shares.length);
    }

    @Override
    void addDuals(double[] sums) {
        for (int i = 0; i < duals.length; i++) {
            sums[kinks.indices()[i]] += duals[i];
        }
    }

    @Override
    void pin(double[] pinned) {
        for (int i = 0; i < duals.length; i++) {
            if (isActive(i, duals[i])) {
                pinRow(i, 0, pinned);
            }
        }
    }

    @Override
    double violation(int i) {
        return Double.isFinite(side(i, arguments[i])) ? 0 : Math.abs(arguments[i]);
    }

    @Override
    double bound(int i) {
        return Math.abs(offsets[i]);
    }
}
