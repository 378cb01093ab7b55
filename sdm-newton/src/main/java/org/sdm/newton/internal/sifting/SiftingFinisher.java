package org.sdm.newton.internal.sifting;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sdm.newton.internal.model.Layout;
import org.sdm.spi.Finisher;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Referee;

/**
 * Finishes on working sets. Few constraints bind and, under bounds or a sparsity penalty, few variables are free. So it
 * solves on small sets of both, prices the rest, takes in the worst, and repeats.
 */
public final class SiftingFinisher implements Finisher {
    // The usual number of rounds, in units of the first, which is the smallest.
    private static final double ROUNDS = 6;
    // A whole finish takes about this many passes besides its fill. Sifting must be cheaper than that.
    private static final double LEAST_PASSES_OF_A_FINISH = 1500;
    // Below this work in a pass, a whole finish takes some hundredths of a second.
    private static final double LEAST_PASS = 1e5;
    // With a smaller error the inner finisher corrects the guess, and itself factors only what is active.
    private static final double GOOD_GUESS = 1e-4;

    private final Supplier<Finisher> methods;
    private final Finisher ofWhole;
    private final Finisher ofFirstRound;

    /** Takes the finisher for the whole problem, and a fresh one for each round. */
    public SiftingFinisher(Supplier<Finisher> methods) {
        this.methods = methods;
        ofWhole = methods.get();
        ofFirstRound = methods.get();
    }

    @Override
    public Optional<Plan> plan(Task task) {
        return sift(task).or(() -> ofWhole.plan(task));
    }

    private Optional<Plan> sift(Task task) {
        if (!Layout.fits(task.problem())
                || task.error() <= GOOD_GUESS
                || task.problem().termCount() == 0) {
            return Optional.empty();
        }
        WorkingSets sets = new WorkingSets(task.problem(), task.tolerance());
        if (!sets.isPartial() || sets.passCost() < LEAST_PASS) {
            return Optional.empty();
        }
        sets.startAt(task.start());
        Excerpt first = sets.excerpt();
        double cheaper = LEAST_PASSES_OF_A_FINISH * sets.passCost() / (ROUNDS - 1);
        return planRound(ofFirstRound, task, first, Math.min(task.affordable() / ROUNDS, cheaper))
                .map(plan -> new Plan(
                        ROUNDS * plan.cost() + 4 * ROUNDS * sets.passCost(),
                        referee -> run(task, sets, first, plan, referee)));
    }

    private static Optional<Plan> planRound(Finisher method, Task task, Excerpt excerpt, double affordable) {
        return method.plan(new Task(
                excerpt.problem(),
                excerpt.cut(task.start()),
                1,
                task.tolerance(),
                task.theta(),
                affordable,
                task.threads()));
    }

    private void run(Task task, WorkingSets sets, Excerpt first, Plan firstPlan, Referee referee) {
        Pricing round = new Pricing(sets, first, referee);
        firstPlan.action().accept(round);
        while (round.grew && referee.allows(sets.passCost(), 1)) {
            round = new Pricing(sets, sets.excerpt(), referee);
            Optional<Plan> plan = planRound(methods.get(), task, round.excerpt, Double.POSITIVE_INFINITY);
            if (plan.isPresent()) {
                plan.get().action().accept(round);
            }
        }
    }

    @Override
    public List<double[]> state() {
        return Stream.concat(ofWhole.state().stream(), ofFirstRound.state().stream())
                .toList();
    }

    /** Ends a round at the first point that shows something to be missing, and passes on the others. */
    private static final class Pricing implements Referee {
        private final WorkingSets sets;
        private final Excerpt excerpt;
        private final Referee referee;
        private final double share;
        private boolean grew;

        Pricing(WorkingSets sets, Excerpt excerpt, Referee referee) {
            this.sets = sets;
            this.excerpt = excerpt;
            this.referee = referee;
            share = Math.min(
                    1,
                    excerpt.problem().terms().stream()
                                    .mapToDouble(family -> family.rows().nonzeros())
                                    .sum()
                            / sets.passCost());
        }

        private boolean grows(PrimalDual point, boolean ray) {
            grew = grew || !referee.allows(2 * sets.passCost(), 1) || sets.grow(point, ray);
            return grew;
        }

        @Override
        public double offer(PrimalDual offered) {
            PrimalDual point = excerpt.expand(offered);
            return grows(point, false) ? 0 : referee.offer(point);
        }

        @Override
        public boolean offerConflict(PrimalDual offered) {
            PrimalDual ray = excerpt.expand(offered);
            return grows(ray, true) || referee.offerConflict(ray);
        }

        @Override
        public boolean allows(double multiplyAdds, double passes) {
            return referee.allows(multiplyAdds, share * passes);
        }

        @Override
        public boolean isCancelled() {
            return referee.isCancelled();
        }

        @Override
        public void factored() {
            referee.factored();
        }
    }
}
