package org.sdm.prox.internal.calculus;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.SmoothFunction;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.vector.Differentiable;
import org.sdm.prox.internal.vector.Groups;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/**
 * φ(x) = Σ f_j(x on group j) over disjoint groups. The prox and the conjugate go group by group; the other coordinates
 * are free, so φ* is finite only where they are 0.
 */
public final class SeparableSum implements Prox {
    private final List<Prox> parts;
    private final Groups groups;

    /** Takes one group of positions for each operator. */
    public SeparableSum(List<Prox> parts, int[][] groups) {
        Require.that(parts.size() == groups.length, parts.size() + " operators, but " + groups.length + " groups");
        this.parts = List.copyOf(parts);
        this.groups = new Groups(groups);
        for (int j = 0; j < groups.length; j++) {
            parts.get(j).checkDimension(groups[j].length);
        }
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int j = 0; j < parts.size(); j++) {
            sum += parts.get(j).value(groups.gather(j, x));
        }
        return sum;
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        groups.map(x, (part, j) -> parts.get(j).prox(part, step, part), out);
    }

    @Override
    public void projectToDomain(double[] x, double[] out) {
        groups.map(x, (part, j) -> parts.get(j).projectToDomain(part, part), out);
    }

    @Override
    public double conjugate(double[] y) {
        double sum = groups.support(y) ? 0 : Double.POSITIVE_INFINITY;
        for (int j = 0; j < parts.size(); j++) {
            sum += parts.get(j).conjugate(groups.gather(j, y));
        }
        return sum;
    }

    @Override
    public double smoothness() {
        return parts.stream().mapToDouble(Prox::smoothness).max().orElse(0);
    }

    @Override
    public void checkDimension(int dimension) {
        groups.checkDimension(dimension);
    }

    @Override
    public Optional<SmoothFunction> asSmooth(int dimension) {
        List<SmoothFunction> smooth = IntStream.range(0, parts.size())
                .mapToObj(j -> parts.get(j).asSmooth(groups.size(j)))
                .flatMap(Optional::stream)
                .toList();
        return smooth.size() < parts.size()
                ? Optional.empty()
                : Optional.of(new Differentiable(this, x -> gradient(smooth, x), 0));
    }

    private double[] gradient(List<SmoothFunction> smooth, double[] x) {
        double[] gradient = new double[x.length];
        for (int j = 0; j < smooth.size(); j++) {
            groups.scatter(j, Differentiable.gradientOf(smooth.get(j), groups.gather(j, x)), gradient);
        }
        return gradient;
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        Problem.Builder program = Problem.builder(dimension);
        IntStream.range(0, parts.size()).forEach(j -> program.terms(groups.terms(dimension, j, j + 1, parts.get(j))));
        return Optional.of(program.build());
    }

    /** Provides {@code separable-sum}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "separable-sum",
                    "Σ f_j(x on group j), over disjoint groups",
                    Parameter.required("of", Parameter.Type.OPERATORS, "the operators f_j"),
                    Parameter.required("groups", Parameter.Type.GROUPS, "the variables of each operator"));
        }

        @Override
        public Prox create(Arguments arguments) {
            return new SeparableSum(arguments.operators("of"), arguments.groups("groups"));
        }
    }
}
