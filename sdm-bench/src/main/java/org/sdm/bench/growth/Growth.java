package org.sdm.bench.growth;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A workload's costs at 1, 10 and, unless that would take too long, 100 times its base size. */
record Growth(Workload workload, List<Cost> costs) {
    static final String HEADER =
            "| Work | Base size | 1×, ms | 10×, ms | 100×, ms | Exponent | Of allocation | Verdict |\n"
                    + "|---|---|---|---|---|---|---|---|";

    // Sorting and leaving the caches add up to about 0.4 over a factor of ten; a quadratic loop adds 1.
    private static final double SLACK = 0.5;
    // Enough for many runs at the small sizes, while the whole suite stays near a minute.
    private static final double SECONDS_A_SIZE = 0.02;
    private static final int MOST_TURNS = 4;
    private static final double LONGEST_RUN_SECONDS = 10;

    static Growth measure(Workload workload) throws IOException {
        List<Workload.Job> jobs = new ArrayList<>();
        List<Cost> costs = new ArrayList<>();
        for (int size = workload.base(); costs.size() < 3 && canAffordMore(costs); size *= 10) {
            Workload.Job job = workload.preparation().at(size);
            jobs.add(job);
            costs.add(Cost.least(job, SECONDS_A_SIZE));
        }
        Growth growth = new Growth(workload, List.copyOf(costs));
        // Code that was not yet compiled slows whichever size met it, so the sizes take further turns.
        for (int turn = 0; turn == 0 || (turn < MOST_TURNS && growth.isTooSteep()); turn++) {
            for (int k = 0; k < jobs.size(); k++) {
                if (k < jobs.size() - 1 || turn > 0) {
                    costs.set(k, costs.get(k).orFaster(Cost.least(jobs.get(k), SECONDS_A_SIZE * (1 + turn))));
                }
            }
            growth = new Growth(workload, List.copyOf(costs));
        }
        return growth;
    }

    private static boolean canAffordMore(List<Cost> costs) {
        if (costs.size() < 2) {
            return true;
        }
        double latest = costs.get(1).seconds();
        return latest * Math.max(10, latest / costs.get(0).seconds()) <= LONGEST_RUN_SECONDS;
    }

    /** The p of time ∝ size^p, between the two largest sizes. */
    double exponent() {
        return Math.log10(fromEnd(1).seconds() / fromEnd(2).seconds());
    }

    boolean isTooSteep() {
        return exponent() > workload.expected() + SLACK;
    }

    String row() {
        return String.format(
                Locale.ROOT,
                "| %s | %,d | %s | %s | %s | %.2f | %.2f | %s |",
                workload.name(),
                workload.base(),
                millis(0),
                millis(1),
                millis(2),
                exponent(),
                Math.log10((fromEnd(1).bytes() + 1.0) / (fromEnd(2).bytes() + 1.0)),
                isTooSteep() ? "too steep" : workload.expected() > 1 ? "decomposes" : "");
    }

    private Cost fromEnd(int place) {
        return costs.get(costs.size() - place);
    }

    private String millis(int place) {
        return place < costs.size()
                ? String.format(Locale.ROOT, "%.2f", 1e3 * costs.get(place).seconds())
                : "not run";
    }
}
