package org.sdm.apps.cli.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.sdm.api.Accuracy;
import org.sdm.api.Progress;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.CsvOutput;

/** What each check of one task found, under one setting. */
public final class Trace {
    private static final List<String> MEASURES = List.of(
            "passes",
            "iterations",
            "seconds",
            "objective",
            "gap",
            "relative_gap",
            "infeasibility",
            "residual",
            "step",
            "sampled_terms");

    /**
     * One check.
     *
     * @param part the name of the task's part, or empty if there is only one
     * @param progress what was found, with the work counted from the start of that part
     */
    public record Check(String part, Progress progress) {}

    private final String setting;
    private final long seed;
    private final List<Check> checks = new ArrayList<>();

    /** The setting's name and the seed tell this trace from others of the same task. The name is empty if there are none. */
    public Trace(String setting, long seed) {
        this.seed = seed;
        this.setting = setting;
    }

    public void add(Task.Part part, Progress progress) {
        checks.add(new Check(part.name(), progress));
    }

    public String setting() {
        return setting;
    }

    public List<Check> checks() {
        return checks;
    }

    /** Returns the cost at each check. Parts follow each other and add up, but their passes count as the mean, as in a result. */
    public double[] spent(Cost cost) {
        long sharers = cost == Cost.PASSES
                ? checks.stream().map(Check::part).distinct().count()
                : 1;
        Map<String, Double> byPart = new HashMap<>();
        double[] spent = new double[checks.size()];
        double total = 0;
        for (int k = 0; k < spent.length; k++) {
            Check check = checks.get(k);
            double own = cost.at(check.progress());
            total += (own - byPart.getOrDefault(check.part(), 0.0)) / (double) sharers;
            byPart.put(check.part(), own);
            spent[k] = total;
        }
        return spent;
    }

    /** Returns one measure at each check. */
    public double[] measure(ToDoubleFunction<Accuracy> measure) {
        return checks.stream()
                .map(check -> check.progress().accuracy())
                .mapToDouble(measure)
                .toArray();
    }

    /** Writes a row for each check. The columns of a comparison, and {@code part}, come last and only if needed. */
    public static void save(List<Trace> traces, AtomicFile file) {
        boolean settings = traces.stream().anyMatch(trace -> !trace.setting.isEmpty());
        boolean parts = traces.stream().flatMap(trace -> trace.checks.stream()).anyMatch(check -> !check.part()
                .isEmpty());
        file.writeText(out -> {
            CsvOutput csv = new CsvOutput(out);
            MEASURES.forEach(csv::text);
            if (settings) {
                csv.text("gradients").text("proxes").text("seed");
            }
            endRow(csv, settings, "setting", parts, "part");
            for (Trace trace : traces) {
                for (Check check : trace.checks) {
                    addMeasures(csv, check.progress());
                    if (settings) {
                        csv.number(Cost.GRADIENTS.at(check.progress()))
                                .number(Cost.PROXES.at(check.progress()))
                                .text(Long.toString(trace.seed));
                    }
                    endRow(csv, settings, trace.setting, parts, check.part());
                }
            }
            csv.flush();
        });
    }

    private static void addMeasures(CsvOutput csv, Progress progress) {
        Accuracy accuracy = progress.accuracy();
        csv.number(progress.passes())
                .number((double) progress.iterations())
                .number(progress.seconds())
                .number(accuracy.objective())
                .number(accuracy.gap())
                .number(accuracy.relativeGap())
                .number(accuracy.infeasibility())
                .number(accuracy.residual())
                .number(progress.step())
                .number(progress.sampledTerms());
    }

    private static void endRow(CsvOutput csv, boolean withSetting, String setting, boolean withPart, String part) {
        if (withSetting) {
            csv.text(setting);
        }
        if (withPart) {
            csv.text(part);
        }
        csv.endRow();
    }
}
