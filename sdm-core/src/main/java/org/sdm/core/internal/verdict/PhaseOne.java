package org.sdm.core.internal.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.core.internal.form.PrimalForm;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.linear.LinearSolver;
import org.sdm.core.internal.linear.Meter;
import org.sdm.core.internal.linear.Pattern;
import org.sdm.core.internal.math.PrimalDual;
import org.sdm.core.internal.math.Vectors;
import org.sdm.core.internal.polish.Polisher;
import org.sdm.core.internal.polish.Supervisor;
import org.sdm.core.internal.scaling.Scaling;
import org.sdm.core.internal.terms.TermSet;

/**
 * Looks for a point that meets a linear system, or for multipliers that refute it. Polishing with no objective finds
 * the least violation, and its multipliers grow along a ray if that is not 0.
 */
final class PhaseOne implements Supervisor {
    private static final double MET = 1e-11;
    private static final double NOISE = 1e-15;

    private final LinearSystem system;
    private final Scaling scaling;
    private final Problem problem;
    private final LinearSystem scaled;
    private final Meter meter;
    private final Optional<Pattern> pattern;
    private double @Nullable [] point;
    private double @Nullable [][] refutation;

    private PhaseOne(LinearSystem system, Meter meter) {
        this.system = system;
        this.meter = meter;
        scaling = Scaling.choose(system.asProblem());
        problem = scaling.apply();
        pattern = Polisher.patternOf(problem);
        scaled = LinearSystem.of(problem);
    }

    static Finding search(LinearSystem system, Meter meter) {
        PhaseOne search = new PhaseOne(system, meter);
        TermSet terms = new TermSet(search.problem);
        search.refutation = system.refutedByZeroRow().orElse(null);
        if (search.refutation != null) {
            return search.finding();
        }
        RegularizerProx bounds = new RegularizerProx(search.problem);
        PrimalDual start = new PrimalDual(new double[system.lower().length], system.zeros());
        bounds.enterDomain(start.x());
        new Polisher(new PrimalForm(search.problem, terms, bounds), search.pattern).polish(start, 1, search);
        return search.finding();
    }

    private Finding finding() {
        return new Finding(
                Optional.ofNullable(point),
                Optional.ofNullable(refutation).map(beta -> new Refutation(beta, List.of())));
    }

    @Override
    public boolean allows(double work, double passes) {
        return meter.allows(work, passes);
    }

    @Override
    public double offer(PrimalDual guess) {
        double violation = violation(guess.x());
        double[] x = scaling.toOriginal(guess.x());
        if (violation <= MET) {
            point = x;
            return 0;
        }
        double rows = Arrays.stream(guess.duals())
                .mapToDouble(family -> family.length)
                .sum();
        refutation = new Refinement(scaled, new LinearSolver(meter, Math.max(1, rows), pattern))
                .refute(guess)
                .filter(beta -> new Combination(system, beta).refutes(x))
                .orElse(null);
        return refutation == null ? violation : 0;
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
