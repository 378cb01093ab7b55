package org.sdm.core.internal.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Composite;
import org.sdm.api.Constraints;
import org.sdm.api.FiniteSum;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.Smooth;
import org.sdm.api.SmoothFunction;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.iterate.Coordinates;
import org.sdm.internal.numerics.Vectors;

/** The objective as a sum of functions of rows, of blocks of rows and of single variables, and a linear cost. */
final class Summands {
    /**
     * A function of each row's product with x.
     *
     */
    record Scalars(Rows rows, IntFunction<Tails> tails) {}

    /**
     * A function of each block of consecutive rows.
     *
     * @param slopes the slopes that each takes
     * @param fall what it means if they keep falling; empty for blocks that are not asked whether they do
     */
    record Blocks(
            Rows rows,
            int count,
            IntUnaryOperator starts,
            IntFunction<ConvexSet> slopes,
            Optional<Verdict.Descent> fall) {
        int start(int j) {
            return starts.applyAsInt(j);
        }

        boolean mayFall() {
            return fall.isPresent();
        }

        int size(int j) {
            return start(j + 1) - start(j);
        }
    }

    private final Problem problem;
    private final Coordinates coordinates;
    private final Tails penalty;
    private final double[] cost;
    private final List<Scalars> scalars = new ArrayList<>();
    private final List<Blocks> blocks = new ArrayList<>();

    /** Takes a problem whose f is not merely sampled. */
    Summands(Problem problem, Families families, Coordinates coordinates) {
        this.problem = problem;
        this.coordinates = coordinates;
        penalty = problem.regularizer() instanceof Regularizer.Separable given ? Tails.of(given.penalty()) : Tails.FLAT;
        cost = Vectors.of(problem.variables(), problem.diagonal()::linear);
        families.all().forEach(this::add);
        problem.smooth().map(Smooth::parts).orElse(List.of()).forEach(part -> add((SmoothFunction) part));
    }

    private void add(Terms family) {
        if (family instanceof Constraints linear) {
            scalars.add(new Scalars(linear.rows(), j -> Tails.between(linear.lower(j), linear.upper(j))));
        } else if (family instanceof RowTerms terms) {
            Tails tails = Tails.of(terms.function());
            scalars.add(new Scalars(terms.rows(), j -> tails.scaled(terms.weight(j), terms.scale(j))));
        } else {
            BlockTerms terms = (BlockTerms) family;
            blocks.add(new Blocks(
                    terms.rows(),
                    terms.size(),
                    terms::start,
                    j -> new Slopes(terms.function(), terms.weight(j)),
                    Optional.empty()));
        }
    }

    private void add(SmoothFunction part) {
        if (part instanceof Quadratic quadratic) {
            Vectors.addTo(cost, 1, Vectors.of(cost.length, quadratic::linear));
            scalars.add(new Scalars(quadratic.matrix(), j -> Tails.STEEP));
        } else if (part instanceof LinearModel model) {
            Memo<Double, Tails> tails = new Memo<>(target -> Tails.of(model.loss(), target));
            boolean quadratic = model.loss().isQuadratic();
            scalars.add(new Scalars(model.rows(), i -> (quadratic ? Tails.STEEP : tails.at(model.target(i)))
                    .scaled(model.weight(i), 1)));
        } else if (part instanceof Composite composite) {
            Rows rows = composite.rows();
            if (rows.size() == composite.blocks()) {
                Memo<SmoothFunction, Tails> tails = new Memo<>(Tails::of);
                scalars.add(new Scalars(rows, j -> tails.at(composite.outer(j))));
            } else {
                Verdict.Descent fall =
                        part instanceof FiniteSum ? Verdict.Descent.SEPARATION : Verdict.Descent.TO_A_LIMIT;
                blocks.add(new Blocks(
                        rows,
                        composite.blocks(),
                        composite::start,
                        j -> new Gradients(composite.outer(j)),
                        Optional.of(fall)));
            }
        } else {
            Rows all =
                    Rows.selection(cost.length, IntStream.range(0, cost.length).toArray());
            blocks.add(new Blocks(all, 1, j -> j * cost.length, j -> new Gradients(part), Optional.empty()));
        }
    }

    /** Returns whether some summand may keep falling where its slope dies out. */
    boolean mayKeepFalling() {
        return penalty.fallingSide() != 0
                || blocks.stream().anyMatch(Blocks::mayFall)
                || scalars.stream()
                        .anyMatch(group -> IntStream.range(0, group.rows().size())
                                .anyMatch(j -> group.tails().apply(j).fallingSide() != 0));
    }

    /** Returns the sum of the absolute entries of each variable's column. */
    double[] columnSizes() {
        RowSum sum = new RowSum(cost.length);
        Stream.concat(scalars.stream().map(Scalars::rows), blocks.stream().map(Blocks::rows))
                .forEach(rows -> IntStream.range(0, rows.size()).forEach(j -> sum.add(rows, j, 1)));
        return sum.size;
    }

    int variables() {
        return cost.length;
    }

    double cost(int k) {
        return cost[k];
    }

    /** Returns the tails of what depends on x_k alone, without its cost. */
    Tails own(int k) {
        if (problem.diagonal().curvature(k) > 0) {
            return Tails.STEEP;
        }
        Tails penalized = problem.regularizer() instanceof Regularizer.Separable given
                ? penalty.scaled(given.weights()[k], given.scales()[k])
                : Tails.FLAT;
        return penalized.plus(Tails.between(coordinates.lower(k), coordinates.upper(k)));
    }

    List<Scalars> scalars() {
        return scalars;
    }

    List<Blocks> blocks() {
        return blocks;
    }
}
