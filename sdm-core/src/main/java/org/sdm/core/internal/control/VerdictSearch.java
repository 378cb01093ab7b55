package org.sdm.core.internal.control;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Accuracy;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.loop.Setup;
import org.sdm.core.internal.scaling.Scaling;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.core.internal.verdict.Means;
import org.sdm.core.internal.verdict.Prover;
import org.sdm.core.internal.verdict.Verdict;
import org.sdm.internal.numerics.Meter;
import org.sdm.spi.Finisher;
import org.sdm.spi.PrimalDual;

/** Decides when a run that makes no headway should look for a proof that there is no optimum, and for how long. */
final class VerdictSearch {
    private static final double CHECKS_BEFORE_FIRST_LOOK = 25;
    private static final double GROWTH_BETWEEN_LOOKS = 2;
    private static final double HEADWAY = 0.5;
    private static final double ALLOWED_SHARE = 0.5;
    private static final double LEAST_CHECKS_ALLOWED = 60;
    // A residual below this is rounding; above it, it may hide a slow descent without end.
    private static final double HARMLESS_RESIDUAL = 1e-10;
    // A search that decides how the run ends may take some tenths of a second, however short the run was.
    private static final double LEAST_WORK_FOR_LAST_LOOK = 5e8;
    // On data this small a runaway is ruled out before the first step. On more, the run's own point is the best clue.
    private static final double SMALL_CHECK = 1e6;
    // Problems of some dozens of variables, which are decided in a few milliseconds.
    private static final double TINY_CHECK = 3e4;
    private static final double WORK_FOR_TINY_PROBLEM = 1e7;

    private final Prover prover;
    private final Scaling scaling;
    private final TermSet terms;
    private final Finisher finisher;
    private final Budget budget;
    private final double checkCost;
    private final int variables;
    private @Nullable Verdict ofFinisher;
    private double nextLook;
    private double infeasibilityAtLook = Double.POSITIVE_INFINITY;
    private double residualAtLook = Double.POSITIVE_INFINITY;

    VerdictSearch(Setup setup, Finisher finisher, Budget budget, double checkCost) {
        this.finisher = finisher;
        prover = new Prover(setup.original());
        variables = setup.original().variables();
        scaling = setup.scaling();
        terms = setup.terms();
        this.budget = budget;
        this.checkCost = checkCost;
        nextLook = CHECKS_BEFORE_FIRST_LOOK * checkCost;
    }

    Optional<Verdict> atStart() {
        return prover.evidentConflict(terms)
                .or(() -> checkCost <= SMALL_CHECK
                        ? prover.proveRunaway(new double[variables], uncounted(LEAST_WORK_FOR_LAST_LOOK))
                        : Optional.empty());
    }

    /** Searches if it is time to, and if infeasibility or the residual has failed to fall since the last time. */
    Optional<Verdict> afterCheck(Candidate latest) {
        if (ofFinisher != null || budget.work() < nextLook) {
            return Optional.ofNullable(ofFinisher);
        }
        Accuracy accuracy = latest.accuracy();
        // A slight conflict looks like headway for long, and a tiny problem is decided by one search.
        double expected = checkCost <= TINY_CHECK ? 0 : HEADWAY * infeasibilityAtLook;
        boolean infeasible = !(accuracy.infeasibility() <= expected);
        boolean unbounded = !(accuracy.residual() <= (checkCost <= TINY_CHECK ? 0 : HEADWAY * residualAtLook));
        infeasibilityAtLook = accuracy.infeasibility();
        residualAtLook = accuracy.residual();
        Optional<Verdict> verdict = search(latest.point(), infeasible, unbounded, 0);
        nextLook = GROWTH_BETWEEN_LOOKS * budget.work();
        return verdict;
    }

    /** A finish that fails is the best sign that there is no optimum, so the next {@link #afterCheck} searches. */
    void afterFailedFinish() {
        nextLook = 0;
        infeasibilityAtLook = 0;
        residualAtLook = 0;
    }

    /** Returns whether a finisher's ray could be made a proof, which the next {@link #afterCheck} then gives. */
    boolean confirmsConflict(PrimalDual ray, Meter meter) {
        if (ofFinisher == null) {
            ofFinisher = prover.confirmConflict(new PrimalDual(scaling.toOriginal(ray.x()), ray.duals()), meter)
                    .orElse(null);
        }
        return ofFinisher != null;
    }

    /** Searches before a point is called optimal on the evidence of residuals. */
    Optional<Verdict> beforeAccepting(Candidate candidate) {
        boolean doubtful = candidate.accuracy().residual() > HARMLESS_RESIDUAL;
        // Iterates that have run off lose the residual in rounding, so a tiny problem is asked in any case.
        Optional<Verdict> verdict = !doubtful && checkCost <= TINY_CHECK
                ? prover.proveUnbounded(uncounted(WORK_FOR_TINY_PROBLEM))
                : Optional.empty();
        return verdict.or(() -> search(candidate.point(), false, doubtful, 0));
    }

    /** Searches when the iterates have run off or stalled. */
    Optional<Verdict> atTheEnd(PrimalDual point) {
        return search(point, true, true, LEAST_WORK_FOR_LAST_LOOK);
    }

    /** A runaway is looked for whatever the residual does, since that falls along it as it does towards an optimum. */
    private Optional<Verdict> search(PrimalDual point, boolean infeasible, boolean unbounded, double leastWork) {
        Optional<Verdict> verdict =
                infeasible ? prover.proveInfeasible(point.duals(), meter(leastWork)) : Optional.empty();
        return verdict.or(() -> unbounded ? prover.proveUnbounded(meter(leastWork)) : Optional.empty())
                .or(() -> prover.proveRunaway(scaling.toOriginal(point.x()), uncounted(LEAST_WORK_FOR_LAST_LOOK)));
    }

    private Means meter(double leastWork) {
        double share = Math.max(LEAST_CHECKS_ALLOWED * checkCost, ALLOWED_SHARE * budget.work());
        double granted = Math.max(Allowance.LEAST, Math.max(leastWork, share));
        return new Means(new Allowance(budget, checkCost).renew(granted), granted, finisher);
    }

    /** This work is not counted as the run's, and no pass limit stops it: no point may be accepted without it. */
    private Means uncounted(double leastWork) {
        double[] left = {Math.max(leastWork, ALLOWED_SHARE * budget.work())};
        return new Means((work, passes) -> (left[0] -= work) >= 0 && !budget.isCancelled(), left[0], finisher);
    }

    void exchange(Ledger ledger) {
        nextLook = ledger.exchange("next-look", nextLook);
        infeasibilityAtLook = ledger.exchange("infeasibility", infeasibilityAtLook);
        residualAtLook = ledger.exchange("residual", residualAtLook);
        prover.exchange(ledger);
    }
}
