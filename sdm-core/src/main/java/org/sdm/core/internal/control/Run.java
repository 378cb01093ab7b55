package org.sdm.core.internal.control;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Accuracy;
import org.sdm.api.Progress;
import org.sdm.api.SampledFunction;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.core.internal.certificate.Measurement;
import org.sdm.core.internal.checkpoint.Journal;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.form.Form;
import org.sdm.core.internal.log.Loggers;
import org.sdm.core.internal.loop.Loop;
import org.sdm.core.internal.loop.Roles;
import org.sdm.core.internal.loop.Setup;
import org.sdm.core.internal.math.NumericalFailure;
import org.sdm.core.internal.scaling.Scaling;
import org.sdm.core.internal.terms.Zeros;
import org.sdm.core.internal.verdict.Verdict;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.Finisher;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Screen;
import org.slf4j.Logger;

/** One solve: sweeps of the loop, with a full pass now and then that decides whether to stop. */
public final class Run {
    private static final Logger LOG = Loggers.of(Run.class);
    private static final double WORK_BETWEEN_POLLS = 2e6;
    // The gap of a healthy run swings too, but not by this much.
    private static final double GROWTH_THAT_MEANS_ASTRAY = 100;
    private static final double GROWTH_THAT_MEANS_DIVERGENCE = 1e12;
    private static final int MAX_DIVERGENCES = 20;

    private final Setup setup;
    private final Settings settings;
    private final Form form;
    private final Roles roles;
    private final Loop loop;
    private final Budget budget;
    private final Inspector inspector;
    private final CheckTimer timer;
    private final Screen screen;
    private final Restarts restarts;
    private final Finishing finishing;
    private final Zeros zeros;
    private final VerdictSearch verdicts;
    private final Confirmation confirmation;
    private final Endings endings;
    private double[] previousX;
    private double[] spareX;
    private double gapAtLastCheck = Double.POSITIVE_INFINITY;
    private double firstResidual;
    private int divergences;
    private boolean refused;
    private @Nullable Progress reported;

    /** Prepares a run whose clock started at the given {@link System#nanoTime()}. */
    public Run(Setup setup, Roles roles, Counts counts, long startNanos) {
        this.setup = setup;
        this.roles = roles;
        settings = setup.settings();
        form = setup.form();
        loop = setup.start(roles);
        budget = new Budget(settings, counts, Problems.summands(setup.problem()), startNanos);
        inspector = new Inspector(setup, budget);
        if (!Problems.isSampled(setup.problem())) {
            budget.expectChecksOf(inspector.cost());
        }
        PrimalDual start = loop.current();
        previousX = start.x();
        spareX = new double[previousX.length];
        timer = new CheckTimer(inspector.cost(), form.terms().isSweptInSets());
        screen = form.terms().canSettle() || form.terms().count() > 1 ? roles.screen() : Screen.NONE;
        screen.movedTo(previousX);
        restarts = new Restarts(loop, roles, start, !settings.average());
        zeros = new Zeros(setup.problem(), setup.terms(), settings.tolerance() / 10);
        verdicts = new VerdictSearch(setup, roles.finisher(), budget, inspector.cost());
        Finisher finisher = settings.polish() ? roles.finisher() : Finisher.NONE;
        finishing = new Finishing(setup, finisher, loop, inspector, verdicts, budget);
        confirmation = new Confirmation(setup, inspector, budget, finisher != Finisher.NONE);
        endings = new Endings(setup, loop, inspector, confirmation, budget);
    }

    /** Runs to the end. */
    public Outcome solve(Journal journal) {
        try {
            Optional<Outcome> outcome = begin(journal.nextRun());
            while (outcome.isEmpty()) {
                outcome = sweepAndDecide(journal);
            }
            return outcome.get();
        } catch (SampledFunction.Exhausted exhausted) {
            check();
            return endings.uncertified(String.valueOf(exhausted.getMessage()));
        } catch (NumericalFailure failure) {
            return endings.failed(String.valueOf(failure.getMessage()));
        } finally {
            setup.terms().workers().close();
        }
    }

    private Optional<Outcome> begin(Optional<Ledger> saved) {
        if (saved.isPresent()
                && settings.resume().filter(Journal::isOfFirstRelease).isPresent()) {
            return resumeFromPoint(saved.get());
        }
        if (saved.isPresent()) {
            exchange(saved.get());
            return conclude(false);
        }
        Optional<Outcome> outcome = verdicts.atStart().map(endings::proven);
        boolean screens = screen.startsWithCheck();
        if (outcome.isPresent() || settings.startX().isEmpty() && !screens) {
            return outcome;
        }
        Candidate first = inspector.check(form.pointFor(loop.current()), Origin.START);
        if (!settings.plain() && settings.startX().isPresent() && inspector.isFarOut(first)) {
            jumpTo(setup.coldStart());
        } else if (screens) {
            screenAfterCheck(true);
        }
        return finished(first);
    }

    /** The first release's state has another layout, and its check is not to be trusted. Its best point is a start. */
    private Optional<Outcome> resumeFromPoint(Ledger ledger) {
        PrimalDual point = setup.coldStart();
        ledger.part("best").exchange("point", point);
        Vectors.copy(setup.scaling().toScaled(setup.scaling().toOriginalWithoutOffset(point.x())), point.x());
        budget.spend(0, ledger.part("budget").exchange("passes", 0.0));
        jumpTo(point);
        return finished(inspector.check(point, Origin.START));
    }

    private void exchange(Ledger ledger) {

        ledger.exchange("previous", previousX);
        gapAtLastCheck = ledger.exchange("gap", gapAtLastCheck);
        firstResidual = ledger.exchange("first-residual", firstResidual);
        divergences = ledger.exchange("divergences", divergences);
        refused = ledger.exchange("refused", refused);
        loop.exchange(ledger.part("loop"));
        budget.exchange(ledger.part("budget"));
        inspector.exchange(ledger.part("best"));
        timer.exchange(ledger.part("timer"));
        ledger.exchange("screen", screen.state());
        ledger.exchange("stop", roles.stop().state());
        restarts.exchange(ledger.part("restarts"));
        finishing.exchange(ledger.part("finishing"));
        verdicts.exchange(ledger.part("verdicts"));
        confirmation.exchange(ledger.part("confirmation"));
    }

    private Optional<Outcome> sweepAndDecide(Journal journal) {
        double dualMovement = sweep();
        Optional<Status> limit = budget.exhausted();
        if (limit.isPresent()) {
            boolean stalled = budget.hasStalled();
            check();
            return budget.despiteStall(() -> conclude(stalled).or(() -> stalled ? lastLook() : Optional.empty()))
                    .or(() -> Optional.of(endings.limited(limit.get())));
        }
        double theta = loop.theta();
        PrimalDual current = loop.current(spareX);
        double primalMove = loop.primalDistance(current.x(), previousX);
        double residual = Math.sqrt(primalMove * primalMove / theta + theta * dualMovement);
        spareX = previousX;
        previousX = current.x();
        firstResidual = firstResidual > 0 ? firstResidual : residual;
        if (!Double.isFinite(residual) || residual > GROWTH_THAT_MEANS_DIVERGENCE * firstResidual) {
            return diverged();
        }
        budget.spend(restarts.afterSweep(current, residual, loop.workingSet().size()), 0);
        if (timer.isDue(budget.work(), residual, loop.workingSet())) {
            return checkAndDecide(journal);
        }
        screen.afterSweep(loop.workingSet(), current.x());
        return Optional.empty();
    }

    /** Takes one sweep, or as much of it as the limits allow. */
    private double sweep() {
        long left = loop.beginSweep();
        double cost = loop.stepCost();
        double share = loop.passesPerStep();
        double dualMovement = 0;
        budget.spend(4.0 * previousX.length + 300, 0);
        while (left > 0 && budget.exhausted().isEmpty()) {
            long count = (long)
                    Math.min(left, Math.ceil(Math.min(WORK_BETWEEN_POLLS / cost, budget.passesLeft() / share - 1e-6)));
            count = Math.max(1, count);
            long before = loop.iterations();
            try {
                dualMovement += loop.step(count);
            } finally {
                // A stream may run out part of the way.
                long taken = loop.iterations() - before;
                budget.spend(taken * cost, taken * share);
                budget.counts().addProxes(taken * loop.proxesPerStep());
            }
            left -= count;
        }
        return dualMovement;
    }

    private Optional<Outcome> checkAndDecide(Journal journal) {
        boolean screened = !loop.workingSet().isFull();
        Candidate candidate = check();
        Candidate best = inspector.best().orElseThrow();
        if (Double.isNaN(candidate.accuracy().objective())
                && candidate.accuracy().evidence() != Accuracy.Evidence.NONE) {
            return Optional.of(endings.failed(
                    "the objective is not a number: look for values in the data that overflow when squared"
                            + FunctionNames.suspects(setup.original())));
        }
        double gap = candidate.accuracy().gap();
        if (screened
                && gap > GROWTH_THAT_MEANS_ASTRAY * gapAtLastCheck
                && candidate.error() > GROWTH_THAT_MEANS_ASTRAY * best.error()) {
            LOG.debug("the gap grew from {} to {}; going back to the best point", gapAtLastCheck, gap);
            screen.fellBack();
            jumpTo(best.point());
            gapAtLastCheck = gap;
            return Optional.empty();
        }
        gapAtLastCheck = gap;
        timer.measured(budget.work(), candidate.error() / settings.tolerance());

        PrimalDual state = loop.current();
        if (form.adapt(state)) {
            loop.point().set(state.x());
            previousX = state.x();
        }
        loop.point().setDualSum(form.refresh(state, candidate.measurement().dualSum()));
        screenAfterCheck(candidate.error() <= best.error());
        Optional<String> stop = roles.stop().afterCheck(Objects.requireNonNull(reported));
        if (stop.isPresent()) {
            return finished(best).or(() -> Optional.of(endings.unfinished(Status.PASS_LIMIT, stop.get())));
        }
        if (finishing.attemptIfDue(candidate)) {
            report(inspector.best().orElseThrow());
            jumpTo(inspector.best().orElseThrow().point());
        } else if (candidate.error() > settings.tolerance()) {
            restarts.afterCheck(
                            candidate.error(),
                            mean -> inspector.errorOfMean(pointFor(mean)),
                            loop.workingSet().size())
                    .ifPresent(mean -> jumpTo(form.pointFor(mean)));
        }
        boolean promising = inspector.best().orElseThrow().error() <= settings.tolerance() && !refused;
        Optional<Verdict> verdict = promising ? Optional.empty() : verdicts.afterCheck(candidate);
        // Work that a limit has cut short leaves a state that a run without the limit never has.
        if (verdict.isEmpty() && budget.exhausted().isEmpty()) {
            journal.record(this::exchange);
        }
        return verdict.map(endings::proven).or(() -> conclude(false));
    }

    /** Rebuilds the working set from what the full pass has just seen. */
    private void screenAfterCheck(boolean improved) {
        loop.workingSet().fill();
        screen.afterCheck(loop.workingSet(), previousX, improved);
        timer.restartAt(budget.work());
    }

    private Optional<Outcome> conclude(boolean stalled) {
        return finished(inspector.best().orElseThrow()).or(() -> attempt(stalled));
    }

    private Optional<Outcome> lastLook() {
        return verdicts.atTheEnd(form.pointFor(loop.current())).map(endings::proven);
    }

    /** Checks x, or the z after it where a term's step may have taken x off R's kinks and domain. */
    private Candidate check() {
        Optional<double[]> average = loop.average();
        Optional<double[]> chosen = average.or(loop::namedPoint);
        PrimalDual point =
                chosen.map(x -> new PrimalDual(x, form.terms().duals())).orElseGet(loop::current);
        if (chosen.isPresent()) {
            form.regularizer().enterDomain(point.x());
        } else if (!form.regularizer().isZero() && form.terms().count() > 0 && loop.iterations() > 0) {
            loop.point().preview(Math.min(loop.theta(), roles.oracle().maxStep(1)), point.x());
        }
        Candidate candidate = inspector.check(
                pointFor(point),
                form.slopesFor(point),
                average.isPresent()
                        ? Origin.AVERAGE
                        : chosen.isPresent() ? Origin.ORACLE : loop.iterations() > 0 ? Origin.LAST : Origin.START);
        report(candidate);
        return candidate;
    }

    private PrimalDual pointFor(PrimalDual state) {
        PrimalDual point = form.pointFor(state);
        zeros.apply(point, form.thetaForPoints(loop.theta()));
        return point;
    }

    private void report(Candidate candidate) {
        double[] x = candidate.point().x().clone();
        Scaling scaling = setup.scaling();
        report(candidate.accuracy(), candidate.origin(), () -> scaling.toOriginal(x));
    }

    private void report(Accuracy accuracy, Origin origin, Supplier<double[]> point) {

        Progress progress = new Progress(
                budget.passes(),
                loop.iterations(),
                budget.seconds(),
                accuracy,
                loop.stepSize(),
                loop.workingSet().size(),
                point,
                budget.counted());
        reported = progress;
        LOG.debug(
                "{} point after {} passes, with step {} and {} terms: {}",
                origin.point,
                (float) progress.passes(),
                (float) progress.step(),
                progress.sampledTerms(),
                progress.accuracy());
        settings.listener().accept(progress);
    }

    private Optional<Outcome> diverged() {
        Optional<Outcome> verdict = Integer.bitCount(divergences) <= 1 ? lastLook() : Optional.empty();
        if (verdict.isPresent()) {
            return verdict;
        }
        Optional<Candidate> best = inspector.best().filter(candidate -> Double.isFinite(candidate.error()));
        boolean adaptive = !settings.plain() && settings.step().isEmpty();
        boolean stateIsFinite = roles.oracle().state().stream().allMatch(state -> Double.isFinite(Vectors.norm(state)));
        String suspects = FunctionNames.suspects(setup.original(), roles.oracle(), roles.schedule());
        if (!adaptive || best.isEmpty() || !stateIsFinite || ++divergences > MAX_DIVERGENCES) {
            if (adaptive && inspector.best().isEmpty()) {
                inspector.check(setup.coldStart(), Origin.START);
            }
            if (adaptive
                    && suspects.isEmpty()
                    && Double.isFinite(inspector.best().orElseThrow().accuracy().objective())) {
                return attempt(true)
                        .or(() -> Optional.of(endings.unfinished(Status.PASS_LIMIT, "the steps keep diverging")));
            }
            return Optional.of(endings.failed("the iterates left the finite numbers: "
                    + (adaptive ? "look for extreme values in the data" : "try a smaller step") + suspects));
        }
        roles.schedule().fellBack();
        screen.fellBack();
        jumpTo(best.get().point());
        return Optional.empty();
    }

    private void jumpTo(PrimalDual point) {
        PrimalDual state = form.enter(point);
        loop.moveTo(state);
        previousX = state.x().clone();
        restarts.movedTo(state);
        loop.workingSet().fill();
        screen.movedTo(previousX);
        timer.restartAt(budget.work());
    }

    private Optional<Outcome> finished(Candidate candidate) {
        if (candidate.error() > settings.tolerance()) {
            return Optional.empty();
        }
        Optional<Outcome> outcome = verdicts.beforeAccepting(candidate)
                .map(endings::proven)
                .or(() -> confirmation.confirm(candidate).map(this::optimal));
        refused = outcome.isEmpty();
        return outcome;
    }

    /** Lets the precise check look for the optimum itself. */
    private Optional<Outcome> attempt(boolean stalled) {
        return confirmation.attemptIfDue(stalled).map(answer -> {
            PrimalDual scaled = new PrimalDual(
                    setup.scaling().toScaled(answer.point().x()), answer.point().duals());
            Measurement measured =
                    new Measurement(answer.accuracy(), answer.accuracy().error(), scaled.x(), 0, 0);
            return verdicts.beforeAccepting(new Candidate(scaled, measured, answer.origin()))
                    .map(endings::proven)
                    .orElseGet(() -> optimal(answer));
        });
    }

    private Outcome optimal(Answer answer) {
        if (reported != null && differ(answer.accuracy(), reported.accuracy())) {
            report(answer.accuracy(), answer.origin(), answer.point().x().clone()::clone);
        }
        return endings.optimal(answer);
    }

    /** A record's own equals generates some twenty classes at first use, which a short run would feel. */
    private static boolean differ(Accuracy one, Accuracy other) {
        return one.objective() != other.objective() || one.gap() != other.gap() || one.error() != other.error();
    }
}
