package com.example.plugin;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.Diagonal;
import org.sdm.api.Problem;
import org.sdm.spi.Arguments;
import org.sdm.spi.Finisher;
import org.sdm.spi.FinisherProvider;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Referee;

/** Finishes a projection: it takes the rows with a nonzero dual as equations, and solves them by conjugate gradients. */
public final class TightRows extends FinisherProvider {
    /** Describes it. */
    public TightRows() {
        super("tight-rows", "solves a projection's binding constraints as equations");
    }

    @Override
    public Finisher create(Arguments arguments) {
        return task -> {
            Problem problem = task.problem();
            boolean projects = problem.smooth().isEmpty() && problem.strongConvexity() > 0;
            if (!projects || problem.terms().size() != 1 || !(problem.terms().get(0) instanceof Constraints family)) {
                return Optional.empty();
            }
            double[] guess = task.start().duals()[0];
            long steps = 1 + Arrays.stream(guess).filter(dual -> dual != 0).count();
            double cost = 3.0 * steps * family.rows().nonzeros();
            return Optional.of(new Finisher.Plan(cost, referee -> solve(problem, family, guess, steps, referee)))
                    .filter(plan -> cost <= task.affordable());
        };
    }

    /** The guess may be wrong and R is ignored. That is safe, since the referee takes only what it can certify. */
    private static void solve(Problem problem, Constraints family, double[] guess, long steps, Referee referee) {
        Diagonal f = problem.diagonal();
        double[] duals = guess.clone();
        double[] excess = new double[duals.length];
        double[] direction = new double[duals.length];
        double previous = Double.POSITIVE_INFINITY;
        for (long step = 0; step < steps && referee.allows(3.0 * family.rows().nonzeros(), 3); step++) {
            double[] x = pull(f, family, duals);
            Arrays.setAll(x, k -> f.centre(k) - f.linear(k) / f.curvature(k) - x[k]);
            family.rows().multiply(x, excess);
            Arrays.setAll(excess, j -> guess[j] == 0 ? 0 : excess[j] - bound(family, j, guess[j]));
            double squared = Arrays.stream(excess).map(e -> e * e).sum();
            double carried = squared / previous;
            Arrays.setAll(direction, j -> excess[j] + carried * direction[j]);
            double[] move = pull(f, family, direction);
            IntStream all = IntStream.range(0, x.length);
            double bend =
                    all.mapToDouble(k -> f.curvature(k) * move[k] * move[k]).sum();
            if (referee.offer(new PrimalDual(x, new double[][] {duals})) == 0 || !(bend > 0)) {
                return;
            }
            Arrays.setAll(duals, j -> duals[j] + squared / bend * direction[j]);
            previous = squared;
        }
    }

    private static double bound(Constraints family, int j, double dual) {
        return dual > 0 ? family.upper(j) : family.lower(j);
    }

    /** Returns how far these duals pull x: Aᵀβ, divided by the curvature. */
    private static double[] pull(Diagonal f, Constraints family, double[] duals) {
        double[] sum = new double[family.rows().columns()];
        family.rows().addTransposed(duals, sum);
        Arrays.setAll(sum, k -> sum[k] / f.curvature(k));
        return sum;
    }
}
