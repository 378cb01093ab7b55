package org.sdm.api;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;

/** The weighted loss Σ w_i·ℓ(a_i·x, y_i) of a linear model. By default w_i = 1/n, which gives the mean loss. */
public final class LinearModel implements FiniteSum {
    private static final int MAX_GRAM_COLUMNS = 4000;

    private final Rows rows;
    private final double[] targets;
    private final Loss loss;
    private final double[] weights;
    /** The model that this one is a counting view of, which keeps what is computed once. */
    private final @Nullable LinearModel viewed;

    private volatile double smoothness = Double.NaN;
    private volatile @Nullable Quadratic gram;
    private volatile @Nullable CommonScore common;

    private LinearModel(Rows rows, double[] targets, Loss loss, double[] weights) {
        this(rows, targets, loss, weights, null);
    }

    private LinearModel(Rows rows, double[] targets, Loss loss, double[] weights, @Nullable LinearModel viewed) {
        this.viewed = viewed;
        this.rows = rows;
        this.targets = targets;
        this.loss = loss;
        this.weights = weights;
    }

    /** Returns the mean loss over the rows. */
    public static LinearModel of(Rows rows, double[] targets, Loss loss) {
        Checks.require(rows.size() > 0, "a linear model needs at least one row");
        for (double target : Checks.finite("targets", targets, rows.size())) {
            loss.checkTarget(target);
        }
        return new LinearModel(rows, targets, loss, Checks.filled(rows.size(), 1.0 / rows.size()));
    }

    /** Returns the model with these w_i. They are not normalized: divide them by their sum to get a mean. */
    public LinearModel withWeights(double[] weights) {
        return new LinearModel(rows, targets, loss, Checks.nonnegative("weights", weights, size()));
    }

    /** Returns the model with the same targets and weights on other rows. */
    public LinearModel withRows(Rows other) {
        Checks.length("targets", targets, other.size());
        LinearModel moved = new LinearModel(other, targets, loss, weights);
        moved.common = common;
        return moved;
    }

    /** Returns the a_i. */
    public Rows rows() {
        return rows;
    }

    /** Returns ℓ. */
    public Loss loss() {
        return loss;
    }

    /** Returns y_i. */
    public double target(int i) {
        return targets[i];
    }

    /** Returns w_i. */
    public double weight(int i) {
        return weights[i];
    }

    /** Returns w_i·ℓ′(score, y_i): row i adds this multiple of a_i to the gradient. */
    public double slope(int i, double score) {
        return weighted(i, loss.derivative(score, targets[i]));
    }

    /** Returns w_i·ℓ(score, y_i). */
    public double value(int i, double score) {
        return weighted(i, loss.value(score, targets[i]));
    }

    /** Returns w_i·ℓ″(score, y_i). */
    public double curvature(int i, double score) {
        return weighted(i, loss.curvature(score, targets[i]));
    }

    /** A row of weight 0 is left out, even where its loss overflows. */
    private double weighted(int i, double amount) {
        return weights[i] == 0 ? 0 : weights[i] * amount;
    }

    /** Returns roughly the one score that suits all rows best, or 0 if there is none. */
    public double typicalScore() {
        return common().score();
    }

    /**
     * Returns the loss's smoothness or, if that is infinite, its mean curvature at the {@link #typicalScore}. That is no
     * bound: it serves to choose units and first guesses.
     */
    public double typicalCurvature() {
        return Double.isFinite(loss.smoothness()) ? loss.smoothness() : common().curvature();
    }

    private CommonScore common() {
        CommonScore known = viewed == null ? common : viewed.common();
        if (known == null) {
            known = CommonScore.of(this);
            common = known;
        }
        return known;
    }

    /** Returns whether the loss is quadratic and a gradient from the Gram matrix costs less than one from the rows. */
    public boolean hasCheapGram() {
        long columns = rows.columns();
        return loss.isQuadratic() && columns <= MAX_GRAM_COLUMNS && columns * columns <= rows.nonzeros();
    }

    /** Returns this function written with its Gram matrix, which is computed once. The loss must be quadratic. */
    public Quadratic gram() {
        Checks.require(loss.isQuadratic(), "only a quadratic loss has a Gram matrix");
        if (viewed != null && loss instanceof Counted.OfRows counted) {
            return viewed.gram().counting(count -> counted.meter().accept(count * size()));
        }
        Quadratic known = gram;
        if (known == null) {
            double[] linear = new double[rows.columns()];
            double constant = 0;
            double[] curvatures = new double[size()];
            for (int i = 0; i < size(); i++) {
                rows.addTo(i, slope(i, 0), linear);
                constant += weights[i] * loss.value(0, targets[i]);
                curvatures[i] = weights[i] * loss.smoothness();
            }
            known = Quadratic.of(Rows.dense(rows.gram(curvatures)), linear, constant);
            gram = known;
        }
        return known;
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += value(i, rows.dot(i, x));
        }
        return sum;
    }

    @Override
    public void addGradient(double[] x, double[] gradient) {
        for (int i = 0; i < size(); i++) {
            rows.addTo(i, slope(i, rows.dot(i, x)), gradient);
        }
    }

    @Override
    public void addGradient(int i, double[] x, double scale, double[] gradient) {
        rows.addTo(i, scale * size() * slope(i, rows.dot(i, x)), gradient);
    }

    @Override
    public double smoothness(int i) {
        double squaredNorm = rows.squaredNorm(i);
        return weights[i] == 0 || squaredNorm == 0 ? 0 : size() * weights[i] * loss.smoothness() * squaredNorm;
    }

    @Override
    public LinearModel counting(LongConsumer meter) {
        return new LinearModel(rows, targets, new Counted.OfRows(loss, meter), weights, this);
    }

    @Override
    public double smoothness() {
        if (viewed != null) {
            return viewed.smoothness();
        }
        if (Double.isNaN(smoothness)) {
            smoothness =
                    hasCheapGram() ? gram().smoothness() : onOccupiedColumns().iteratedSmoothness();
        }
        return smoothness;
    }

    @Override
    public double gradientCost(int variables) {
        return 2.0 * rows.nonzeros() + 10.0 * size();
    }

    private double iteratedSmoothness() {
        return Double.isInfinite(loss.smoothness())
                ? loss.smoothness()
                : loss.smoothness() * PowerIteration.largestEigenvalue(rows.columns(), this::addWeightedGramTimes);
    }

    /** Empty columns leave the smoothness alone, and each of many small models would pay for all of them. */
    private LinearModel onOccupiedColumns() {
        if (rows.nonzeros() >= rows.columns()) {
            return this;
        }
        Map<Integer, Integer> places = new HashMap<>();
        int[] columns = new int[rows.maxNonzeros()];
        double[] entries = new double[columns.length];
        RowsBuilder narrow = Rows.builder();
        for (int i = 0; i < size(); i++) {
            int count = rows.copyRow(i, columns, entries);
            for (int k = 0; k < count; k++) {
                narrow.add(places.computeIfAbsent(columns[k], column -> places.size()), entries[k]);
            }
            narrow.endRow();
        }
        return withRows(narrow.build(places.size()));
    }

    private void addWeightedGramTimes(double[] v, double[] image) {
        for (int i = 0; i < size(); i++) {
            rows.addTo(i, weights[i] * rows.dot(i, v), image);
        }
    }
}
