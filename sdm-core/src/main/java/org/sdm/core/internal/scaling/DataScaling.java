package org.sdm.core.internal.scaling;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sdm.api.Diagonal;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/**
 * Picks the change of variables for a problem built on a data matrix. Each column is brought to the same size of
 * entry, but not so far that its ridge would dominate, and columns that are mostly their mean are centred.
 */
final class DataScaling {
    // Up to this spread of column sizes, keeping the data as it is, with its faster storage, wins.
    private static final double BENIGN_SPREAD = 8;
    // Sparse data is centred only for a full column whose squared mean is this many times its variance.
    private static final double OFF_CENTRE = 30;
    // Enough to place the quartiles within a few percent.
    private static final int SAMPLED_TARGETS = 1000;
    private static final double DENSE = 0.4;
    private static final double FAINT_SHARE = 0.1;
    private static final double INTERCEPT_SHARE_OF_ROW_NORM = 0.3;

    private DataScaling() {}

    /**
     * Returns the change of variables.
     *
     * @param weight the curvature that the data gives a column of unit entries, for comparison with the ridge
     * @param targets the number that each row's a·x is compared with
     */
    static Scaling of(Problem problem, Rows data, double weight, IntToDoubleFunction targets) {
        int width = problem.variables();
        ColumnSurvey survey = new ColumnSurvey(data);
        int intercept = findIntercept(problem, survey);
        double[] means = new double[width];
        double[] sizes = sizes(problem, survey, means, weight);
        if (intercept < 0 && areAlike(sizes)) {
            return Scaling.none(problem);
        }
        boolean dense = data.nonzeros() >= DENSE * data.size() * width;
        boolean centre = intercept >= 0
                && (dense ? isMostlyMean(survey, width, intercept) : hasOffCentreColumn(survey, width, intercept));
        if (centre || intercept >= 0 && spread(survey, sizes, intercept, data.size()) > BENIGN_SPREAD) {
            Arrays.setAll(means, k -> k != intercept && (dense || isOffCentre(survey, k, 1)) ? survey.mean(k) : 0);
            sizes = sizes(problem, survey, means, weight);
        }
        boolean rescale = spread(survey, sizes, intercept, data.size()) > BENIGN_SPREAD;
        double reference = faintSize(survey, sizes, intercept, data.size());
        double[] factors = new double[width];
        double squaredRowNorm = 0;
        for (int k = 0; k < width; k++) {
            // Raising a column raises its ridge, and the largest ridge bounds the step.
            double size = problem.diagonal().curvature(k) > 0 ? Math.max(sizes[k], reference) : sizes[k];
            factors[k] = rescale && size > 0 ? Scaling.powerOfTwoNear(reference / size) : 1;
            double meanSquare = means[k] == 0 ? survey.density(k) * survey.meanSquare(k) : survey.variance(k);
            squaredRowNorm += k == intercept ? 0 : factors[k] * factors[k] * meanSquare;
        }
        if (intercept >= 0) {
            double constant = survey.mean(intercept);
            double wanted = INTERCEPT_SHARE_OF_ROW_NORM * Math.sqrt(squaredRowNorm);
            factors[intercept] = wanted > 0 ? Scaling.powerOfTwoNear(wanted / Math.abs(constant)) : 1;
            Arrays.setAll(means, k -> means[k] / constant);
        }
        double offset = intercept < 0 ? 0 : offsetOf(targets, data.size()) / survey.mean(intercept);
        return new Scaling(problem, factors, intercept, means, offset);
    }

    /** Tells, without sorting them, that the sizes' spread is benign. */
    private static boolean areAlike(double[] sizes) {
        double largest = Vectors.largest(sizes);
        for (double size : sizes) {
            if (!(BENIGN_SPREAD * size >= largest)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the targets' median if it dwarfs the range of their middle half, and otherwise 0. */
    private static double offsetOf(IntToDoubleFunction targets, int rows) {
        int count = Math.min(rows, SAMPLED_TARGETS);
        double[] sorted = IntStream.range(0, count)
                .mapToDouble(i -> targets.applyAsDouble((int) ((long) i * rows / count)))
                .sorted()
                .toArray();
        double median = sorted[count / 2];
        return Math.abs(median) > OFF_CENTRE * (sorted[3 * count / 4] - sorted[count / 4]) ? median : 0;
    }

    private static int findIntercept(Problem problem, ColumnSurvey survey) {
        Regularizer.Separable regularizer = (Regularizer.Separable) problem.regularizer();
        for (int k = problem.variables() - 1; k >= 0; k--) {
            Diagonal diagonal = problem.diagonal();
            if (survey.isConstant(k) && regularizer.ignores(k) && diagonal.curvature(k) == 0) {
                return k;
            }
        }
        return -1;
    }

    private static boolean isOffCentre(ColumnSurvey survey, int k, double times) {
        return survey.mean(k) * survey.mean(k) > times * survey.variance(k);
    }

    private static double[] sizes(Problem problem, ColumnSurvey survey, double[] means, double weight) {
        return Vectors.of(means.length, k -> {
            double meanSquare = means[k] == 0 || survey.isConstant(k) ? survey.meanSquare(k) : survey.variance(k);
            return Math.sqrt(meanSquare + problem.diagonal().curvature(k) / weight);
        });
    }

    private static boolean hasOffCentreColumn(ColumnSurvey survey, int width, int intercept) {
        return IntStream.range(0, width)
                .anyMatch(k -> k != intercept && survey.density(k) == 1 && isOffCentre(survey, k, OFF_CENTRE));
    }

    private static boolean isMostlyMean(ColumnSurvey survey, int width, int intercept) {
        return IntStream.range(0, width)
                                .filter(k -> k != intercept)
                                .mapToDouble(k -> 2 * survey.mean(k) * survey.mean(k) - survey.variance(k))
                                .sum()
                        > 0
                || hasOffCentreColumn(survey, width, intercept);
    }

    /** Returns how many times longer the rows are than if no column were larger than the faint ones. */
    private static double spread(ColumnSurvey survey, double[] sizes, int intercept, int rows) {
        double faint = faintSize(survey, sizes, intercept, rows);
        double whole = 0;
        double capped = 0;
        for (int k = 0; k < sizes.length; k++) {
            double density = k == intercept ? 0 : survey.density(k);
            whole += density * sizes[k] * sizes[k];
            capped += density * Math.min(sizes[k], faint) * Math.min(sizes[k], faint);
        }
        return Math.sqrt(Vectors.ratio(whole, capped));
    }

    /** Returns the size below which a tenth of the entries lie. Of wide data only the largest columns matter. */
    private static double faintSize(ColumnSurvey survey, double[] sizes, int intercept, int rows) {
        double[] sorted = IntStream.range(0, sizes.length)
                .filter(k -> k != intercept && survey.density(k) > 0)
                .mapToDouble(k -> sizes[k])
                .sorted()
                .toArray();
        int low = (int) Math.max(0, sorted.length - 2L * rows);
        int high = sorted.length - 1;
        double total = low > high ? 0 : entriesFrom(survey, sizes, intercept, sorted[low]);
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (entriesFrom(survey, sizes, intercept, sorted[middle]) >= (1 - FAINT_SHARE) * total) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return sorted.length == 0 ? 1 : sorted[low];
    }

    private static double entriesFrom(ColumnSurvey survey, double[] sizes, int intercept, double least) {
        double sum = 0;
        for (int k = 0; k < sizes.length; k++) {
            sum += k != intercept && sizes[k] >= least ? survey.density(k) : 0;
        }
        return sum;
    }
}
