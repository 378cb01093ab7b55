package org.sdm.newton.internal.path;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Kinks;
import org.sdm.newton.internal.model.Judge;
import org.sdm.newton.internal.model.Layout;
import org.sdm.spi.PrimalDual;

/**
 * Minimizes the sum of the linear constraints' violations within the bounds. That problem always has an optimum, and
 * unless it is 0 its duals prove a conflict.
 */
public final class LeastViolation implements Judge {
    private final Problem problem;
    private final Judge judge;
    private final int[] families;

    private LeastViolation(Problem problem, Judge judge) {
        this.problem = problem;
        this.judge = judge;
        families = IntStream.range(0, problem.terms().size())
                .filter(f -> problem.terms().get(f) instanceof Constraints)
                .toArray();
    }

    /** Offers the judge such duals, until it is convinced or no better ones come. */
    public static void search(Problem problem, Judge judge, int threads) {
        LeastViolation search = new LeastViolation(problem, judge);
        if (search.families.length == 0) {
            return;
        }
        Regularizer.Separable regularizer = (Regularizer.Separable) problem.regularizer();
        Problem.Builder builder = Problem.builder(problem.variables()).bounds(regularizer.lower(), regularizer.upper());
        Arrays.stream(search.families)
                .forEach(f -> builder.terms(problem.terms().get(f)));
        Layout layout = new Layout(builder.build(), threads);
        double[] scales = Scales.of(layout);
        List<Layout.PlacedKinks> kinks = layout.kinks().stream()
                .map(placed -> placed.start() == 0 ? placed : elastic(placed, scales))
                .toList();
        CentralPath path = new CentralPath(layout, kinks, scales, search);
        boolean again = true;
        while (again) {
            again = path.follow(1, 0);
        }
    }

    private static Layout.PlacedKinks elastic(Layout.PlacedKinks placed, double[] scales) {
        Kinks kinks = placed.kinks();
        int count = kinks.knots().length;
        return new Layout.PlacedKinks(
                new Kinks(
                        kinks.rows(),
                        kinks.indices(),
                        kinks.knots(),
                        Vectors.of(count, i -> Math.max(kinks.left()[i], -1 / scales[placed.place(i)])),
                        Vectors.of(count, i -> Math.min(kinks.right()[i], 1 / scales[placed.place(i)]))),
                placed.start());
    }

    @Override
    public double offer(PrimalDual point) {
        double[][] duals = problem.terms().stream()
                .map(family -> new double[family.rows().size()])
                .toArray(double[][]::new);
        IntStream.range(0, families.length).forEach(f -> duals[families[f]] = point.duals()[f]);
        return judge.offerConflict(new PrimalDual(point.x(), duals)) ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean allows(double work, double passes) {
        return judge.allows(work, passes);
    }

    @Override
    public boolean isCancelled() {
        return judge.isCancelled();
    }

    @Override
    public void factored() {
        judge.factored();
    }
}
