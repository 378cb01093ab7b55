package org.sdm.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.Diagonal;
import org.sdm.api.rows.Rows;
import org.sdm.spi.Arguments;
import org.sdm.spi.Screen;
import org.sdm.spi.ScreenProvider;
import org.sdm.spi.WorkingTerms;

/** The checks of {@link ScreenContract}. */
final class ScreenSubject extends RoleSubject<Screen> {
    private static final int SWEEPS = 1000;
    private static final int SWEEPS_PER_CHECK = 5;

    private final ScreenProvider provider;
    private final Arguments arguments;
    private final KnownTask task = KnownTask.projection();
    private final Constraints constraints = task.constraints();
    private final Rows rows = constraints.rows();

    ScreenSubject(ScreenProvider provider, Arguments arguments) {
        super(provider.id());
        this.provider = provider;
        this.arguments = arguments;
    }

    @Override
    Screen create() {
        return provider.create(task.problem(), arguments);
    }

    void convergence() {
        Projection run = new Projection();
        run.sweeps(UnaryOperator.identity());
        double distance = Vectors.distance(run.x, task.optimum().x());
        require(
                distance <= 1e-8,
                "terms are dropped whose duals still move, also after a check",
                "no convergence: x is %.1e from the minimizer after %d sweeps",
                distance,
                SWEEPS);
    }

    @Override
    List<Object> decisions(UnaryOperator<Screen> between) {
        return new Projection().sweeps(between);
    }

    /** Dual coordinate ascent on the terms that the screen keeps. */
    private final class Projection implements WorkingTerms {
        private final double[] x = new double[rows.columns()];
        private final double[] duals = new double[rows.size()];
        private final double[] slackSeen = new double[rows.size()];
        private final BitSet kept = new BitSet();
        private final List<Object> decisions = new ArrayList<>();

        List<Object> sweeps(UnaryOperator<Screen> between) {
            Diagonal f = task.problem().diagonal();
            Arrays.setAll(x, k -> f.centre(k) - f.linear(k));
            kept.set(0, count());
            Screen screen = create();
            screen.movedTo(x.clone());
            for (int sweep = 1; sweep <= SWEEPS; sweep++) {
                kept.stream().forEach(this::step);
                double[] shown = x.clone();
                if (sweep % SWEEPS_PER_CHECK == 0) {
                    kept.set(0, count());
                    Arrays.setAll(slackSeen, this::slack);
                    screen.afterCheck(this, shown, sweep % (2 * SWEEPS_PER_CHECK) == 0);
                } else {
                    screen.afterSweep(this, shown);
                }
                require(Arrays.equals(shown, x), "x is used as scratch space", "x was changed after sweep %d", sweep);
                if (sweep == 2 * SWEEPS_PER_CHECK) {
                    screen.fellBack();
                    kept.set(0, count());
                    screen.movedTo(x.clone());
                }
                decisions.add(kept.clone());
                screen = between.apply(screen);
            }
            return decisions;
        }

        private double slack(int j) {
            return constraints.upper(j) - rows.dot(j, x);
        }

        private void step(int j) {
            slackSeen[j] = slack(j);
            double next = Math.max(0, duals[j] - slackSeen[j] / rows.squaredNorm(j));
            rows.addTo(j, duals[j] - next, x);
            duals[j] = next;
        }

        @Override
        public int count() {
            return rows.size();
        }

        @Override
        public int size() {
            return kept.cardinality();
        }

        @Override
        public void dropSettled(double margin) {
            require(margin >= 0, "a division by a distance of 0, or a wrong sign", "the margin is %s", margin);
            decisions.add(margin);
            drop(j -> duals[j] == 0 && slackSeen[j] >= margin * Math.sqrt(rows.squaredNorm(j)));
        }

        @Override
        public void drop(IntPredicate unwanted) {
            Arrays.stream(kept.stream().filter(unwanted).toArray()).forEach(kept::clear);
        }

        @Override
        public double largestChange(double[] move) {
            return IntStream.range(0, count())
                    .mapToDouble(j -> Math.abs(rows.dot(j, move)) / Math.sqrt(rows.squaredNorm(j)))
                    .max()
                    .orElse(0);
        }
    }
}
