package org.sdm.core.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.iterate.Coordinates;
import org.sdm.internal.numerics.Vectors;

/** The demands that a problem makes on x: its constraints, its bounds and the domains of its functions. */
final class Domains {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    // A point must lie in its sets to this share of its image. The faces test it more finely, where there are any.
    private static final double INSIDE = 1e-9;
    // The depths inside open domains are tried in these strides, down to where rounding could fake them.
    private static final double STRIDE = 1e-3;
    private static final double LEAST_DEPTH = 1e-11;

    private final Problem problem;
    private final Families families;
    private final Coordinates coordinates;
    private final ConvexSystem closure;

    Domains(Problem problem, Families families, Coordinates coordinates) {
        this.problem = problem;
        this.families = families;
        this.coordinates = coordinates;
        closure = inset(0);
    }

    /** Returns the demands with every domain closed. There is a linear family, maybe empty, for each family. */
    ConvexSystem closure() {
        return closure;
    }

    /** Returns a point at which the objective is finite, given one that meets the faces of the closure. */
    Optional<double[]> interiorPoint(double[] onEdge, Means meter) {
        if (!hasOpenDomain()) {
            return Optional.of(onEdge).filter(this::isInside);
        }
        double least = LEAST_DEPTH * Math.max(1, largestTerms(onEdge));
        for (double depth = least / LEAST_DEPTH; depth >= least; depth *= STRIDE) {
            Optional<double[]> point =
                    inset(depth).search(meter).point().map(this::withinBounds).filter(this::isInside);
            if (point.isPresent()) {
                return point;
            }
        }
        return Optional.empty();
    }

    double[] withinBounds(double[] x) {
        return Vectors.of(x.length, k -> Vectors.clip(x[k], coordinates.lower(k), coordinates.upper(k)));
    }

    /** Returns whether a function is infinite on the edge of its domain, as −log t is. */
    private boolean hasOpenDomain() {
        return problem.regularizer() instanceof Regularizer.Separable given && isOpen(given.penalty())
                || families.all().stream()
                        .anyMatch(family -> family instanceof RowTerms terms && isOpen(terms.function()))
                || closure.sets().stream().anyMatch(set -> ((Domain) set.set())
                        .openEdge(set.offsets().length)
                        .isPresent());
    }

    private static boolean isOpen(ScalarProx function) {
        return isOpenEnd(function, function.domainLower()) || isOpenEnd(function, function.domainUpper());
    }

    /** Returns the largest sum of absolute terms in a function's argument. */
    private double largestTerms(double[] x) {
        return families.all().stream()
                .filter(family -> !(family instanceof Constraints))
                .mapToDouble(family -> IntStream.range(0, family.rows().size())
                        .mapToDouble(j -> RowSum.size(family.rows(), j, x))
                        .max()
                        .orElse(0))
                .max()
                .orElse(0);
    }

    private boolean isInside(double[] x) {
        return closure.sets().stream().allMatch(set -> isInside(set, x));
    }

    private static boolean isInside(Membership set, double[] x) {
        Domain domain = (Domain) set.set();
        double[] z = set.image(x);
        double[] foot = domain.nearest(z);
        double size = Vectors.norm(set.offsets())
                + Vectors.norm(Vectors.of(z.length, i -> RowSum.size(set.rows(), set.start() + i, x)));
        double allowed = Vectors.clip(Combination.PLAIN_VIOLATION, Combination.CANCELLED * size, INSIDE * size);
        return Vectors.distance(z, foot) <= allowed && domain.function().value(foot) < INFINITY;
    }

    private static boolean isOpenEnd(ScalarProx function, double end) {
        return Double.isFinite(end) && function.value(end) == INFINITY;
    }

    /** Returns the demands with each open domain moved inwards by about this depth. */
    private ConvexSystem inset(double depth) {
        double[] lower = Vectors.of(problem.variables(), coordinates::lower);
        double[] upper = Vectors.of(problem.variables(), coordinates::upper);
        if (depth > 0 && problem.regularizer() instanceof Regularizer.Separable given) {
            for (int k = 0; k < lower.length; k++) {
                if (given.weights()[k] > 0) {
                    lower[k] = Math.max(lower[k], end(given.penalty(), -1, depth) / given.scales()[k]);
                    upper[k] = Math.min(upper[k], end(given.penalty(), 1, depth) / given.scales()[k]);
                }
            }
        }
        List<Membership> sets = new ArrayList<>();
        for (int f = 0; f < families.all().size(); f++) {
            if (families.all().get(f) instanceof BlockTerms blocks) {
                for (int j = 0; j < blocks.size(); j++) {
                    if (blocks.weight(j) > 0) {
                        sets.add(membership(blocks, f, j, depth));
                    }
                }
            }
        }
        List<Constraints> linear =
                families.all().stream().map(family -> linearPart(family, depth)).toList();
        return new ConvexSystem(new LinearSystem(linear, lower, upper), sets);
    }

    private static Membership membership(BlockTerms blocks, int family, int j, double depth) {
        Domain domain = new Domain(blocks.function());
        double[] offsets = Vectors.of(blocks.start(j + 1) - blocks.start(j), i -> blocks.offset(blocks.start(j) + i));
        if (depth > 0) {
            domain.openEdge(offsets.length).ifPresent(edge -> {
                // The prox of a logarithmic barrier lies √step inside.
                double[] inside = new double[edge.length];
                blocks.function().prox(edge, depth * depth, inside);
                Arrays.setAll(offsets, i -> offsets[i] + (inside[i] - edge[i]));
            });
        }
        return new Membership(blocks.rows(), blocks.start(j), offsets, domain, family, j);
    }

    /** Returns the constraints that the family is, or that its scalar function's domain makes, or none. */
    static Constraints linearPart(Terms family, double depth) {
        if (family instanceof Constraints constraints) {
            return constraints;
        }
        if (family instanceof RowTerms terms
                && (terms.function().domainLower() > -INFINITY
                        || terms.function().domainUpper() < INFINITY)) {
            return Constraints.between(
                            terms.rows(),
                            Vectors.of(terms.size(), j -> end(terms, j, -1, depth)),
                            Vectors.of(terms.size(), j -> end(terms, j, 1, depth)))
                    .withNames(terms::name);
        }
        return Constraints.equalTo(Rows.builder().build(family.rows().columns()));
    }

    private static double end(RowTerms terms, int j, int side, double depth) {
        double end = end(terms.function(), side * terms.scale(j) > 0 ? 1 : -1, depth);
        return terms.weight(j) == 0 ? side * INFINITY : (end + terms.offset(j)) / terms.scale(j);
    }

    private static double end(ScalarProx function, int side, double depth) {
        double end = side > 0 ? function.domainUpper() : function.domainLower();
        double half = 0.5 * (function.domainUpper() - function.domainLower());
        return depth > 0 && isOpenEnd(function, end) ? end - side * Math.min(depth, half) : end;
    }
}
