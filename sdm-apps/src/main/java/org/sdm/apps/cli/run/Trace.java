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
    private final List<Check> checks = new ArrayList<>();

    /** The setting's name tells this trace from others of the same task; it is empty if there are none. */
    public Trace(String setting) {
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

    /** Returns the work at each check. Parts follow each other, and their passes count as the mean, as in a result. */
    public double[] passes() {
        long parts = checks.stream().map(Check::part).distinct().count();
        Map<String, Double> byPart = new HashMap<>();
        double[] passes = new double[checks.size()];
        double total = 0;
        for (int k = 0; k < passes.length; k++) {
            Check check = checks.get(k);
            total += (check.progress().passes() - byPart.getOrDefault(check.part(), 0.0)) / (double) parts;
            byPart.put(check.part(), check.progress().passes());
            passes[k] = total;
        }
        return passes;
    }

    /** Returns one measure at each check. */
    public double[] measure(ToDoubleFunction<Accuracy> measure) {
        return checks.stream()
                .map(check -> check.progress().accuracy())
                .mapToDouble(measure)
                .toArray();
    }

    /** Writes a row for each check. The columns {@code setting} and {@code part} come last, and only if needed. */
    public static void save(List<Trace> traces, AtomicFile file) {
        boolean settings = traces.stream().anyMatch(trace -> !trace.setting.isEmpty());
        boolean parts = traces.stream().flatMap(trace -> trace.checks.stream()).anyMatch(check -> !check.part()
                .isEmpty());
        file.writeText(out -> {
            CsvOutput csv = new CsvOutput(out);
            MEASURES.forEach(csv::text);
            endRow(csv, settings, "setting", parts, "part");
            for (Trace trace : traces) {
                for (Check check : trace.checks) {
                    addMeasures(csv, check.progress());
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
