package org.sdm.core.internal.lazy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Accuracy;
import org.sdm.api.Generated;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.core.internal.checkpoint.Journal;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.loop.Setup;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.StopRule;

/**
 * Solves a problem with term sources in rounds: solve with the cuts at hand, ask the sources at that point, add what they
 * find. Every relaxation allows more than the problem does, so its lower bounds and conflicts hold for the problem too,
 * while its rays prove nothing.
 */
public final class Relaxations {
    // A cut that is broken by less than this share of the tolerance is unlikely to stand in the way.
    private static final double NEGLIGIBLE_SHARE = 0.1;

    private final Problem problem;
    private final Settings settings;
    private final Runner runner;
    private final long startNanos;
    private final List<Pool> pools;
    private final Pace pace;
    private final Totals totals = new Totals();
    private final List<double[]> listedDuals;
    private double @Nullable [] x;
    private @Nullable StopRule stop;
    private @Nullable Ledger saved;

    /** Solves a problem whose terms are all listed, on the clock of the whole solve. */
    public interface Runner {
        /** Hands each run's stop rule to the operator, and uses the one that it returns. */
        Result solve(Problem relaxation, Settings settings, UnaryOperator<StopRule> stop);
    }

    /** Prepares a solve whose clock started at the given {@link System#nanoTime()}. */
    public Relaxations(Problem problem, Settings settings, Runner runner, long startNanos) {
        if (settings.dualFree() || Problems.isSampled(problem)) {
            throw new IllegalArgumentException("term sources need duals and a certificate, which "
                    + (settings.dualFree() ? "a dual-free run" : "a sampled f") + " does not have");
        }
        this.problem = problem;
        this.settings = settings;
        this.runner = runner;
        this.startNanos = startNanos;
        pace = new Pace(settings.tolerance());
        x = settings.startX().orElse(null);
        listedDuals = new ArrayList<>(List.of(Setup.padded(
                settings.startDuals(),
                problem.terms().stream()
                        .mapToInt(family -> family.rows().size())
                        .toArray())));
        List<Generated> earlier = x != null && x.length == problem.variables() ? settings.startCuts() : List.of();
        pools = problem.sources().stream()
                .map(source -> new Pool(source, problem.variables(), earlier))
                .toList();
    }

    /** Runs to the end. A checkpoint holds the state between two rounds. */
    public Result solve() {
        boolean journaled =
                settings.checkpoints().isPresent() || settings.resume().isPresent();
        Journal journal = new Journal(problem, settings, journaled ? Separation.fingerprint(problem) : 0);
        saved = journal.nextRun().orElse(null);
        if (saved != null) {
            exchange(saved);
        }
        Optional<Result> result = round();
        while (result.isEmpty()) {
            journal.record(this::exchange);
            result = round();
        }
        journal.flush();
        return result.get();
    }

    private Optional<Result> round() {
        Problem relaxation = relaxation();
        Result round = runner.solve(relaxation, settingsOfRound(), this::takeOver);
        boolean moved = !Arrays.equals(x, round.x());
        x = round.x();
        for (int f = 0; f < listedDuals.size(); f++) {
            listedDuals.set(f, round.duals().get(f));
        }
        for (int s = 0; s < pools.size(); s++) {
            pools.get(s).setDuals(round.duals().get(listedDuals.size() + s));
        }
        Separation found = separate(round);
        totals.add(round, found.askings());
        Progress latest = totals.progress(
                round,
                withViolation(round.accuracy(), found.violation()),
                1e-9 * (System.nanoTime() - startNanos),
                relaxation.termCount());
        settings.listener().accept(latest);
        Optional<Ending> ending = verdict(round, found)
                .or(() -> Ending.atLimit(settings, round.status(), latest))
                .or(() -> reasonToGiveUp(round, found, latest, moved)
                        .map(reason ->
                                Ending.unfinished(Status.PASS_LIMIT, reason, latest.accuracy(), settings.tolerance())));
        if (ending.isEmpty()) {
            renewPools(round, found);
        }
        return ending.map(end -> totals.result(round, end, latest, settings, generated()));
    }

    private List<Generated> generated() {
        return pools.stream().map(Pool::generated).toList();
    }

    private Problem relaxation() {
        Problem.Builder builder = Problems.withoutTerms(problem);
        problem.terms().forEach(builder::terms);
        generated().forEach(family -> builder.terms(family.cuts()));
        return builder.build();
    }

    private Settings settingsOfRound() {
        Settings limits = settings.withoutCheckpoints()
                .withListener(progress -> {})
                .withTolerance(pace.tolerance())
                .withMaxPasses(Math.max(0, settings.maxPasses() - totals.passes()));
        return x == null
                ? limits
                : limits.withStart(
                        x,
                        Stream.concat(listedDuals.stream(), generated().stream().map(Generated::duals))
                                .toList());
    }

    /** Within a round the infeasibility is understated, so the first run's stop rule is kept for the ends of the rounds. */
    private StopRule takeOver(StopRule ofRun) {
        if (stop == null || pace.isFirstRound()) {
            stop = ofRun;
            if (saved != null) {
                saved.exchange("stop", ofRun.state());
            }
        }
        return StopRule.NONE;
    }

    private Separation separate(Result round) {
        double negligible = NEGLIGIBLE_SHARE * settings.tolerance();
        return round.status() == Status.UNBOUNDED
                ? Separation.along(
                        round.x(),
                        round.ray().orElseThrow().direction(),
                        pools,
                        negligible,
                        new RegularizerProx(problem))
                : Separation.at(round.x(), pools, negligible);
    }

    private static Accuracy withViolation(Accuracy relaxed, double violation) {
        return new Accuracy(
                relaxed.objective(),
                relaxed.gap(),
                relaxed.relativeGap(),
                Math.max(relaxed.infeasibility(), violation),
                relaxed.residual(),
                relaxed.evidence());
    }

    private Optional<Ending> verdict(Result round, Separation found) {
        boolean optimal = round.status() == Status.OPTIMAL
                && Math.max(pace.tolerance(), found.violation()) <= settings.tolerance();
        if (optimal || round.status() == Status.INFEASIBLE || round.status() == Status.NUMERICAL_FAILURE) {
            return Optional.of(Ending.asOf(round));
        }
        return Double.isFinite(found.violation()) || found.hasCuts()
                ? Optional.empty()
                : Optional.of(new Ending(
                        Status.NUMERICAL_FAILURE,
                        "a cut of " + problem.sources().get(found.worst()).name()
                                + " holds a number that is not finite"));
    }

    private Optional<String> reasonToGiveUp(Result round, Separation found, Progress latest, boolean moved) {
        Optional<String> ofRule = Objects.requireNonNull(stop).afterCheck(latest);
        if (ofRule.isPresent()) {
            return ofRule;
        }
        boolean unbounded = round.status() == Status.UNBOUNDED;
        if (unbounded && !found.hasCuts()) {
            return Optional.of("the objective falls along a ray that no source cuts off as far as it was followed,"
                    + " so the problem may be unbounded; bounds on the variables would settle that");
        }
        boolean goesOn = unbounded
                ? pace.afterRound(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false)
                : pace.afterRound(
                        latest.accuracy().error(),
                        found.violation(),
                        !found.hasCuts() || !moved && !pace.isFirstRound());
        if (!goesOn || round.status() == Status.PASS_LIMIT && !found.hasCuts()) {
            return Optional.of("progress has stalled, and further cuts do not help");
        }
        boolean unlimited = settings.timeLimit().isEmpty() && Double.isInfinite(settings.maxPasses());
        return unlimited && pace.hasStalled()
                ? Optional.of("progress has stalled (set a time or pass limit to run for longer)")
                : Optional.empty();
    }

    /** An unbounded relaxation has no duals to tell idle cuts by. */
    private void renewPools(Result round, Separation found) {
        boolean bounded = round.status() != Status.UNBOUNDED;
        for (int s = 0; s < pools.size(); s++) {
            if (bounded) {
                pools.get(s).age(round.x(), settings.tolerance());
            }
            pools.get(s).renew(found.cuts().get(s), bounded ? pace.idleRoom(problem.variables()) : Long.MAX_VALUE);
        }
    }

    private void exchange(Ledger ledger) {
        x = ledger.exchangeIfAny("x", x);
        ledger.exchange("duals", listedDuals);
        pace.exchange(ledger.part("pace"));
        totals.exchange(ledger.part("totals"));
        for (int s = 0; s < pools.size(); s++) {
            pools.get(s).exchange(ledger.part("source-" + s));
        }
        if (stop != null) {
            ledger.exchange("stop", stop.state());
        }
    }
}
