package org.sdm.core.internal.reduce;

import java.util.List;
import java.util.Optional;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.RowTerms;
import org.sdm.api.Smooth;
import org.sdm.api.Terms;
import org.sdm.internal.numerics.system.Lifting;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Reduction;

/**
 * Turns a maximum, an ℓ∞ norm or a sum of the largest over many rows into one more variable, the level, and a term for each
 * row. Few of those bind, and the working set can drop the rest, whereas a block is stepped whole.
 */
final class LevelLifting implements Reduction {
    // A shorter block is stepped or finished whole in milliseconds.
    private static final int FEWEST_ROWS = 500;
    // About as many rows bind as there are variables, so with fewer rows than this there is little to drop.
    private static final long ROWS_PER_VARIABLE = 4;

    @Override
    public String id() {
        return "lifting";
    }

    @Override
    public Optional<Reduced> reduce(Problem problem) {
        // Any other f would lose its summands in a wider problem.
        boolean widens = problem.smooth().map(Smooth::parts).orElse(List.of()).stream()
                .allMatch(part -> part instanceof LinearModel || part instanceof Quadratic);
        List<Terms> chosen = problem.terms().stream()
                .filter(family -> widens && family instanceof BlockTerms blocks && hasLevels(blocks))
                .toList();
        return chosen.isEmpty()
                ? Optional.empty()
                : Lifting.of(problem, chosen::contains).map(Lifted::new);
    }

    private static boolean hasLevels(BlockTerms blocks) {
        long fewest = Math.max(FEWEST_ROWS, ROWS_PER_VARIABLE * blocks.rows().columns());
        if (blocks.size() == 0
                || blocks.rows().size() < fewest * blocks.size()
                || blocks.rows().isStreamed()) {
            return false;
        }
        int size = blocks.start(1);
        Problem alone = Problem.builder(size)
                .terms(BlockTerms.whole(size, blocks.function()))
                .build();
        return blocks.function()
                .asProgram(size)
                .flatMap(program -> program.terms().stream().anyMatch(BlockTerms.class::isInstance)
                        ? Lifting.of(alone, all -> true).map(Lifting::problem)
                        : Optional.of(program))
                .filter(lifted -> lifted.variables() == size + 1)
                .filter(lifted -> lifted.terms().stream().allMatch(LevelLifting::isPiecewiseLinear))
                .isPresent();
    }

    private static boolean isPiecewiseLinear(Terms family) {
        return family instanceof Constraints
                || family instanceof RowTerms rows && rows.function().pieces().isPresent();
    }

    private record Lifted(Lifting lifting) implements Reduced {
        @Override
        public Optional<Problem> problem() {
            return Optional.of(lifting.problem());
        }

        @Override
        public double[] restore(double[] x) {
            return lifting.restore(x);
        }

        @Override
        public PrimalDual restore(PrimalDual point, double tolerance) {
            return lifting.restore(point);
        }
    }
}
