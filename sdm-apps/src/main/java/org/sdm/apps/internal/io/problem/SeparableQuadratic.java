package org.sdm.apps.internal.io.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.SmoothFunction;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.oracles.Losses;

/**
 * The function Σ ½ q_i (z_i − p_i)² + c_i z_i + constant of an entry's z. On plain variables it joins the exact
 * diagonal part of f; behind a matrix it is a linear model, which every oracle can sample.
 */
final class SeparableQuadratic {
    private final double[] curvature;
    private final double[] centre;
    private final double[] linear;
    private double constant;

    private SeparableQuadratic(int size) {
        curvature = new double[size];
        centre = new double[size];
        linear = new double[size];
    }

    /** A function whose least and greatest curvature agree is a quadratic, and is returned as one. */
    static SmoothFunction recognize(SmoothFunction function, int size) {
        if (function instanceof Quadratic || function.strongConvexity() != function.smoothness()) {
            return function;
        }
        RowsBuilder matrix = Rows.builder();
        double curvature = function.smoothness();
        for (int k = 0; k < size; k++) {
            matrix.add(k, curvature).endRow();
        }
        double[] origin = new double[size];
        double[] slope = new double[size];
        function.addGradient(origin, slope);
        return Quadratic.of(matrix.build(size), slope, function.value(origin));
    }

    /** Returns the entry in this form, if each piece is a {@link Quadratic} with a diagonal matrix. */
    static Optional<SeparableQuadratic> of(Entry entry, List<SmoothFunction> pieces) {
        SeparableQuadratic sum = new SeparableQuadratic(entry.map().rows().size());
        for (int j = 0; j < pieces.size(); j++) {
            if (!(pieces.get(j) instanceof Quadratic piece && sum.take(piece, entry.starts()[j], entry.weights()[j]))) {
                return Optional.empty();
            }
        }
        return Optional.of(sum);
    }

    private boolean take(Quadratic piece, int start, double weight) {
        Rows matrix = piece.matrix();
        int[] columns = new int[matrix.maxNonzeros()];
        double[] entries = new double[columns.length];
        double[] diagonal = new double[matrix.size()];
        double completion = 0;
        for (int i = 0; i < diagonal.length; i++) {
            int count = matrix.copyRow(i, columns, entries);
            for (int k = 0; k < count; k++) {
                if (columns[k] == i ? entries[k] < 0 : entries[k] != 0) {
                    return false;
                }
                diagonal[i] += entries[k];
            }
            completion += diagonal[i] > 0 ? 0.5 * piece.linear(i) * piece.linear(i) / diagonal[i] : 0;
        }
        // A squared distance gets its centre back, so that its value near 0 is not lost to cancellation.
        boolean distance = Math.abs(piece.constant() - completion) <= (4.0 + diagonal.length) * Math.ulp(completion);
        for (int i = 0; i < diagonal.length; i++) {
            curvature[start + i] = weight * diagonal[i];
            if (distance && diagonal[i] > 0) {
                centre[start + i] = -piece.linear(i) / diagonal[i];
            } else {
                linear[start + i] = weight * piece.linear(i);
            }
        }
        constant += distance ? 0 : weight * piece.constant();
        return true;
    }

    void addTo(Problem.Builder problem, DiagonalSum diagonal, Affine map) {
        double[] targets = new double[centre.length];
        double shifted = constant;
        for (int i = 0; i < targets.length; i++) {
            targets[i] = centre[i] + map.offsets()[i];
            shifted -= linear[i] * map.offsets()[i];
        }
        diagonal.addAffine(map.rows(), linear, shifted);
        if (Arrays.stream(curvature).allMatch(q -> q == 0)) {
            return;
        }
        if (map.isDisjoint()) {
            for (int i = 0; i < targets.length; i++) {
                diagonal.addSquare(map.variables()[i], targets[i], curvature[i]);
            }
        } else {
            problem.smooth(LinearModel.of(map.rows(), targets, Losses.squared()).withWeights(curvature));
        }
    }
}
