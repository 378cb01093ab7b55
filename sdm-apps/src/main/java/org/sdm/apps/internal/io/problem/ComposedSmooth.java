package org.sdm.apps.internal.io.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.Composite;
import org.sdm.api.LinearModel;
import org.sdm.api.SmoothFunction;
import org.sdm.api.rows.Rows;
import org.sdm.oracles.Losses;

/** An entry's Σ w_j·φ(A_j x − b_j) for a smooth φ. */
final class ComposedSmooth implements Composite {
    private final Entry entry;
    private final List<SmoothFunction> pieces;
    private final double smoothness;

    ComposedSmooth(Entry entry, List<SmoothFunction> pieces) {
        this.entry = entry;
        this.pieces = pieces;
        // The Hessian is at most Σ w_j·L_j·A_jᵀA_j, which is that of a weighted squared loss.
        double[] curvatures = new double[entry.map().rows().size()];
        for (int j = 0; j < pieces.size(); j++) {
            Arrays.fill(
                    curvatures,
                    entry.starts()[j],
                    entry.starts()[j + 1],
                    entry.weights()[j] * pieces.get(j).smoothness());
        }
        smoothness = LinearModel.of(entry.map().rows(), entry.map().offsets(), Losses.squared())
                .withWeights(curvatures)
                .smoothness();
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int j = 0; j < pieces.size(); j++) {
            sum += entry.weights()[j] * pieces.get(j).value(entry.image(j, x));
        }
        return sum;
    }

    @Override
    public void addGradient(double[] x, double[] gradient) {
        for (int j = 0; j < pieces.size(); j++) {
            double[] slopes = new double[entry.size(j)];
            pieces.get(j).addGradient(entry.image(j, x), slopes);
            for (int i = 0; i < slopes.length; i++) {
                entry.map().rows().addTo(entry.starts()[j] + i, entry.weights()[j] * slopes[i], gradient);
            }
        }
    }

    @Override
    public double smoothness() {
        return smoothness;
    }

    @Override
    public double gradientCost(int variables) {
        return 2.0 * entry.map().rows().nonzeros()
                + IntStream.range(0, pieces.size())
                        .mapToDouble(j -> pieces.get(j).gradientCost(entry.size(j)))
                        .sum();
    }

    @Override
    public Rows rows() {
        return entry.map().rows();
    }

    @Override
    public int blocks() {
        return pieces.size();
    }

    @Override
    public int start(int j) {
        return entry.starts()[j];
    }

    @Override
    public double offset(int row) {
        return entry.map().offsets()[row];
    }

    @Override
    public SmoothFunction outer(int j) {
        return new Weighted(entry.weights()[j], pieces.get(j));
    }

    private record Weighted(double weight, SmoothFunction function) implements SmoothFunction {
        @Override
        public double value(double[] x) {
            return weight * function.value(x);
        }

        @Override
        public void addGradient(double[] x, double[] gradient) {
            double[] slopes = new double[x.length];
            function.addGradient(x, slopes);
            for (int i = 0; i < slopes.length; i++) {
                gradient[i] += weight * slopes[i];
            }
        }

        @Override
        public double smoothness() {
            return weight * function.smoothness();
        }
    }
}
