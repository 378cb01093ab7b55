package org.sdm.core.internal.rounds;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.sdm.api.Accuracy;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Ray;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.Work;
import org.sdm.core.Solver;
import org.sdm.core.internal.certificate.Shortfall;
import org.sdm.core.internal.checkpoint.Journal;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.log.Loggers;
import org.sdm.core.internal.math.Rounding;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;
import org.slf4j.Logger;

/**
 * One run in rounds: solve the subproblem, have its optimum measured, decide. A sampled round ends the run only
 * on a proof, and leaves every other verdict to the {@link Closing}.
 */
final class Coordinator implements Closing.Driver {
    private static final Logger LOG = Loggers.of(Coordinator.class);
    private static final double LOOSEST_TOLERANCE = 1e-3;
    // The driver's check may be content with an estimate where the whole problem's wants more.
    private static final int MOST_EXTRA_DIGITS = 3;
    private static final double MOST_PASSES_A_ROUND = 20_000;
    // By then the working set has grown twice to no avail.
    private static final int IDLE_ROUNDS_BEFORE_CLOSING = 5;
    // Factoring so many columns takes about as long as a sampled round, so wider data waits longer for it.
    private static final int VARIABLES_PER_ROUND = 50;
    // Enough for the working set to reach its cap and the damping to cross its whole range.
    private static final int IDLE_ROUNDS_BEFORE_STALLING = 30;
    // Rows that take turns gain little in each round, but do gain.
    private static final int IDLE_TURNS_BEFORE_STALLING = 200;

    private final long startNanos = System.nanoTime();
    private final Outline outline;
    private final Solver solver;
    private final Settings settings;
    private final Examiner examiner;
    private final Trust trust;
    private final Journal journal;
    private final DriverSolves solves = new DriverSolves();
    private Visit anchor;
    private Visit latest;
    private Visit best;
    private double driverPasses;
    private long iterations;
    private int closings;

    /** Makes the first two rounds: the survey, and the check of the start. */
    Coordinator(Outline outline, Cluster cluster, Solver solver, Settings settings, int cap) {
        this.outline = outline;
        this.solver = solver;
        this.settings = settings;
        examiner = new Examiner(outline, cluster, settings);
        trust = new Trust(
                outline,
                examiner.data,
                examiner.constraints,
                cap,
                settings.startX().isEmpty());
        journal = new Journal(outline.local(), settings, examiner.data.hash() - examiner.constraints.hash());
        latest = examiner.visit(
                examiner.start(settings),
                new Examiner.Duals(null, SparseDuals.NONE, SparseDuals.NONE),
                trust.rows(),
                Reply.empty());
        anchor = latest;
        best = latest;
    }

    RoundsResult solve() {
        try {
            journal.nextRun().ifPresent(this::exchange);
            Optional<RoundsResult> result = Optional.empty();
            while (result.isEmpty()) {
                result = limit().or(() -> isClosingDue() ? close() : round());
            }
            return result.get();
        } catch (CancellationException abandoned) {
            return limit().orElseGet(() -> end(best, Status.INTERRUPTED, "the run was interrupted"));
        } finally {
            journal.flush();
        }
    }

    /** The first closing comes when sampling has little to offer, and the second when its estimate meets the tolerance. */
    private boolean isClosingDue() {
        if (latest.error() <= settings.tolerance()) {
            return closings < 2 && !isProved(latest) && examiner.rounds() > 2;
        }
        boolean complete = examiner.constraints.rows() == 0 && trust.isComplete(anchor);
        boolean slow = trust.idleRounds() >= IDLE_ROUNDS_BEFORE_CLOSING + outline.variables() / VARIABLES_PER_ROUND;
        return closings == 0
                && examiner.data.rows() > 0
                && (complete || Closing.canCondense(outline) && (slow || examiner.data.hasOffsets()));
    }

    /** A closing is not saved, so a run that resumes repeats it. */
    private Optional<RoundsResult> close() {
        journal.record(this::exchange);
        closings = latest.error() <= settings.tolerance() ? 2 : 1;
        Visit start = closings == 2 ? latest : anchor;
        return new Closing(outline, examiner, trust, this, settings.tolerance(), start)
                .run()
                .map(this::end);
    }

    @Override
    public Result solve(Problem problem, int rows, double[] start, boolean whole) {
        Settings own = ownSettings()
                .withTolerance(whole ? settings.tolerance() : settings.tolerance() / 10)
                .withStart(start, List.of());
        double share = Vectors.ratio(rows, examiner.data.rows() + examiner.constraints.rows());
        double left = Math.max(1, settings.maxPasses() - passes());
        Result solved =
                solve(problem, own.withMaxPasses(whole ? left : Math.min(left / share, MOST_PASSES_A_ROUND)), rows);
        // A point of the whole problem needs no round to measure it, and so is kept even at a limit.
        return whole && Double.isFinite(solved.objective()) ? solved : unlessAbandoned(solved);
    }

    @Override
    public void note(Visit visit, int rows) {
        if (visit.isAtLeastAsGoodAs(best, settings.tolerance())) {
            best = visit;
            solves.markLatestAsBest();
        }
        Accuracy accuracy = visit.measurement().accuracy();
        LOG.debug("round {}, after a working set of {} rows: {}", examiner.rounds(), rows, accuracy);
        settings.listener()
                .accept(new Progress(
                        passes(),
                        iterations,
                        seconds(),
                        accuracy,
                        Double.NaN,
                        rows,
                        visit.point().x()::clone,
                        work()));
    }

    @Override
    public boolean isOver() {
        return limit().isPresent();
    }

    private Result solve(Problem problem, Settings own, int rows) {
        Result solved = solver.solve(problem, own);
        solves.add(solved);
        iterations += solved.iterations();
        driverPasses += solved.passes() * Vectors.ratio(rows, examiner.data.rows() + examiner.constraints.rows());
        return solved;
    }

    private static Result unlessAbandoned(Result solved) {
        if (solved.status() == Status.INTERRUPTED || solved.status() == Status.TIME_LIMIT) {
            throw new CancellationException();
        }
        return solved;
    }

    private Optional<RoundsResult> round() {
        Subproblem subproblem = new Subproblem(outline, anchor, latest, trust);
        Result solved = unlessAbandoned(solve(subproblem.problem(), settingsFor(subproblem), subproblem.size()));
        if (solved.status() == Status.INFEASIBLE) {
            return Optional.of(infeasible(subproblem, solved));
        }
        if (solved.status() == Status.NUMERICAL_FAILURE) {
            return Optional.of(end(best, solved.status(), solved.message()));
        }
        visit(subproblem, solved);
        if (isProved(latest)) {
            return Optional.of(end(latest, Status.OPTIMAL, "optimal to the tolerance"));
        }
        journal.record(this::exchange);
        return Optional.empty();
    }

    /** A gap that counts as 0 only beside the rounding of plain sums is left to the closing, which rounds less. */
    private boolean isProved(Visit visit) {
        Accuracy accuracy = visit.measurement().accuracy();
        double size = Rounding.size(visit.measurement().variablePart(), Problems.constant(outline.local()));
        return visit.error() <= settings.tolerance()
                && accuracy.evidence() == Accuracy.Evidence.DUALITY_GAP
                && accuracy.gap() <= settings.tolerance() * size;
    }

    /** Has the subproblem's optimum measured, and judges the model by it. */
    private void visit(Subproblem subproblem, Result solved) {
        double[] reference = anchor.probe().reference();
        SparseDuals constraintDuals = subproblem.constraintDuals(
                solved.duals(), latest.probe().constraints().duals());
        latest = examiner.visit(
                new PrimalDual(solved.x(), outline.ownShare(solved.duals()).toArray(double[][]::new)),
                new Examiner.Duals(
                        reference == null && trust.isRotating() ? solved.x() : reference,
                        subproblem.dataDuals(solved),
                        constraintDuals),
                trust.rows(),
                latest.reply());
        note(latest, subproblem.size());
        double surprise = latest.reply().data.value() - subproblem.predictedValue(solved.x());
        double promised = Math.abs(anchor.objective() - (latest.objective() - surprise));
        if (solved.status() == Status.UNBOUNDED) {
            trust.distrust();
        } else if (trust.judge(surprise, promised, anchor, latest)) {
            anchor = latest;
        }
        trust.note(
                latest.error(),
                Math.max(
                        constraintDuals.ids().length,
                        latest.probe().data().duals().ids().length));
    }

    private Settings settingsFor(Subproblem subproblem) {
        double tolerance = Math.max(
                settings.tolerance() / 10, Math.min(1, Math.min(best.error(), latest.error())) * LOOSEST_TOLERANCE);
        return ownSettings()
                .withTolerance(Math.min(tolerance, LOOSEST_TOLERANCE)
                        * Math.pow(0.1, Math.min(trust.idleRounds(), MOST_EXTRA_DIGITS)))
                .withMaxPasses(MOST_PASSES_A_ROUND)
                .withStart(anchor.point().x(), subproblem.startingDuals());
    }

    private Settings ownSettings() {
        Settings own = settings.withoutCheckpoints().withListener(progress -> {});
        return settings.timeLimit()
                .map(limit -> limit.minusNanos(System.nanoTime() - startNanos))
                .map(left -> own.withTimeLimit(left.isNegative() || left.isZero() ? Duration.ofNanos(1) : left))
                .orElse(own);
    }

    private Optional<RoundsResult> limit() {
        if (Thread.currentThread().isInterrupted() || settings.cancellation().getAsBoolean()) {
            return Optional.of(end(best, Status.INTERRUPTED, "the run was interrupted"));
        }
        if (settings.timeLimit()
                .filter(limit -> limit.compareTo(Duration.ofNanos(System.nanoTime() - startNanos)) <= 0)
                .isPresent()) {
            return Optional.of(end(best, Status.TIME_LIMIT, "the time limit was reached"));
        }
        if (passes() >= settings.maxPasses()) {
            return Optional.of(end(best, Status.PASS_LIMIT, "the pass limit was reached"));
        }
        boolean unlimited = settings.timeLimit().isEmpty() && settings.maxPasses() == Double.POSITIVE_INFINITY;
        boolean turns = trust.isRotating() || examiner.constraints.rows() > trust.cap();
        if (!unlimited || trust.idleRounds() < (turns ? IDLE_TURNS_BEFORE_STALLING : IDLE_ROUNDS_BEFORE_STALLING)) {
            return Optional.empty();
        }
        boolean capped = Math.max(examiner.data.rows(), examiner.constraints.rows()) > trust.cap();
        return Optional.of(end(
                best,
                Status.PASS_LIMIT,
                "progress has stalled; " + (capped ? "raise the working set's cap, or " : "")
                        + "set a time or pass limit to run for longer"));
    }

    private RoundsResult end(Visit visit, Status status, String message) {
        Accuracy accuracy = visit.measurement().accuracy();
        String shortfall = status == Status.OPTIMAL ? "" : Shortfall.of(accuracy, settings.tolerance());
        Ending ending = new Ending(
                status, shortfall.isEmpty() ? message : message + "; " + shortfall, Optional.empty(), List.of());
        return end(visit.point(), accuracy, ending, visit.probe().constraints().duals());
    }

    private RoundsResult end(Closing.Verdict verdict) {
        Result solved = verdict.solved();
        Optional<Ray> ray = solved.ray()
                .map(proof -> new Ray(
                        proof.multipliers().isEmpty() ? List.of() : outline.ownShare(proof.multipliers()),
                        proof.direction(),
                        proof.names()));
        return end(
                verdict.point(),
                verdict.accuracy(),
                new Ending(solved.status(), solved.message(), ray, solved.warnings()),
                verdict.duals());
    }

    private record Ending(Status status, String message, Optional<Ray> ray, List<String> warnings) {}

    /** Some of the constraints conflict, so all of them do. */
    private RoundsResult infeasible(Subproblem subproblem, Result solved) {
        SparseDuals proof =
                subproblem.constraintDuals(solved.ray().orElseThrow().multipliers(), SparseDuals.NONE);
        return end(new Closing.Verdict(best.point(), best.measurement().accuracy(), solved, proof));
    }

    private RoundsResult end(PrimalDual point, Accuracy accuracy, Ending ending, SparseDuals duals) {
        Result result = new Result(
                ending.status(),
                ending.message(),
                point.x(),
                List.of(point.duals()),
                ending.ray(),
                accuracy,
                passes(),
                iterations,
                seconds(),
                solves.provenance(settings, point == best.point()),
                ending.warnings(),
                work());
        return new RoundsResult(
                result,
                examiner.rounds(),
                examiner.largestWorkingSet(),
                examiner.constraints.numbers(duals.ids()),
                duals.values());
    }

    private double passes() {
        return examiner.rounds() + driverPasses;
    }

    /**
     * Each round after the survey takes the gradient of every row that has a loss, and goes over all entries twice: for
     * the scores, and for the sum of the duals.
     */
    private Work work() {
        long measured = examiner.rounds() - 1;
        long gradients = outline.loss() == null ? 0 : measured * examiner.data.rows();
        double multiplyAdds = 2.0 * measured * (examiner.data.entries() + examiner.constraints.entries());
        return solves.work().plus(new Work(gradients, 0, 0, multiplyAdds, 0));
    }

    private double seconds() {
        return 1e-9 * (System.nanoTime() - startNanos);
    }

    private void exchange(Ledger ledger) {
        examiner.exchange(ledger);
        trust.exchange(ledger.part("trust"));
        solves.exchange(ledger.part("solves"));
        driverPasses = ledger.exchange("driver-passes", driverPasses);
        iterations = ledger.exchange("iterations", iterations);
        // The checkpoints of 0.1.0 have no such entry.
        double[] saved = ledger.exchangeIfAny("closings", new double[] {closings});
        closings = saved == null ? 0 : (int) saved[0];
        boolean anchorIsLatest = ledger.exchange("anchor-is-latest", anchor == latest);
        boolean bestIsLatest = ledger.exchange("best-is-latest", best == latest);
        latest = examiner.exchange(ledger.part("latest"), latest);
        anchor = anchorIsLatest ? latest : examiner.exchange(ledger.part("anchor"), anchor);
        best = bestIsLatest ? latest : examiner.exchange(ledger.part("best"), best);
    }
}
