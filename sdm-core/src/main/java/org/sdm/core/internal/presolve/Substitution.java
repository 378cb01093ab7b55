package org.sdm.core.internal.presolve;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.log.Loggers;
import org.sdm.spi.Reduction;
import org.slf4j.Logger;

/** Shrinks a sparse linear or quadratic program by {@link Eliminations}, where that repays setting up and checking twice. */
public final class Substitution implements Reduction {
    private static final Logger LOG = Loggers.of(Substitution.class);

    // The rules need short rows or columns, which a matrix with more entries than this for each hardly has.
    private static final long MOST_ENTRIES_PER_LINE = 20;
    // With this many rows a variable, the working set drops rows for less than a search costs.
    private static final long ROWS_PER_VARIABLE_TO_SKIP = 5;
    // The same for variables, of which pricing leaves out nearly all.
    private static final long VARIABLES_PER_ROW_TO_SKIP = 100;
    // The links, the way back and the new matrix take about 60 bytes an entry, and may have a third of the heap.
    private static final long HEAP_PER_ENTRY = 180;
    // The search and the second set-up cost a few of a finish's dozens of Newton steps.
    private static final double LEAST_SHARE_REMOVED = 0.1;
    // Fewer rows, columns and entries than this take under a millisecond of a solve.
    private static final long LEAST_REMOVED = 200;

    @Override
    public String id() {
        return "substitution";
    }

    @Override
    public Optional<Reduced> reduce(Problem problem) {
        try {
            return mayPay(problem) ? Program.of(problem).flatMap(Substitution::reduce) : Optional.empty();
        } catch (IllegalArgumentException overflow) {
            LOG.debug("the numbers are too large to substitute", overflow);
            return Optional.empty();
        }
    }

    private static boolean mayPay(Problem problem) {
        long rows = problem.terms().stream().mapToLong(Terms::size).sum();
        // A disjoint family would lose its fast sweep.
        return rows > 0
                && rows < ROWS_PER_VARIABLE_TO_SKIP * problem.variables()
                && problem.variables() < VARIABLES_PER_ROW_TO_SKIP * rows
                && problem.diagonal().strongConvexity() == 0
                && problem.terms().stream()
                        .noneMatch(
                                family -> family.isDisjoint() || family.rows().isStreamed());
    }

    private static Optional<Reduced> reduce(Program program) {
        Problem problem = program.problem();
        long entries = problem.terms().stream()
                .mapToLong(family -> family.rows().nonzeros())
                .sum();
        if (entries
                > Math.min(
                        MOST_ENTRIES_PER_LINE * ((long) program.rows() + problem.variables()),
                        Runtime.getRuntime().maxMemory() / HEAP_PER_ENTRY)) {
            return Optional.empty();
        }
        ShrinkingProgram shrinking = new ShrinkingProgram(program, Math.toIntExact(entries));
        long before = shrinking.size();
        boolean consistent = new Eliminations(shrinking, curved(program)).run();
        long ofQuadratic = program.quadratic()
                .map(quadratic -> quadratic.matrix().nonzeros())
                .orElse(0L);
        return consistent
                        && before - shrinking.size()
                                >= Math.max(LEAST_REMOVED, LEAST_SHARE_REMOVED * (before + ofQuadratic))
                ? Optional.of(new ShrunkProgram(program, shrinking))
                : Optional.empty();
    }

    private static BitSet curved(Program program) {
        BitSet curved = new BitSet();
        Rows matrix = program.quadratic().map(Quadratic::matrix).orElse(null);
        IntStream.range(0, program.problem().variables())
                .filter(k ->
                        program.problem().diagonal().curvature(k) > 0 || matrix != null && matrix.squaredNorm(k) > 0)
                .forEach(curved::set);
        return curved;
    }
}
