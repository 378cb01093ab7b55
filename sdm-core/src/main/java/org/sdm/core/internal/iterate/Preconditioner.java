package org.sdm.core.internal.iterate;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.Oracle;

/** An oracle's diagonal P. The loop then works in the norm ‖x‖² = Σ x_k²/P_k. Not thread-safe. */
public final class Preconditioner {
    final double[] factors;
    private final int[] columns;
    private final double[] values;

    private Preconditioner(double[] factors) {
        this.factors = factors;
        columns = new int[factors.length];
        values = new double[factors.length];
    }

    /** Returns the oracle's, if it has one, or throws an {@link IllegalArgumentException} if it cannot be applied. */
    public static Optional<Preconditioner> of(Oracle oracle, Problem problem) {
        return oracle.preconditioner().map(factors -> {
            fault(factors, problem).ifPresent(fault -> {
                throw new IllegalArgumentException(
                        "the preconditioner of the oracle " + oracle.getClass().getName() + " " + fault);
            });
            return new Preconditioner(factors.clone());
        });
    }

    private static Optional<String> fault(double[] factors, Problem problem) {
        if (problem.regularizer() instanceof Regularizer.Whole) {
            return Optional.of("needs a separable regularizer, as the prox of any other takes one step for all"
                    + " variables; add that function as a term, or pick another oracle");
        }
        if (factors.length != problem.variables()) {
            return Optional.of(
                    "has " + factors.length + " factors, but the problem has " + problem.variables() + " variables");
        }
        return IntStream.range(0, factors.length)
                .filter(k -> !(factors[k] > 0 && Double.isFinite(factors[k])))
                .mapToObj(k -> "is " + factors[k] + " for " + problem.name(k) + "; it must be positive and finite")
                .findFirst();
    }

    /** Returns A·√P. */
    public Rows scale(Rows rows) {
        return rows.scaleColumns(Vectors.of(factors.length, k -> Math.sqrt(factors[k])));
    }

    /** Returns Σ P_k·a_k². */
    public double squaredNorm(Rows rows, int row) {
        double sum = 0;
        for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
            sum += factors[columns[e]] * values[e] * values[e];
        }
        return sum;
    }

    /** Returns √(Σ (x_k − other_k)²/P_k). */
    public double distance(double[] x, double[] other) {
        return Vectors.norm(Vectors.of(x.length, k -> (x[k] - other[k]) / Math.sqrt(factors[k])));
    }

    /** Sets x ← x + alongX·P·a and y ← y + alongY·a. */
    void move(Rows rows, int row, double alongX, double[] x, double alongY, double[] y) {
        for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
            int k = columns[e];
            x[k] += alongX * factors[k] * values[e];
            y[k] += alongY * values[e];
        }
    }
}
