package org.sdm.bench.programs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes a Markdown table of the problems, and one of the totals. */
final class Report {
    /** Times well below the shift hardly count, so the mean reflects the hard problems and the failures. */
    private static final double SHIFT_SECONDS = 1;

    private final List<Case> cases;
    private final Map<String, Map<Case, Outcome>> columns = new LinkedHashMap<>();

    Report(List<Case> cases) {
        this.cases = cases;
    }

    /** Adds outcomes to a solver's column, keeping the better where it has one already. */
    void add(String solver, Map<Case, Outcome> outcomes) {
        Map<Case, Outcome> column = columns.computeIfAbsent(solver, title -> new HashMap<>());
        outcomes.forEach((problem, outcome) -> column.merge(problem, outcome, Outcome::better));
    }

    String markdown() {
        return problems() + "\n" + totals();
    }

    /** (Π (t_i + shift))^(1/n) − shift. */
    static double shiftedGeometricMean(List<Outcome> outcomes, double shift) {
        double sum = outcomes.stream()
                .mapToDouble(outcome -> Math.log1p(outcome.seconds() / shift))
                .sum();
        return shift * Math.expm1(sum / outcomes.size());
    }

    static String milliseconds(double seconds) {
        return format("%.2f ms", 1000 * seconds);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private String problems() {
        List<String> header = new ArrayList<>(List.of("Set", "Problem"));
        header.addAll(columns.keySet());
        StringBuilder table = table(header);
        for (Case problem : cases) {
            List<String> row = new ArrayList<>(List.of(problem.set().title, problem.name()));
            for (Map<Case, Outcome> column : columns.values()) {
                Outcome outcome = column.get(problem);
                row.add(outcome == null ? "not taken" : outcome.text());
            }
            table.append(line(row));
        }
        return table.toString();
    }

    private String totals() {
        StringBuilder table = table(List.of("Set", "Solver", "Solved", "Mean, shift " + SHIFT_SECONDS + " s"));
        cases.stream().map(Case::set).distinct().forEach(set -> table.append(total(set)));
        return table.toString();
    }

    /** A solver gets no mean over a set that it takes only a part of. */
    private String total(ProgramSet set) {
        List<Case> members =
                cases.stream().filter(problem -> problem.set() == set).toList();
        StringBuilder rows = new StringBuilder();
        columns.forEach((solver, column) -> {
            List<Outcome> outcomes = members.stream()
                    .filter(column::containsKey)
                    .map(column::get)
                    .toList();
            long solved = outcomes.stream().filter(Outcome::solved).count();
            String mean = outcomes.size() < members.size()
                    ? "takes only " + outcomes.size()
                    : milliseconds(shiftedGeometricMean(outcomes, SHIFT_SECONDS));
            rows.append(line(List.of(set.title, solver, solved + " of " + members.size(), mean)));
        });
        return rows.toString();
    }

    private static StringBuilder table(List<String> header) {
        return new StringBuilder(line(header)).append(line(Collections.nCopies(header.size(), "---")));
    }

    private static String line(List<String> cells) {
        return cells.stream().map(cell -> format("%-26s", cell)).collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
