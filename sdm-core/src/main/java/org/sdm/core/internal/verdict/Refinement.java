package org.sdm.core.internal.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdm.api.Constraints;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.NewtonMatrix;
import org.sdm.internal.numerics.system.NewtonSolver;
import org.sdm.internal.numerics.system.Stack;
import org.sdm.spi.PrimalDual;

/**
 * Turns multipliers that nearly refute a system into ones that do. It drops the faint ones, and cancels what is left
 * of Σ β·a by the least relative change, which keeps their signs.
 */
final class Refinement {
    private static final double[] FAINT_SHARES = {1e-6, 1e-10, 1e-3};
    private static final int ROUNDS = 4;
    private static final double VANISHED = 1e-5;
    private static final double SHIFT = 1e-14;
    private static final double PINNED = 1e30;
    private static final double ACCURACY = 1e-10;

    private final LinearSystem system;
    private final Meter meter;

    Refinement(LinearSystem system, Meter meter) {
        this.system = system;
        this.meter = meter;
    }

    /** Returns multipliers that refute the system, if there are any near these. */
    Optional<double[][]> refute(PrimalDual guess) {
        if (!new Combination(system, guess.duals()).isPromising(guess.x())) {
            return Optional.empty();
        }
        for (double share : FAINT_SHARES) {
            double[][] beta = withoutFaint(guess.duals(), share);
            for (int round = 0; round <= ROUNDS; round++) {
                Combination combination = new Combination(system, beta);
                if (combination.refutes(guess.x())) {
                    double[][] tidier = Arrays.stream(beta).map(double[]::clone).toArray(double[][]::new);
                    boolean tidied = combination.leansFaintly()
                            && cancel(tidier, combination, Combination.FAINT)
                            && new Combination(system, tidier).refutes(guess.x());
                    return Optional.of(tidied ? tidier : beta);
                }
                if (round > 0 && !combination.isPromising(guess.x())
                        || !cancel(beta, combination, Combination.NEARLY_CANCELLED)) {
                    break;
                }
            }
        }
        return Optional.empty();
    }

    private double[][] withoutFaint(double[][] beta, double share) {
        double[][] weights = new double[beta.length][];
        Arrays.setAll(
                weights,
                f -> Vectors.of(
                        beta[f].length,
                        j -> Math.abs(beta[f][j])
                                * Math.sqrt(system.families().get(f).rows().squaredNorm(j))));
        double largest =
                Arrays.stream(weights).flatMapToDouble(Arrays::stream).max().orElse(0);
        double[][] kept = new double[beta.length][];
        Arrays.setAll(
                kept, f -> Vectors.of(beta[f].length, j -> weights[f][j] > share * largest ? beta[f][j] / largest : 0));
        return kept;
    }

    /** Sets β ← β − β²·Av, where Aᵀdiag(β²)A·v = r on the columns that must cancel, and v = 0 on the others. */
    private boolean cancel(double[][] beta, Combination combination, double share) {
        int width = system.lower().length;
        Stack stack = new Stack(
                width, system.families().stream().map(Constraints::rows).toList());
        double[] diagonal = new double[stack.size()];
        double[] right = new double[diagonal.length];
        double[] units = new double[diagonal.length];
        for (int k = 0; k < width; k++) {
            boolean cancels = combination.mustCancel(k, share);
            units[k] = combination.size(k) == 0 ? 1 : combination.size(k) * combination.size(k);
            diagonal[k] = (cancels ? SHIFT : PINNED) * units[k];
            right[k] = cancels ? combination.sum(k) : 0;
        }
        for (int f = 0; f < beta.length; f++) {
            for (int j = 0; j < beta[f].length; j++) {
                diagonal[stack.start(f) + j] = Math.min(NewtonMatrix.ABSENT, 1 / (beta[f][j] * beta[f][j]));
            }
        }
        NewtonSolver solver =
                new NewtonSolver(new NewtonMatrix(stack, List.of(), diagonal, List.of()), 1).withRowsFirst();
        double[] solution = new double[right.length];
        solver.planTrimmed(meter);
        if (!solver.factor(meter) || Double.isNaN(solver.solve(right, units, ACCURACY, solution, meter))) {
            return false;
        }
        for (int f = 0; f < beta.length; f++) {
            for (int j = 0; j < beta[f].length; j++) {
                double kept = beta[f][j] == 0 ? 0 : 1 - solution[stack.start(f) + j] / beta[f][j];
                beta[f][j] = kept > VANISHED ? kept * beta[f][j] : 0;
            }
        }
        return true;
    }
}
