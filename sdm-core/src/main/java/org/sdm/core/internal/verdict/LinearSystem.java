package org.sdm.core.internal.verdict;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.iterate.Coordinates;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;

/**
 * Linear constraints on variables with bounds.
 *
 * @param families the constraints
 * @param lower each variable's lower bound, or −∞
 * @param upper each variable's upper bound, or +∞
 */
record LinearSystem(List<Constraints> families, double[] lower, double[] upper) {
    /** Returns the system that {@link #asProblem} made this problem from. */
    static LinearSystem of(Problem problem) {
        Coordinates coordinates = new RegularizerProx(problem).coordinates();
        return new LinearSystem(
                problem.terms().stream().map(Constraints.class::cast).toList(),
                Vectors.of(problem.variables(), coordinates::lower),
                Vectors.of(problem.variables(), coordinates::upper));
    }

    /** Returns the system with only these rows of each family. */
    LinearSystem select(int[][] rows) {
        return new LinearSystem(
                IntStream.range(0, rows.length)
                        .mapToObj(f -> (Constraints) Problems.select(families.get(f), rows[f]))
                        .toList(),
                lower,
                upper);
    }

    /** Returns multipliers that pick a row of zeros whose bounds leave out 0. */
    Optional<double[][]> refutedByZeroRow() {
        int[] columns = new int[lower.length];
        double[] values = new double[lower.length];
        for (int f = 0; f < families.size(); f++) {
            Constraints family = families.get(f);
            for (int j = 0; j < family.size(); j++) {
                double nearest = Vectors.clip(0, family.lower(j), family.upper(j));
                if (nearest != 0 && isZero(family.rows(), j, columns, values)) {
                    double[][] multipliers = zeros();
                    multipliers[f][j] = -Math.signum(nearest);
                    return Optional.of(multipliers);
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isZero(Rows rows, int row, int[] columns, double[] values) {
        int entries = rows.copyRow(row, columns, values);
        while (entries > 0 && values[entries - 1] == 0) {
            entries--;
        }
        return entries == 0;
    }

    /** Returns whether a point and its multipliers have this system's shape, and are finite. */
    boolean fits(PrimalDual point) {
        return point.x().length == lower.length
                && Double.isFinite(Vectors.largest(point.x()))
                && point.duals().length == families.size()
                && IntStream.range(0, families.size())
                        .allMatch(
                                f -> point.duals()[f].length == families.get(f).size());
    }

    /** Returns the nearest point within the bounds. */
    double[] withinBounds(double[] x) {
        return Vectors.of(x.length, k -> Vectors.clip(x[k], lower[k], upper[k]));
    }

    /** Returns a 0 for each constraint. */
    double[][] zeros() {
        return families.stream().map(family -> new double[family.size()]).toArray(double[][]::new);
    }

    /** Returns the problem of meeting the constraints. */
    Problem asProblem() {
        Problem.Builder problem = Problem.builder(lower.length).bounds(lower, upper);
        families.forEach(problem::terms);
        return problem.build();
    }
}
