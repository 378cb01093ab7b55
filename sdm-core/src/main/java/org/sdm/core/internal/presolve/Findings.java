package org.sdm.core.internal.presolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.IntStream;
import org.sdm.api.rows.Rows;

/** Finds the rows and variables that a program can do without. */
final class Findings {
    private final Program program;
    private final BitSet removedRows = new BitSet();
    private final BitSet fixed = new BitSet();
    private final double[] fixedValues;
    private final List<Integer> fixingOrder = new ArrayList<>();
    private final Map<Integer, Interval> tightenedVariables = new HashMap<>();
    private final Map<Integer, Interval> mergedRows = new HashMap<>();
    private List<Rows> transposes = List.of();

    private Findings(Program program) {
        this.program = program;
        fixedValues = new double[program.problem().variables()];
    }

    /** Returns the findings, unless there are none or the constraints conflict. */
    static Optional<Findings> find(Program program) {
        Findings found = new Findings(program);
        // Merging fixes no variable and shortens no row, so nothing is left to find after it.
        boolean consistent = found.fixByBounds() && found.removeShortRows() && found.mergeDuplicates();
        return consistent && !(found.fixed.isEmpty() && found.removedRows.isEmpty())
                ? Optional.of(found)
                : Optional.empty();
    }

    Program program() {
        return program;
    }

    int[] freeVariables() {
        return IntStream.range(0, fixedValues.length).filter(k -> !fixed.get(k)).toArray();
    }

    /** Returns the fixed variables, in the order in which they became so. */
    List<Integer> fixingOrder() {
        return fixingOrder;
    }

    /** Returns a new x that holds the fixed values, and 0 elsewhere. */
    double[] fixedPoint() {
        return fixedValues.clone();
    }

    int[] keptRows(int family) {
        return IntStream.range(program.start(family), program.start(family + 1))
                .filter(row -> !removedRows.get(row))
                .toArray();
    }

    Interval boundsOf(int variable) {
        Interval tightened = tightenedVariables.get(variable);
        return tightened != null ? tightened : new Interval(program.lower(variable), program.upper(variable));
    }

    /** Returns the bounds of a row into which others were merged. */
    Optional<Interval> merged(int row) {
        return Optional.ofNullable(mergedRows.get(row));
    }

    FreeRow newRow() {
        return new FreeRow(program, fixed, fixedValues);
    }

    private boolean fixByBounds() {
        for (int k = 0; k < fixedValues.length; k++) {
            if (program.lower(k) > program.upper(k)) {
                return false;
            }
            if (program.lower(k) == program.upper(k)) {
                fix(k, program.lower(k));
            }
        }
        return true;
    }

    private void fix(int variable, double value) {
        fixed.set(variable);
        fixedValues[variable] = value;
        fixingOrder.add(variable);
    }

    /** Removes empty and singleton rows, and those that become so as the singletons fix variables. */
    private boolean removeShortRows() {
        FreeRow row = newRow();
        int[] sizes = new int[program.rows()];
        Queue<Integer> shortRows = new ArrayDeque<>();
        for (int j = 0; j < sizes.length; j++) {
            sizes[j] = row.read(j).size();
            if (program.familyOf(j).lower(program.inFamily(j))
                    > program.familyOf(j).upper(program.inFamily(j))) {
                return false;
            }
            if (sizes[j] <= 1) {
                shortRows.add(j);
            }
        }
        while (!shortRows.isEmpty()) {
            removedRows.set(row.read(shortRows.remove()).index());
            if (row.size() == 0) {
                if (!new Interval(0, 0).absorb(row, 1)) {
                    return false;
                }
                continue;
            }
            int k = row.column(0);
            Interval bounds = boundsOf(k);
            tightenedVariables.put(k, bounds);
            if (!bounds.absorb(row, row.value(0))) {
                return false;
            }
            if (bounds.lower() == bounds.upper()) {
                fix(k, bounds.lower());
                shortenRowsOf(k, sizes, shortRows);
            }
        }
        return true;
    }

    private void shortenRowsOf(int variable, int[] sizes, Queue<Integer> shortRows) {
        if (transposes.isEmpty()) {
            transposes = program.families().stream()
                    .map(family -> family.rows().transpose())
                    .toList();
        }
        for (int f = 0; f < transposes.size(); f++) {
            int[] rows = new int[transposes.get(f).nonzeros(variable)];
            double[] values = new double[rows.length];
            int count = transposes.get(f).copyRow(variable, rows, values);
            for (int e = 0; e < count; e++) {
                int row = program.start(f) + rows[e];
                if (values[e] != 0 && --sizes[row] == 1) {
                    shortRows.add(row);
                }
            }
        }
    }

    /** Merges each row into the first of which it is a multiple. */
    private boolean mergeDuplicates() {
        FreeRow row = newRow();
        FreeRow first = newRow();
        FirstRows seen = new FirstRows(program.rows());
        for (int j = removedRows.nextClearBit(0); j < program.rows(); j = removedRows.nextClearBit(j + 1)) {
            int earlier = seen.firstWith(row.read(j).directionHash(), j);
            if (earlier == j) {
                continue;
            }
            double factor = row.value(0) / first.read(earlier).value(0);
            if (row.isMultiple(factor, first)) {
                removedRows.set(j);
                Interval bounds =
                        mergedRows.computeIfAbsent(earlier, key -> new Interval(first.lower(), first.upper()));
                if (!bounds.absorb(row, factor)) {
                    return false;
                }
            }
        }
        return true;
    }
}
