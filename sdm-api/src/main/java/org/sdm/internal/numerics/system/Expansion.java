package org.sdm.internal.numerics.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Diagonal;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.internal.numerics.Vectors;

/** Blocks of one size, with t = A_j x − b_j put into their program. Each family of the program becomes one for all blocks. */
final class Expansion {
    // A product of two matrices that has more than this multiple of their entries is not formed.
    private static final double MOST_GROWTH = 8;

    private final BlockTerms terms;
    private final int[] blocks;
    private final int size;
    private final Problem program;
    private final Regularizer.Separable bounds;
    private final List<Terms> families;
    private final int ownVariables;

    private Expansion(BlockTerms terms, int[] blocks, int size, Problem program) {
        this.terms = terms;
        this.blocks = blocks;
        this.size = size;
        this.program = program;
        ownVariables = program.variables() - size;
        bounds = (Regularizer.Separable) program.regularizer();
        families = new ArrayList<>(program.terms());
        int[] bounded = IntStream.range(0, size).filter(k -> !bounds.ignores(k)).toArray();
        if (bounded.length > 0) {
            families.add(Constraints.between(
                    Rows.selection(program.variables(), bounded),
                    Vectors.of(bounded.length, i -> bounds.lower()[bounded[i]]),
                    Vectors.of(bounded.length, i -> bounds.upper()[bounded[i]])));
        }
    }

    /** Returns one expansion for each size of block, or nothing if a size has no program or the rows are too large to copy. */
    static Optional<List<Expansion>> of(BlockTerms terms) {
        if (terms.rows().isStreamed()) {
            return Optional.empty();
        }
        Map<Integer, IntStream.Builder> bySize = new TreeMap<>();
        for (int j = 0; j < terms.size(); j++) {
            if (terms.weight(j) > 0) {
                bySize.computeIfAbsent(terms.start(j + 1) - terms.start(j), size -> IntStream.builder())
                        .add(j);
            }
        }
        double rowLength = Vectors.ratio(terms.rows().nonzeros(), terms.rows().size());
        List<Expansion> expansions = new ArrayList<>();
        for (Map.Entry<Integer, IntStream.Builder> group : bySize.entrySet()) {
            int size = group.getKey();
            Problem program = terms.function().asProgram(size).orElse(null);
            if (program == null || !isProgram(program, size)) {
                return Optional.empty();
            }
            double entries = program.terms().stream()
                    .mapToDouble(family -> family.rows().nonzeros())
                    .sum();
            boolean fills = entries * rowLength > MOST_GROWTH * (entries + size * rowLength);
            expansions.add(new Expansion(
                    terms, group.getValue().build().toArray(), size, fills ? onCopy(terms.function(), size) : program));
        }
        return Optional.of(expansions);
    }

    private static boolean isProgram(Problem program, int size) {
        return program.variables() >= size
                && program.smooth().isEmpty()
                && program.diagonal().smoothness() == 0
                && program.regularizer() instanceof Regularizer.Separable bounds
                && Vectors.largest(bounds.weights()) == 0;
    }

    /** Returns φ(s) subject to s = t, which keeps φ's matrix apart from the block's. */
    private static Problem onCopy(Prox function, int size) {
        RowsBuilder differences = Rows.builder();
        IntStream.range(0, size)
                .forEach(k -> differences.add(k, 1).add(size + k, -1).endRow());
        return Problem.builder(2 * size)
                .terms(Constraints.equalTo(differences.build(2 * size), new double[size]))
                .terms(BlockTerms.of(
                        Rows.selection(2 * size, IntStream.range(size, 2 * size).toArray()), function))
                .build();
    }

    /** Adds every block's own variables, costs and bounds, and returns the families that remain to be added. */
    List<Terms> addVariablesTo(LiftedParts parts) {
        int first = parts.addVariables(Math.multiplyExact(blocks.length, ownVariables));
        Diagonal costs = program.diagonal();
        for (int b = 0, variable = first; b < blocks.length; b++) {
            double weight = terms.weight(blocks[b]);
            parts.addConstant(weight * costs.constant());
            for (int k = 0, row = terms.start(blocks[b]); k < size; k++, row++) {
                if (costs.linear(k) != 0) {
                    parts.addCost(weight * costs.linear(k), terms.rows(), row, terms.offset(row));
                }
            }
            for (int k = size; k < program.variables(); k++, variable++) {
                parts.addCost(weight * costs.linear(k), variable);
                parts.bound(variable, bounds.lower()[k], bounds.upper()[k]);
            }
        }
        return families.stream()
                .map(family -> placed(
                        family,
                        view(family.rows(), first).orElseGet(() -> product(family.rows(), first, parts.variables()))))
                .toList();
    }

    /** Returns the blocks' own matrix, uncopied, where the program's rows are t_i, or t_i + c·s for a single block. */
    private Optional<Rows> view(Rows inner, int first) {
        if (inner.size() != size || blocks.length < terms.size()) {
            return Optional.empty();
        }
        int[] columns = new int[Math.max(2, inner.maxNonzeros())];
        double[] values = new double[columns.length];
        int length = inner.copyRow(0, columns, values);
        int shared = columns[1];
        double factor = values[1];
        boolean plain = length == 1 || length == 2 && shared >= size && blocks.length == 1;
        for (int i = 0; plain && i < size; i++) {
            plain = inner.copyRow(i, columns, values) == length
                    && columns[0] == i
                    && values[0] == 1
                    && columns[1] == shared
                    && values[1] == factor;
        }
        return !plain
                ? Optional.empty()
                : Optional.of(
                        length == 1
                                ? terms.rows()
                                : terms.rows()
                                        .withColumns(first + shared - size)
                                        .withConstantColumn(factor));
    }

    private Rows product(Rows inner, int first, int width) {
        int[] places = new int[inner.maxNonzeros()];
        double[] factors = new double[places.length];
        int[] columns = new int[terms.rows().maxNonzeros()];
        double[] values = new double[columns.length];
        RowsBuilder product = Rows.builder();
        for (int b = 0; b < blocks.length; b++) {
            for (int row = 0; row < inner.size(); row++) {
                for (int e = 0, count = inner.copyRow(row, places, factors); e < count; e++) {
                    if (places[e] >= size) {
                        product.add(first + b * ownVariables + places[e] - size, factors[e]);
                    } else if (factors[e] != 0) {
                        int length = terms.rows().copyRow(terms.start(blocks[b]) + places[e], columns, values);
                        for (int i = 0; i < length; i++) {
                            product.add(columns[i], factors[e] * values[i]);
                        }
                    }
                }
                product.endRow();
            }
        }
        return product.build(width);
    }

    /** Returns a family of the program, repeated for every block with that block's weight and offsets. */
    private Terms placed(Terms family, Rows rows) {
        int each = family.rows().size();
        double[] shifts = shifts(family.rows());
        if (family instanceof Constraints set) {
            return Constraints.between(
                    rows,
                    Vectors.of(shifts.length, i -> set.lower(i % each) + shifts[i]),
                    Vectors.of(shifts.length, i -> set.upper(i % each) + shifts[i]));
        }
        if (family instanceof RowTerms own) {
            return RowTerms.of(rows, own.function())
                    .withWeights(Vectors.of(shifts.length, i -> terms.weight(blocks[i / each]) * own.weight(i % each)))
                    .withScales(Vectors.of(shifts.length, i -> own.scale(i % each)))
                    .withOffsets(
                            Vectors.of(shifts.length, i -> own.offset(i % each) + own.scale(i % each) * shifts[i]));
        }
        BlockTerms own = (BlockTerms) family;
        int count = own.size();
        int[] sizes = new int[blocks.length * count];
        Arrays.setAll(sizes, j -> own.start(j % count + 1) - own.start(j % count));
        return BlockTerms.of(rows, sizes, own.function())
                .withWeights(Vectors.of(sizes.length, j -> terms.weight(blocks[j / count]) * own.weight(j % count)))
                .withOffsets(Vectors.of(shifts.length, i -> own.offset(i % each) + shifts[i]));
    }

    /** Returns the rows' values at (b_j, 0), block after block. */
    private double[] shifts(Rows inner) {
        double[] shifts = new double[Math.multiplyExact(blocks.length, inner.size())];
        for (int b = 0, at = 0; b < blocks.length; b++) {
            int start = terms.start(blocks[b]);
            int[] places = new int[inner.maxNonzeros()];
            double[] factors = new double[places.length];
            for (int row = 0; row < inner.size(); row++, at++) {
                for (int e = 0, count = inner.copyRow(row, places, factors); e < count && places[e] < size; e++) {
                    shifts[at] += factors[e] * terms.offset(start + places[e]);
                }
            }
        }
        return shifts;
    }

    /** Writes β_j = w_j·c + Σ Fᵀy on t, for the program's costs c and its families F with their duals y. */
    void writeDuals(double[][] ofFamilies, boolean withCosts, double[] duals) {
        double[] pull = new double[program.variables()];
        for (int b = 0; b < blocks.length; b++) {
            double weight = withCosts ? terms.weight(blocks[b]) : 0;
            Arrays.setAll(pull, k -> weight * program.diagonal().linear(k));
            for (int f = 0; f < families.size(); f++) {
                Rows inner = families.get(f).rows();
                for (int row = 0; row < inner.size(); row++) {
                    inner.addTo(row, ofFamilies[f][b * inner.size() + row], pull);
                }
            }
            System.arraycopy(pull, 0, duals, terms.start(blocks[b]), size);
        }
    }
}
