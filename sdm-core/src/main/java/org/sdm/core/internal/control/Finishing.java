package org.sdm.core.internal.control;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.form.Form;
import org.sdm.core.internal.form.Restriction;
import org.sdm.core.internal.loop.Loop;
import org.sdm.core.internal.loop.Setup;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.Finisher;
import org.sdm.spi.PrimalDual;

/**
 * Decides when to finish, by one rule: a finish may cost what the steps would still take at their present rate. It runs on
 * the working set, and takes in other terms as they turn out to matter.
 */
final class Finishing {
    // Some hundredths of a second, which is less than finding out whether the steps would do.
    private static final double AT_ONCE = 2e7;
    // The rate is only a guess, so a finish is never dearer than this multiple of the steps so far, nor put off beyond
    // this share.
    private static final double MOST_AHEAD = 10;
    private static final double LEAST_AHEAD = 0.25;
    // Steps that have not yet found one digit are seldom near their end.
    private static final double MOST_AHEAD_IF_LOST = 30;
    // A point that meets the tolerance is worth about half a second more.
    private static final double FOR_CONFIRMING = 5e8;
    // Cutting the problem down and planning take some passes, so they wait until a finish could have this many.
    // After that they wait until the work has grown by this factor.
    private static final double FEWEST_PASSES = 30;
    private static final double GROWTH_BETWEEN_PLANS = 1.5;
    // A finish that is cut short is lost, and the slowest take this multiple of the usual number of Newton steps.
    private static final double OVERRUN = 12;
    // With a larger error, a problem without curvature that is cut down around the point may have no optimum.
    private static final double POOR_GUESS = 1e-2;
    // A term that would stir within this share of x is as good as active.
    private static final double NEGLIGIBLE_MOVE = 1e-9;

    private final Setup setup;
    private final Finisher finisher;
    private final Loop loop;
    private final Inspector inspector;
    private final VerdictSearch verdicts;
    private final Budget budget;
    private final Allowance allowance;
    private final double tolerance;
    /** The steps' work and best error at two earlier checks, of which the first is at least a third of the run ago. */
    private final double[] marks = {0, Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY};

    private double nextPlan;
    private boolean attempted;

    Finishing(Setup setup, Finisher finisher, Loop loop, Inspector inspector, VerdictSearch verdicts, Budget budget) {
        this.setup = setup;
        this.finisher = finisher;
        this.loop = loop;
        this.inspector = inspector;
        this.verdicts = verdicts;
        this.budget = budget;
        allowance = new Allowance(budget, inspector.cost());
        tolerance = setup.settings().tolerance();
    }

    /** Finishes from the point of the latest full pass if it is time to, and returns whether that gave a new best one. */
    boolean attemptIfDue(Candidate latest) {
        if (finisher == Finisher.NONE || suffices(latest) || !Double.isFinite(latest.error())) {
            return false;
        }
        double stepsWork = budget.work() - budget.counts().ofFinisher();
        double bestBefore = inspector.best().orElseThrow().error();
        boolean confirming = latest.error() <= tolerance;
        double affordable = AT_ONCE
                + (confirming
                        ? Vectors.clip(FOR_CONFIRMING, LEAST_AHEAD * stepsWork, MOST_AHEAD * stepsWork)
                        : Vectors.clip(
                                stillToGo(stepsWork, bestBefore),
                                LEAST_AHEAD * stepsWork,
                                (bestBefore > 1 ? MOST_AHEAD_IF_LOST : MOST_AHEAD) * stepsWork));
        if (confirming
                ? allowance.wasExtended()
                : stepsWork < nextPlan
                        || affordable
                                < FEWEST_PASSES * Math.max(loop.workingSet().cost(), inspector.cost() / 3)) {
            return false;
        }
        double before = budget.work();
        allowance.renew(0);
        if (confirming) {
            allowance.extendToConfirm();
        }
        if (finish(latest, affordable) && inspector.best().orElseThrow().error() > tolerance) {
            verdicts.afterFailedFinish();
        }
        double spent = budget.work() - before;
        budget.counts().addOfFinisher(spent);
        nextPlan = Math.max(
                GROWTH_BETWEEN_PLANS * stepsWork, LEAST_AHEAD * budget.counts().ofFinisher());
        // An error above 1 says too little to leave the steps' own point for.
        return inspector.best().orElseThrow().error() < Math.min(1, bestBefore);
    }

    /** Returns the work in which the error would reach the tolerance if it went on falling as it lately has, or at first as much again. */
    private double stillToGo(double work, double error) {
        if (work >= GROWTH_BETWEEN_PLANS * marks[2]) {
            Vectors.copy(new double[] {marks[2], marks[3], work, error}, marks);
        }
        double fall = Math.log(marks[1] / error);
        return marks[0] == 0
                ? work
                : fall > 0 ? (work - marks[0]) * Math.log(error / tolerance) / fall : Double.POSITIVE_INFINITY;
    }

    private boolean suffices(Candidate candidate) {
        return FinishReferee.suffices(candidate.measurement(), tolerance, budget);
    }

    /** Returns whether the finisher ran. */
    private boolean finish(Candidate start, double affordable) {
        Form form = setup.form();
        BitSet kept = loop.workingSet().asBits();
        int count = form.terms().count();
        boolean flat = setup.terms().count() > 0 && Problems.isMostlyFlat(setup.problem());
        if (2L * kept.cardinality() > count
                || flat
                        && (attempted
                                || start.error() > POOR_GUESS
                                || 4 * form.terms().passCost() < inspector.cost())) {
            kept.set(0, count);
        }
        double theta = form.thetaForPoints(loop.theta());
        for (Candidate from = start; ; ) {
            Restriction restriction = kept.cardinality() == count
                    ? new Restriction(setup.problem(), from.point().copy(), UnaryOperator.identity())
                    : form.restrict(kept, from.point());
            Finisher.Plan plan = finisher.plan(new Finisher.Task(
                            restriction.problem(),
                            restriction.start(),
                            // The few terms that were missing say nothing against the guess.
                            Math.min(start.error(), from.error()),
                            tolerance / 2,
                            theta,
                            from == start ? affordable : OVERRUN * affordable,
                            setup.settings().threads()))
                    .orElse(null);
            if (plan == null) {
                return from != start;
            }
            if (from == start) {
                attempted = true;
                allowance.raiseTo(OVERRUN * Math.max(AT_ONCE, Math.min(plan.cost(), affordable)));
            }
            FinishReferee referee = new FinishReferee(setup, restriction, from, theta, allowance, verdicts);
            plan.action().accept(referee);
            if (referee.best().isEmpty()) {
                return true;
            }
            from = inspector.check(restriction.expand().apply(referee.best().get()), Origin.FINISHER);
            if (allowance.hasRefused()
                    || suffices(from)
                    || !Double.isFinite(from.error())
                    || !takeInUnsettled(kept, from)) {
                return true;
            }
        }
    }

    private boolean takeInUnsettled(BitSet kept, Candidate candidate) {
        Form form = setup.form();
        PrimalDual state = form.stateFor(candidate.point());
        form.refresh(state, candidate.measurement().dualSum());
        double margin = NEGLIGIBLE_MOVE * Vectors.norm(state.x());
        int before = kept.cardinality();
        for (int term = kept.nextClearBit(0); term < form.terms().count(); term = kept.nextClearBit(term + 1)) {
            kept.set(term, !form.terms().isSettled(term, margin));
        }
        return kept.cardinality() > before;
    }

    void exchange(Ledger ledger) {
        ledger.exchange("finisher", finisher.state());
        ledger.exchange("marks", marks);
        nextPlan = ledger.exchange("next-plan", nextPlan);
        attempted = ledger.exchange("attempted", attempted);
        allowance.exchange(ledger);
    }
}
