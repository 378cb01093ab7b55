package org.sdm.core.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Ray;
import org.sdm.api.rows.Rows;
import org.sdm.core.Plain;
import org.sdm.oracles.Losses;
import org.sdm.prox.Calculus;

/**
 * A problem over one to three sets whose status is planted. The sets' edges meet at one point, where a positive sum g
 * of their normals shows that g·x can be no larger. A floor on g·x then leaves no point, or only such points.
 */
final class PlantedSets {
    enum Kind {
        FEASIBLE,
        BARELY_FEASIBLE,
        BOUNDED,
        INFEASIBLE,
        BARELY_INFEASIBLE,
        INFEASIBLE_WITH_A_RAY,
        UNBOUNDED
    }

    /** How the variables are changed: x = shift + units·u, or the second column becomes the first plus 1e-9 of itself. */
    enum Disguise {
        NONE,
        REGULARIZER,
        TINY,
        HUGE,
        MIXED_UNITS,
        OFFSET,
        NEARLY_DEPENDENT
    }

    private final List<Specimen> sets = new ArrayList<>();
    private final List<double[][]> matrices = new ArrayList<>();
    private final List<double[]> offsets = new ArrayList<>();
    private final double[] cost;
    private final double[] floorRow;
    private final double floor;
    private final Problem problem;
    private final boolean regularized;

    PlantedSets(Kind kind, Specimen.Shape shape, Disguise disguise, int seed) {
        Random random =
                new Random(1_000_003L * seed + 1009L * shape.ordinal() + 31L * disguise.ordinal() + kind.ordinal());
        regularized = disguise == Disguise.REGULARIZER;
        sets.add(Specimen.of(shape, random));
        for (int more = regularized ? 0 : random.nextInt(3); more > 0; more--) {
            sets.add(Specimen.of(Specimen.Shape.values()[random.nextInt(Specimen.Shape.values().length)], random));
        }
        if (disguise == Disguise.NEARLY_DEPENDENT || random.nextBoolean()) {
            sets.replaceAll(Specimen::atApex);
        }
        boolean inside = kind == Kind.FEASIBLE || kind == Kind.UNBOUNDED;
        // The last variable is the planted ray, if there is one.
        int width = regularized ? sets.get(0).edge().length + 1 : 3 + random.nextInt(8);
        int last = width - 1;
        boolean hasRay = kind == Kind.UNBOUNDED || kind == Kind.INFEASIBLE_WITH_A_RAY;
        double[] point = Plain.vector(width, k -> random.nextGaussian());
        double[] g = new double[width];
        for (Specimen set : sets) {
            double[] z = inside ? set.inner() : set.edge();
            double[][] a = new double[z.length][];
            Arrays.setAll(
                    a,
                    i -> Plain.vector(
                            width,
                            k -> regularized
                                    ? (k == i ? 1 : 0)
                                    : k == last && hasRay ? (inside ? set.ray()[i] : 0) : random.nextGaussian()));
            if (regularized) {
                System.arraycopy(z, 0, point, 0, z.length);
            }
            matrices.add(a);
            offsets.add(Plain.vector(z.length, i -> Plain.dot(a[i], point) - z[i]));
            double share = 0.5 + random.nextDouble();
            Arrays.setAll(g, k -> g[k] + share * Plain.sum(z.length, i -> set.normal()[i] * a[i][k]));
        }
        double gap =
                switch (kind) {
                    case INFEASIBLE, INFEASIBLE_WITH_A_RAY -> 10 * (0.1 + random.nextDouble());
                    case BARELY_INFEASIBLE -> 1e-5;
                    case BARELY_FEASIBLE -> -1e-13;
                    default -> -1;
                };
        double[] row = kind == Kind.UNBOUNDED ? Plain.vector(width, k -> k == last ? 0 : g[k]) : g;
        // The cost −g is bounded on the sets.
        double[] c = hasRay ? Plain.vector(width, k -> k == last ? -1 : random.nextGaussian()) : Specimen.times(-1, g);
        double[][] change = change(disguise, width, random);
        double[] shift = Plain.vector(width, k -> disguise == Disguise.OFFSET ? 1e12 * random.nextDouble() / width : 0);
        for (int j = 0; j < sets.size(); j++) {
            double[][] a = matrices.get(j);
            Arrays.setAll(a, i -> times(a[i], change));
            double[] b = offsets.get(j);
            Arrays.setAll(b, i -> b[i] + Plain.dot(a[i], shift));
        }
        cost = times(c, change);
        floorRow = times(row, change);
        floor = Plain.dot(row, point) + gap + Plain.dot(floorRow, shift);
        Problem.Builder builder = Problem.builder(width)
                .linear(cost)
                .terms(Constraints.atLeast(Rows.dense(new double[][] {floorRow}), floor)
                        .withNames(j -> "floor"));
        if (regularized) {
            builder.regularizer(Calculus.restrict(
                    sets.get(0).function(), IntStream.range(0, last).toArray()));
        }
        for (int j = 0; !regularized && j < sets.size(); j++) {
            builder.terms(BlockTerms.of(Rows.dense(matrices.get(j)), sets.get(j).function())
                    .withOffsets(offsets.get(j)));
        }
        if (kind == Kind.FEASIBLE || kind == Kind.INFEASIBLE && random.nextBoolean()) {
            builder.smooth(LinearModel.of(Rows.dense(change), point, Losses.squared()));
        }
        problem = builder.build();
    }

    private static double[][] change(Disguise disguise, int width, Random random) {
        double[][] change = new double[width][width];
        for (int k = 0; k < width; k++) {
            change[k][k] = switch (disguise) {
                case TINY -> 1e9;
                case HUGE -> 1e-9;
                case MIXED_UNITS -> Math.pow(10, 18 * random.nextDouble() - 9);
                default -> 1;
            };
        }
        if (disguise == Disguise.NEARLY_DEPENDENT) {
            change[0][1] = 1;
            change[1][1] = 1e-9;
        }
        return change;
    }

    private static double[] times(double[] row, double[][] matrix) {
        return Plain.vector(row.length, k -> Plain.sum(row.length, i -> row[i] * matrix[i][k]));
    }

    Problem problem() {
        return problem;
    }

    /** Returns whether a logarithm takes part, which may fall without end where the cost does not. */
    boolean hasLogarithm() {
        return sets.stream().anyMatch(set -> set.function().value(set.inner()) != 0);
    }

    /** Returns whether Σ A_jᵀβ_j = 0 and Σ σ_j(β_j) + β_j·b_j &lt; 0. */
    boolean isRefutedBy(Ray ray) {
        double onFloor = ray.multipliers().get(0)[0];
        double[] sum = Specimen.times(onFloor, floorRow);
        double[] size = Plain.vector(sum.length, k -> Math.abs(sum[k]));
        double most = onFloor * floor;
        for (int j = 0; j < sets.size(); j++) {
            double[][] a = matrices.get(j);
            double[] beta = regularized
                    ? Plain.vector(a.length, i -> -sum[i])
                    : ray.multipliers().get(j + 1);
            most += sets.get(j).support().applyAsDouble(beta) + Plain.dot(beta, offsets.get(j));
            Arrays.setAll(sum, k -> sum[k] + Plain.sum(a.length, i -> beta[i] * a[i][k]));
            Arrays.setAll(size, k -> size[k] + Plain.sum(a.length, i -> Math.abs(beta[i] * a[i][k])));
        }
        return onFloor <= 0
                && most < 0
                && IntStream.range(0, sum.length).allMatch(k -> Math.abs(sum[k]) <= 1e-12 * size[k]);
    }

    /** Returns whether the direction stays in every set and does not raise the cost, which only a logarithm may leave level. */
    boolean fallsAlong(double[] d) {
        return (hasLogarithm() ? Plain.dot(cost, d) <= error(cost, d) : Plain.dot(cost, d) < 0)
                && Plain.dot(floorRow, d) >= -error(floorRow, d)
                && IntStream.range(0, sets.size()).allMatch(j -> {
                    double[][] a = matrices.get(j);
                    return sets.get(j)
                            .recedes()
                            .test(
                                    Plain.vector(a.length, i -> Plain.dot(a[i], d)),
                                    Plain.sum(a.length, i -> error(a[i], d)));
                });
    }

    private static double error(double[] row, double[] d) {
        return 1e-12 * Plain.sum(d.length, k -> Math.abs(row[k] * d[k]));
    }
}
