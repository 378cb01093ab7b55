package org.sdm.apps.cli.commands.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.sdm.apps.internal.text.UserText;

/** A row for each setting. With several seeds it holds the medians, and the range follows in two more. */
final class ComparisonTable {
    private static final String GAP = "  ";

    /** The setting and the status, which are text and so align to the left. */
    private static final int TEXT_COLUMNS = 2;

    private final List<Measure> measures;
    private final List<List<String>> rows = new ArrayList<>();

    ComparisonTable(List<Entrant> entrants) {
        boolean factored = entrants.stream()
                .flatMap(entrant -> entrant.runs().stream())
                .anyMatch(run -> run.outcome().work().factorizations() > 0);
        measures = Arrays.stream(Measure.values())
                .filter(measure -> factored || measure != Measure.FACTORIZATIONS)
                .toList();
        addRow("setting", "status", Measure::id);
        for (Entrant entrant : entrants) {
            if (!entrant.runs().isEmpty()) {
                addFigures(entrant.name(), entrant.status(), entrant, Spread::median);
            }
            if (entrant.runs().size() > 1) {
                addFigures(GAP + "min", "", entrant, Spread::min);
                addFigures(GAP + "max", "", entrant, Spread::max);
            }
            entrant.refusal().ifPresent(reason -> rows.add(List.of(entrant.name(), Entrant.REFUSED + ": " + reason)));
        }
    }

    private void addFigures(String name, String status, Entrant entrant, ToDoubleFunction<Spread> figure) {
        addRow(name, status, measure -> measure.show(figure.applyAsDouble(entrant.spread(measure))));
    }

    private void addRow(String name, String status, Function<Measure, String> cell) {
        rows.add(Stream.concat(Stream.of(name, status), measures.stream().map(cell))
                .toList());
    }

    @Override
    public String toString() {
        int[] widths = new int[TEXT_COLUMNS + measures.size()];
        for (List<String> row : rows) {
            // The reason for a refusal runs across the other columns.
            int aligned = row.size() == widths.length ? widths.length : 1;
            for (int k = 0; k < aligned; k++) {
                widths[k] = Math.max(widths[k], row.get(k).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            List<String> cells = new ArrayList<>();
            for (int k = 0; k < row.size(); k++) {
                String padding = " ".repeat(Math.max(0, widths[k] - row.get(k).length()));
                cells.add(k < TEXT_COLUMNS ? row.get(k) + padding : padding + row.get(k));
            }
            text.append(UserText.printable(String.join(GAP, cells))).append('\n');
        }
        return text.toString();
    }
}
