package org.sdm.core.internal.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.Vectors;

/**
 * Turns cuts whose normals cancel up to rounding of their whole length into a refutation, in which each entry cancels
 * by its own size. It drops the faint ones, and changes the others' multipliers by weighted least squares.
 */
final class CutRefinement {
    // The shortest proof is tried first, as it names the fewest constraints.
    private static final double[] FAINT_SHARES = {1e-8, 1e-12, 0};
    private static final int ROUNDS = 2;
    // A normal with less than this outside the span of the others is left as it is.
    private static final double DEPENDENT = 1e-13;
    // A proof that holds this far out, relative to its own numbers, is not asked how flat its columns are.
    private static final double FURTHEST = 1e11;
    // One column's flatness only estimates that of all, so the proof must reach this much further.
    private static final double SPARE = 4;

    private final LinearSystem system;
    private final double[] units;
    private final Meter meter;
    private final RowSum scratch;

    CutRefinement(LinearSystem system, double[] units, Meter meter) {
        this.system = system;
        this.units = units;
        this.meter = meter;
        scratch = new RowSum(units.length);
    }

    /** Returns a refutation that holds by more than rounding at points the size of x, if these cuts are near one. */
    Optional<Refutation> refute(List<Cut> cuts, double[] x) {
        List<Plane> planes =
                cuts.stream().map(cut -> new Plane(cut, units, scratch)).toList();
        double largest = planes.stream().mapToDouble(Plane::weight).max().orElse(0);
        int tried = 0;
        for (double share : FAINT_SHARES) {
            List<Cut> kept = planes.stream()
                    .filter(plane -> plane.weight() >= share * largest)
                    .sorted(Comparator.comparingDouble(plane -> -plane.weight()))
                    .map(plane -> plane.cut)
                    .toList();
            for (int round = 0; kept.size() > tried && round <= ROUNDS; round++) {
                Refutation refutation = asRefutation(kept);
                Combination combination = new Combination(system, refutation);
                if (combination.refutes(x) && outlastsFlatDirections(combination, kept)) {
                    return Optional.of(refutation);
                }
                if (round == ROUNDS || !meter.allows(2.0 * kept.size() * kept.size() * units.length, 0)) {
                    break;
                }
                kept = cancelled(kept);
            }
            tried = Math.max(tried, kept.size());
        }
        return Optional.empty();
    }

    /** Cuts that cancel up to rounding can still meet, far out along a direction that nearly dependent columns leave flat. */
    private boolean outlastsFlatDirections(Combination combination, List<Cut> cuts) {
        return combination.outlasts(FURTHEST)
                || RowsInvolved.in(cuts, units, meter)
                        .filter(rows -> combination.outlasts(SPARE / rows.flatness()))
                        .isPresent();
    }

    /** The bounds of variables need no multipliers: a combination leans on them by itself. */
    private Refutation asRefutation(List<Cut> cuts) {
        double[][] multipliers = system.zeros();
        for (Cut cut : cuts) {
            for (int i = 0; cut.source() == Cut.Source.CONSTRAINT && i < cut.normal().length; i++) {
                multipliers[cut.index()][cut.start() + i] += cut.normal()[i];
            }
        }
        return new Refutation(
                multipliers,
                cuts.stream().filter(cut -> cut.source() == Cut.Source.SET).toList());
    }

    /** Keeps the first multiplier, and changes the others to minimize Σ (r_k / size_k)². */
    private List<Cut> cancelled(List<Cut> cuts) {
        RowSum total = new RowSum(units.length);
        cuts.forEach(cut -> total.add(cut.rows(), cut.start(), cut.normal()));
        double[] weights = Vectors.of(units.length, k -> total.size[k] > 0 ? 1 / total.size[k] : 0);
        List<Cut> result = new ArrayList<>(cuts.subList(0, 1));
        List<Plane> adjustable = new ArrayList<>();
        Basis basis = new Basis();
        for (Cut cut : cuts.subList(1, cuts.size())) {
            Plane plane = new Plane(cut, weights, scratch);
            Basis.Split split = basis.split(plane.normal(units.length));
            if (Vectors.norm(split.rest()) > DEPENDENT) {
                basis.add(split);
                adjustable.add(plane);
            } else {
                result.add(cut);
            }
        }
        double[] surplus = basis.split(Vectors.of(units.length, k -> total.sum[k] * weights[k]))
                .factors();
        for (int i = 0; i < surplus.length; i++) {
            double kept = 1 - surplus[i] / adjustable.get(i).length;
            if (kept > 0) {
                result.add(adjustable.get(i).cut.times(kept));
            }
        }
        return result;
    }
}
