package org.sdm.core.internal.control;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Accuracy;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.loop.Setup;
import org.sdm.core.internal.math.Rounding;
import org.sdm.core.internal.precise.ColumnAngles;
import org.sdm.core.internal.precise.Finding;
import org.sdm.core.internal.precise.PreciseCheck;
import org.sdm.core.internal.precise.PreciseCost;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;

/**
 * Decides when the {@link PreciseCheck} is made: on a point that a full pass is content with, and on the best point of
 * a run that has already cost as much as such a check. A full pass has the last word only on a proof, on a problem too
 * large to factor, or where the precise check neither finds a better point nor sees columns cancel.
 */
final class Confirmation {
    // About a millisecond, for which even a proof is checked again: a full pass is blind to units within a block.
    private static final double NEGLIGIBLE_WORK = 2e6;
    // About a tenth of a second, which turning an estimate into a proof is always worth.
    private static final double MODEST_WORK = 1e8;
    // A check that needs this many times its typical work is not converging.
    private static final double ALLOWED_MULTIPLE = 10;
    // Attempts at doubling intervals cost at most as much as the run between them.
    private static final double GROWTH_BETWEEN_ATTEMPTS = 2;

    private final Setup setup;
    private final Inspector inspector;
    private final Budget budget;
    private final double tolerance;
    private final boolean mayMove;
    private @Nullable PreciseCost cost;
    private @Nullable Answer best;
    private @Nullable Boolean clear;
    private double nextAttempt;
    private int attempts;
    private boolean doubted;

    Confirmation(Setup setup, Inspector inspector, Budget budget, boolean mayMove) {
        this.mayMove = mayMove;
        this.setup = setup;
        this.inspector = inspector;
        this.budget = budget;
        tolerance = setup.settings().tolerance();
    }

    /** Returns an optimal answer, given a point that meets the tolerance by a full pass. */
    Optional<Answer> confirm(Candidate candidate) {
        double typical = cost().typical();
        boolean proved = isProved(candidate);
        boolean wanted = typical <= NEGLIGIBLE_WORK
                || !proved && (typical <= Math.max(MODEST_WORK, budget.work()) || isInsisted() && !columnsStandClear());
        if (!wanted && !doubted) {
            Optional<Answer> plain = optimal(inspector.inUserUnits(candidate));
            if (plain.isPresent() || Double.isInfinite(typical)) {
                return plain;
            }
        }
        if (doubted && budget.work() < nextAttempt) {
            return Optional.empty();
        }
        Answer given = inspector.inUserUnits(candidate);
        PreciseCheck check =
                new PreciseCheck(setup.original(), tolerance, allowance().despitePassLimit());
        Optional<Answer> found = run(check, given);
        boolean stands = !check.refutes(candidate.measurement().variablePart() + offsetCost())
                && !check.sawStrain()
                && (proved || check.sawNoCancellation());
        doubted = found.isEmpty();
        return found.or(() -> stands ? optimal(given) : Optional.empty());
    }

    /** Returns an optimal answer if it is time to look for one, or if the steps have stalled, and that succeeds. */
    Optional<Answer> attemptIfDue(boolean stalled) {
        double due = Math.max(nextAttempt, cost().typical());
        if (Double.isInfinite(due) || !stalled && (!mayMove || budget.work() < due)) {
            return Optional.empty();
        }
        Answer start = better(inspector.inUserUnits(inspector.best().orElseThrow()));
        return run(new PreciseCheck(setup.original(), tolerance, allowance()), start);
    }

    /** Returns the loop's best point, or the precise check's if that is better or the other is in doubt. */
    Answer better(Answer ofLoop) {
        Answer known = best;
        boolean loopWins = known == null
                || ofLoop.accuracy().error() <= known.accuracy().error() && !(doubted && isAsLow(known, ofLoop));
        return loopWins || known == null ? ofLoop : known;
    }

    private boolean isAsLow(Answer one, Answer other) {
        return other.accuracy().error() <= tolerance
                || one.accuracy().infeasibility() <= tolerance
                        && one.accuracy().objective() <= other.accuracy().objective();
    }

    private PreciseCost cost() {
        if (cost == null) {
            cost = new PreciseCost(setup.original());
        }
        return cost;
    }

    private boolean isInsisted() {
        return cost().isDeterminedByData() && Double.isFinite(cost().typical());
    }

    private boolean columnsStandClear() {
        if (clear == null) {
            clear = ColumnAngles.areWide(setup.problem());
        }
        return clear;
    }

    private boolean isProved(Candidate candidate) {
        double size = Rounding.size(candidate.measurement().variablePart(), Problems.constant(setup.problem()));
        return candidate.accuracy().evidence() == Accuracy.Evidence.DUALITY_GAP
                && candidate.accuracy().gap() <= tolerance * size
                && (size > 0 || !isInsisted());
    }

    /** Scaling moves the cost of the intercept's offset into the constant. */
    private double offsetCost() {
        return Problems.constant(setup.problem()) - Problems.constant(setup.original());
    }

    private Allowance allowance() {
        return new Allowance(budget, inspector.cost())
                .renew(Math.max(budget.work(), ALLOWED_MULTIPLE * cost().typical()));
    }

    /** Every other attempt starts without duals, since huge ones that cancel would stay as they are. */
    private Optional<Answer> run(PreciseCheck check, Answer start) {
        boolean withDuals = attempts++ % 2 == 0 && !setup.settings().dualFree();
        PrimalDual point =
                new PrimalDual(start.point().x(), withDuals ? start.point().duals() : new double[0][]);
        Origin moved = start.origin() == Origin.FINISHER && start.accuracy().error() <= tolerance
                ? Origin.FINISHER_REFINED
                : Origin.PRECISE_CHECK;
        Optional<Finding> result = check.run(point, mayMove);
        Optional<Answer> found = result.map(finding -> new Answer(
                setup.settings().dualFree() ? start.point() : finding.point(),
                finding.accuracy(),
                finding.moved() ? moved : start.origin(),
                finding.dependent()));
        nextAttempt = GROWTH_BETWEEN_ATTEMPTS * budget.work();
        found.filter(answer -> best == null
                        || answer.accuracy().error() < best.accuracy().error())
                .ifPresent(answer -> best = answer);
        return found.filter(answer -> result.orElseThrow().error(tolerance) <= tolerance);
    }

    private Optional<Answer> optimal(Answer answer) {
        return Optional.of(answer).filter(checked -> checked.accuracy().error() <= tolerance);
    }

    void exchange(Ledger ledger) {
        nextAttempt = ledger.exchange("next-attempt", nextAttempt);
        attempts = ledger.exchange("attempts", attempts);
        doubted = ledger.exchange("doubted", doubted);
        Answer known = best;
        if (ledger.exchange("found", known != null)) {
            best = (known == null ? Answer.empty(setup) : known).exchange(ledger);
        }
    }
}
