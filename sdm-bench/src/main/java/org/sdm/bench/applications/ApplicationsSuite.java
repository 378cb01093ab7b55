package org.sdm.bench.applications;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.matrix.NamedVector;
import org.sdm.apps.models.Denoising.Penalty;
import org.sdm.bench.harness.Platform;
import org.sdm.bench.harness.Protocol;
import org.sdm.bench.harness.SuiteFlags;
import org.sdm.core.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The applications' models, each beside its target time. */
@Command(name = "applications", description = "Times trend filtering, groups, a lasso path and denoising.")
public final class ApplicationsSuite implements Callable<Integer> {
    private static final List<String> CASES =
            List.of("trend-snp500", "trend-million", "p53", "path-a9a", "tv-aniso", "tv", "tgv");
    private static final int COLD_FITS_PER_PATH = 5;

    @Mixin
    private SuiteFlags flags = new SuiteFlags();

    @Option(names = "--only", split = ",", paramLabel = "CASE", description = "Some of ${DEFAULT-VALUE}.")
    private List<String> names = CASES;

    @Option(names = "--threads", paramLabel = "N", description = "The solver's threads. Default: ${DEFAULT-VALUE}.")
    private int threads = 1;

    private record Timing(Status status, double seconds, int runs) {}

    @Override
    public Integer call() throws IOException {
        if (!CASES.containsAll(names) || threads < 1) {
            throw new InputException("--only takes some of " + CASES + ", and --threads must be positive");
        }
        Settings defaults = Settings.defaults().withThreads(threads);
        Protocol protocol = flags.protocol(defaults.tolerance());
        Duration cap = Duration.ofNanos((long) (1e9 * protocol.capSeconds()));
        Workloads work = new Workloads(Solver.create(), defaults.withTimeLimit(cap));
        System.out.printf("Threads: %d. %s.%n%n", threads, Platform.describe());
        System.out.printf("| Case | Status | Runs | Time | Target | Met |%n|---|---|---|---|---|---|%n");
        for (String name : names) {
            run(name, work, protocol);
        }
        return 0;
    }

    private void run(String name, Workloads work, Protocol protocol) throws IOException {
        switch (name) {
            case "trend-snp500" -> {
                double[] series = NamedVector.read(flags.dataFile("series/snp500.txt"), DataOptions.defaults())
                        .values();
                print(name, time(work.trend(series), protocol), 0.3);
            }
            case "trend-million" -> print(name, time(work.trend(Workloads.generatedSeries(1_000_000)), protocol), 20);
            case "p53" -> {
                Supplier<Status> fit = work.pathways(
                        flags.dataFile("groups/p53_expression.csv"), flags.dataFile("groups/p53_pathways.gmt"));
                print(name, time(fit, protocol), 3);
            }
            case "path-a9a" -> {
                Workloads.Lasso lasso = work.lasso(flags.dataFile("libsvm/a9a"));
                Timing cold = time(lasso.cold(), protocol);
                print("one cold fit on a9a", cold, Double.NaN);
                print(name, time(lasso.path(), protocol), COLD_FITS_PER_PATH * cold.seconds());
            }
            case "tv-aniso" -> print(name, time(camera(work, Penalty.TV_ANISO), protocol), 0.5);
            case "tv" -> print(name, time(camera(work, Penalty.TV), protocol), 1);
            default -> print(name, time(camera(work, Penalty.TGV), protocol), 10);
        }
    }

    private Supplier<Status> camera(Workloads work, Penalty penalty) throws IOException {
        return work.denoising(flags.dataFile("images/camera.png"), penalty);
    }

    private static Timing time(Supplier<Status> solve, Protocol protocol) {
        double warm = 0;
        while (warm < protocol.warmUpSeconds()) {
            warm += once(solve).seconds();
        }
        List<Double> times = new ArrayList<>();
        Status worst = Status.OPTIMAL;
        for (double spent = 0; times.size() < protocol.runs() && spent < protocol.capSeconds(); ) {
            Timing run = once(solve);
            times.add(run.seconds());
            spent += run.seconds();
            worst = run.status() == Status.OPTIMAL ? worst : run.status();
        }
        return new Timing(worst, Protocol.median(times), times.size());
    }

    private static Timing once(Supplier<Status> solve) {
        System.gc();
        long start = System.nanoTime();
        Status status = solve.get();
        return new Timing(status, (System.nanoTime() - start) / 1e9, 1);
    }

    private static void print(String name, Timing timing, double target) {
        boolean met = timing.status() == Status.OPTIMAL && timing.seconds() <= target;
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %d | %.3f s | %s |%n",
                name,
                timing.status().id(),
                timing.runs(),
                timing.seconds(),
                Double.isNaN(target) ? "|" : String.format(Locale.ROOT, "%.3f s | %s", target, met ? "yes" : "no"));
    }
}
