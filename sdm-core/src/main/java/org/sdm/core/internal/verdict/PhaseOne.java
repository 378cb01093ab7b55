package org.sdm.core.internal.verdict;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.core.internal.scaling.Scaling;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.Finisher;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Referee;

/**
 * Looks for a point that meets a linear system, or for multipliers that refute it. A finisher does the looking, on the
 * problem with no objective.
 */
final class PhaseOne implements Referee {
    // A constraint is met if it is broken by this share of its terms, with the rounding of all of x among them.
    private static final double MET = 1e-11;
    private static final double NOISE = 1e-15;

    private final LinearSystem system;
    private final Scaling scaling;
    private final Problem problem;
    private final LinearSystem scaled;
    private final Meter meter;
    private double @Nullable [] point;
    private double @Nullable [][] refutation;

    private PhaseOne(LinearSystem system, Meter meter) {
        this.system = system;
        this.meter = meter;
        scaling = Scaling.choose(system.asProblem());
        problem = scaling.apply();
        scaled = LinearSystem.of(problem);
    }

    static Finding search(LinearSystem system, Means means) {
        PhaseOne search = new PhaseOne(system, means);
        search.refutation = system.refutedByZeroRow().orElse(null);
        if (search.refutation == null) {
            PrimalDual start =
                    new PrimalDual(search.scaled.withinBounds(new double[system.lower().length]), system.zeros());
            if (search.offer(start) > 0) {
                means.finisher()
                        .plan(new Finisher.Task(search.problem, start, 1, MET, 1, means.granted(), 1))
                        .ifPresent(plan -> plan.action().accept(search));
            }
        }
        return new Finding(
                Optional.ofNullable(search.point),
                Optional.ofNullable(search.refutation).map(beta -> new Refutation(beta, List.of())));
    }

    @Override
    public boolean allows(double work, double passes) {
        return meter.allows(work, passes);
    }

    @Override
    public boolean isCancelled() {
        return meter.isCancelled();
    }

    @Override
    public void factored() {
        meter.factored();
    }

    @Override
    public double offer(PrimalDual guess) {
        if (!scaled.fits(guess)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] x = scaled.withinBounds(guess.x());
        double violation = violation(x);
        if (violation <= MET) {
            point = scaling.toOriginal(x);
        }
        return point != null || refutes(guess) ? 0 : violation;
    }

    @Override
    public boolean offerConflict(PrimalDual ray) {
        return offer(ray) == 0;
    }

    private boolean refutes(PrimalDual guess) {
        double[] x = scaling.toOriginal(guess.x());
        refutation = refutation != null
                ? refutation
                : new Refinement(scaled, meter)
                        .refute(guess)
                        .filter(beta -> new Combination(system, beta).refutes(x))
                        .orElse(null);
        return refutation != null;
    }

    /** Returns the largest violation, relative to the size of the numbers in its constraint. */
    private double violation(double[] x) {
        int[] columns = new int[x.length];
        double[] values = new double[x.length];
        double noise = NOISE / MET * Vectors.norm(x);
        double worst = 0;
        for (Constraints family : scaled.families()) {
            for (int j = 0; j < family.size(); j++) {
                double t = family.rows().dot(j, x);
                double excess = Math.abs(t - Vectors.clip(t, family.lower(j), family.upper(j)));
                double size = excess;
                for (int e = excess == 0 ? -1 : family.rows().copyRow(j, columns, values) - 1; e >= 0; e--) {
                    size += Math.abs(values[e]) * (Math.abs(x[columns[e]]) + noise);
                }
                // Offsets may swell the size, but must not excuse a violation that is plain to see.
                size = Math.min(size, Math.max(Combination.PLAIN_VIOLATION, Combination.CANCELLED * size) / MET);
                worst = Math.max(worst, Vectors.ratio(excess, size));
            }
        }
        return worst;
    }
}
