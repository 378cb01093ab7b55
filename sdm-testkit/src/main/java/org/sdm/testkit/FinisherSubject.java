package org.sdm.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sdm.spi.Arguments;
import org.sdm.spi.Finisher;
import org.sdm.spi.FinisherProvider;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Referee;

/** The checks of {@link FinisherContract}. */
final class FinisherSubject extends Subject {
    private static final double START_ERROR = 1e-3;
    private static final double TOLERANCE = 1e-6;
    // Thousands of times what a dense Newton method needs on these tasks.
    private static final double AMPLE_WORK = 1e9;
    // Nested loops may each ask once more on their way out.
    private static final int MOST_REFUSALS = 20;

    private final FinisherProvider provider;
    private final Arguments arguments;
    private final List<KnownTask> tasks =
            List.of(KnownTask.projection(), KnownTask.linearProgram(), KnownTask.leastSquares());

    FinisherSubject(FinisherProvider provider, Arguments arguments) {
        super(provider.id());
        this.provider = provider;
        this.arguments = arguments;
    }

    void convergence() {
        List<Trial> trials = trials(AMPLE_WORK, AMPLE_WORK, 1);
        require(
                !trials.isEmpty(),
                "the finisher suits none of the kit's problems, or overstates its cost",
                "no task got a plan");
        for (Trial trial : trials) {
            require(
                    trial.leastError <= TOLERANCE,
                    "the duals have the wrong sign: at the optimum, the gradient plus the sum of dual times row is 0",
                    "no convergence on the %s: the best offer is %.1e from the optimum",
                    trial.task.name(),
                    trial.leastError);
        }
    }

    void budgeting() {
        for (Trial trial : trials(AMPLE_WORK, AMPLE_WORK, 1)) {
            require(
                    trial.spent > 0,
                    "Referee.allows is not called, so no limit can stop it",
                    "it asked for no work on the %s",
                    trial.task.name());
        }
        trials(AMPLE_WORK, 0, 1);
        trials(1, AMPLE_WORK, 1);
    }

    void repeatability() {
        require(
                offers(1).equals(offers(4)),
                "randomness, a field that runs share, or sums whose order follows the threads",
                "two runs offer different points");
    }

    private List<List<String>> offers(int threads) {
        return trials(AMPLE_WORK, AMPLE_WORK, threads).stream()
                .map(trial -> trial.offers)
                .toList();
    }

    /** Runs each task that gets a plan. */
    private List<Trial> trials(double affordable, double granted, int threads) {
        List<Trial> trials = new ArrayList<>();
        for (KnownTask task : tasks) {
            PrimalDual start = startOf(task);
            Finisher.Task asked =
                    new Finisher.Task(task.problem(), start, START_ERROR, TOLERANCE / 1000, 1, affordable, threads);
            provider.create(arguments).plan(asked).ifPresent(plan -> {
                require(
                        plan.cost() >= 0 && plan.cost() <= affordable,
                        "the cost is not compared with Task.affordable()",
                        "a plan costs %s where %s is affordable",
                        plan.cost(),
                        affordable);
                Trial trial = new Trial(task, granted);
                plan.action().accept(trial);
                trials.add(trial);
            });
            require(
                    text(start).equals(text(startOf(task))),
                    "its arrays are worked on without a copy",
                    "the start of the %s was changed",
                    task.name());
        }
        return trials;
    }

    private static PrimalDual startOf(KnownTask task) {
        double factor = 1 + START_ERROR;
        return new PrimalDual(
                Vectors.times(factor, task.optimum().x()),
                new double[][] {Vectors.times(factor, task.optimum().duals()[0])});
    }

    private static String text(PrimalDual point) {
        return Arrays.toString(point.x()) + Arrays.deepToString(point.duals());
    }

    /** Judges by the distance from the planted optimum. */
    private final class Trial implements Referee {
        private final KnownTask task;
        private final double granted;
        private final List<String> offers = new ArrayList<>();
        private double leastError = Double.POSITIVE_INFINITY;
        private double spent;
        private int refusals;

        Trial(KnownTask task, double granted) {
            this.task = task;
            this.granted = granted;
        }

        @Override
        public boolean allows(double multiplyAdds, double passes) {
            require(
                    multiplyAdds >= 0 && passes >= 0,
                    "an int that overflows",
                    "it asks for the work %s in %s passes",
                    multiplyAdds,
                    passes);
            spent += multiplyAdds;
            refusals += spent > granted ? 1 : 0;
            require(
                    refusals <= MOST_REFUSALS,
                    "the answer of Referee.allows is ignored",
                    "it goes on after its work was refused");
            return spent <= granted;
        }

        @Override
        public boolean isCancelled() {
            return false;
        }

        @Override
        public void factored() {}

        @Override
        public double offer(PrimalDual point) {
            PrimalDual optimum = task.optimum();
            require(
                    point.x().length == optimum.x().length
                            && point.duals().length == 1
                            && point.duals()[0].length == optimum.duals()[0].length,
                    "the idle rows' duals are left out",
                    "an offer for the %s has another shape than the start",
                    task.name());
            offers.add(text(point));
            double error = Math.max(
                    Vectors.distance(point.x(), optimum.x()), Vectors.distance(point.duals()[0], optimum.duals()[0]));
            error = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
            leastError = Math.min(leastError, error);
            return error <= TOLERANCE ? 0 : error;
        }

        @Override
        public boolean offerConflict(PrimalDual ray) {
            return false;
        }
    }
}
