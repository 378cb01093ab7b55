package org.sdm.core.internal.loop;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Settings;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.form.Form;
import org.sdm.core.internal.iterate.MeanMove;
import org.sdm.core.internal.iterate.Movable;
import org.sdm.core.internal.iterate.Point;
import org.sdm.core.internal.iterate.Points;
import org.sdm.core.internal.iterate.Preconditioner;
import org.sdm.core.internal.math.FastRandom;
import org.sdm.core.internal.math.NumericalFailure;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.Oracle;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Sampler;
import org.sdm.spi.Schedule;
import org.sdm.spi.Sweep;

/** The paper's Algorithm 1. Steps come in sweeps, between which the caller may measure and change things. */
public final class Loop {
    // Work on all of x between sweeps is repaid once a sweep does this much for each variable, and this much in all.
    private static final double LEAST_COST_PER_VARIABLE = 8;
    private static final double LEAST_COST = 300;
    // A mean reads and writes x and all duals, which takes half as long as a pass in sets. This is some four passes.
    private static final double LEAST_COST_FOR_MEAN_OF_SETS = 160;
    private static final double STEP_OVERHEAD = 10;

    private final Form form;
    private final Oracle oracle;
    private final Sampler sampler;
    private final Schedule schedule;
    private final TermSet terms;

    private final @Nullable Preconditioner preconditioner;
    private final Point x;
    private final MeanMove meanMove;
    private final WorkingSet workingSet;

    private final int variables;
    private final boolean regularized;
    private final double leastCostPerVariable;
    /** 1/κ; see {@link Sampler#relaxation()}. */
    private final double shortening;

    private final long seed;
    private final @Nullable Average average;
    private double eta;
    private int termsPerStep = 1;
    private long iterations;
    private long sweeps;

    /** Starts at x = 0 with the terms' present duals. */
    public Loop(Form form, Roles roles, Settings settings) {
        this.form = form;
        Problem problem = form.problem();
        terms = form.terms();
        oracle = roles.oracle();
        sampler = roles.sampler();
        schedule = roles.schedule();
        seed = settings.seed();
        variables = problem.variables();
        regularized = !form.regularizer().isZero();
        average = settings.average() ? new Average(variables) : null;
        workingSet = new WorkingSet(terms);
        boolean inSets = terms.isSweptInSets()
                && problem.smooth().isEmpty()
                && !settings.plain()
                && settings.step().isEmpty();
        leastCostPerVariable =
                inSets && roles.restart().usesMean() ? LEAST_COST_FOR_MEAN_OF_SETS : LEAST_COST_PER_VARIABLE;
        shortening = inSets && settings.schedule().isEmpty() ? 1 / relaxationOf(sampler) : 1;

        preconditioner = Preconditioner.of(oracle, problem).orElse(null);
        if (preconditioner != null) {
            terms.precondition(preconditioner);
        }
        x = Points.create(
                problem,
                form.regularizer(),
                preconditioner,
                entriesPerStep(problem),
                schedule.decays(),
                settings.plain(),
                terms.workers());
        meanMove = new MeanMove(x);
    }

    private static double relaxationOf(Sampler sampler) {
        double relaxation = sampler.relaxation();
        if (!(relaxation >= 1 && relaxation < 2)) {
            throw new IllegalArgumentException(
                    "the sampler " + sampler.getClass().getName() + " has the relaxation " + relaxation
                            + ", but that must be at least 1 and below 2");
        }
        return relaxation;
    }

    /** Takes this many steps of the current sweep, and returns Σ ‖A_j‖²·‖Δβ_j‖²/τ over them. */
    public double step(long count) {
        int w = workingSet.size();
        boolean decays = schedule.decays();
        double dualMovement = 0;
        for (long end = iterations + count; iterations < end; iterations++) {
            if (decays) {
                eta = form.stepShare() * schedule.step(iterations, w);
                x.setStep(eta);
            }
            if (average != null) {
                average.add(x, eta);
            }
            oracle.estimate(x); // v ≈ ∇f(x)
            x.advance(); // z = prox_ηR(x − ηv − ηy)
            if (termsPerStep > 1) {
                dualMovement += stepOnSeveralTerms();
            } else if (w > 0) {
                dualMovement += stepOnTerm(x);
            }
        }
        return dualMovement;
    }

    private double stepOnTerm(Movable z) {
        int j = sampler.next(); // with probability p_j
        double moved = terms.step(j, eta * sampler.period(j) * shortening, z); // x = prox_η_j·g_j(z + η_j·y_j), and y_j
        if (Double.isFinite(moved)) {
            sampler.moved(j, moved);
        }
        return moved;
    }

    /** x = the mean of τ such steps from the same z; see {@link Sampler#termsPerStep()}. */
    private double stepOnSeveralTerms() {
        double moved = 0;
        for (int i = 0; i < termsPerStep; i++) {
            moved += stepOnTerm(meanMove);
        }
        meanMove.apply(termsPerStep);
        return moved / termsPerStep;
    }

    /** Starts a sweep and returns its length: whole passes over the working set that see all of f at least once. */
    public long beginSweep() {
        int w = workingSet.size();
        eta = form.stepShare() * schedule.step(iterations, w);
        if (!(eta > 0 && Double.isFinite(eta))) {
            throw new NumericalFailure("the schedule", schedule);
        }
        x.setStep(eta);
        Sweep sweep = new Sweep(eta, w, new FastRandom(seed, sweeps++));
        oracle.begin(sweep, x);
        termsPerStep = w > 0 ? beginSampling(sweep) : 1;
        double wanted = Math.max(oracle.stepsPerEpoch(), (leastCostPerVariable * variables + LEAST_COST) / stepCost());
        int pass = 1 + Math.max(0, w - 1) / termsPerStep;
        return pass * (long) Math.max(1, Math.rint(wanted / pass));
    }

    private int beginSampling(Sweep sweep) {
        sampler.begin(sweep, workingSet.inOrder());
        int count = sampler.termsPerStep();
        if (count < 1 || count > sweep.sampledTerms()) {
            throw new IllegalArgumentException("the sampler "
                    + sampler.getClass().getName() + " takes " + count
                    + " terms a step, but that must be from 1 to the " + sweep.sampledTerms() + " being sampled");
        }
        return count;
    }

    /** Returns roughly how many multiply-adds a step of the current sweep takes. */
    public double stepCost() {
        return STEP_OVERHEAD
                + oracle.epochCost() / oracle.stepsPerEpoch()
                + x.advanceCost()
                + (average == null ? 0 : 2.0 * variables)
                + termsPerStep * Vectors.ratio(workingSet.cost(), workingSet.size());
    }

    /** Returns the share of a pass that a step of the current sweep is. */
    public double passesPerStep() {
        return terms.count() == 0
                ? 1 / oracle.stepsPerEpoch()
                : workingSet.size() > 0 ? (double) termsPerStep / terms.count() : 0;
    }

    /** Returns how many proxes of single terms and of R a step of the current sweep takes, on average. */
    public double proxesPerStep() {
        double ofTerms = terms.count() == 0 ? 0 : passesPerStep() * terms.count();
        return (regularized ? 1 : 0)
                + ofTerms * (1 + Vectors.ratio(terms.members() - terms.count(), Math.max(1, workingSet.size())));
    }

    /** Moves to another point and duals. */
    public void moveTo(PrimalDual point) {
        for (int f = 0; f < point.duals().length; f++) {
            Vectors.copy(point.duals()[f], terms.duals()[f]);
        }
        x.set(point.x());
        x.setDualSum(terms.dualSum(variables));
    }

    /** Saves or restores everything that one sweep leaves to the next. */
    public void exchange(Ledger ledger) {
        eta = ledger.exchange("step", eta);
        iterations = ledger.exchange("iterations", iterations);
        sweeps = ledger.exchange("sweeps", sweeps);
        x.exchange(ledger.part("point"));
        terms.exchange(ledger.part("terms"));
        workingSet.exchange(ledger.part("working-set"));
        form.exchange(ledger);
        ledger.exchange("oracle", oracle.state());
        ledger.exchange("sampler", sampler.state());
        ledger.exchange("schedule", schedule.state());
        if (average != null) {
            average.exchange(ledger.part("average"));
        }
    }

    /** Returns a copy of x with the live duals. */
    public PrimalDual current() {
        return current(new double[variables]);
    }

    /** Does the same with the copy in this array. */
    public PrimalDual current(double[] point) {
        x.read(point);
        return new PrimalDual(point, terms.duals());
    }

    /** Returns the mean of the iterates so far, if the settings ask for it and a step has been taken. */
    public Optional<double[]> average() {
        return Optional.ofNullable(average).flatMap(Average::mean);
    }

    /** Returns the point that the oracle wants checked in place of x, if any. It may lie outside R's domain. */
    public Optional<double[]> namedPoint() {
        return oracle.pointToCheck(current().x()).map(named -> {
            if (named.length != variables) {
                throw new IllegalArgumentException(
                        "the oracle " + oracle.getClass().getName() + " names a point of " + named.length
                                + " variables, but the problem has " + variables);
            }
            if (!Double.isFinite(Vectors.norm(named))
                    && Double.isFinite(Vectors.norm(current().x()))) {
                throw new NumericalFailure("the oracle", oracle);
            }
            return named.clone();
        });
    }

    /** Returns ‖x − other‖ in the norm in which the steps contract. */
    public double primalDistance(double[] point, double[] other) {
        return preconditioner == null ? Vectors.distance(point, other) : preconditioner.distance(point, other);
    }

    /** Returns the duals' counterpart, √(Σ ‖A_j√P‖²·‖β_j − other_j‖²/τ). */
    public double dualDistance(double[][] duals, double[][] other) {
        return terms.dualDistance(duals, other) / Math.sqrt(termsPerStep);
    }

    /** Returns τ, the number of terms in each step of the current sweep, if it has any. */
    public int termsPerStep() {
        return termsPerStep;
    }

    /** Returns the iterate. */
    public Point point() {
        return x;
    }

    /** Returns the terms being sampled. */
    public WorkingSet workingSet() {
        return workingSet;
    }

    /** Returns the latest η. */
    public double stepSize() {
        return eta;
    }

    /** Returns the latest θ = η·w. */
    public double theta() {
        return eta * Math.max(1, workingSet.size());
    }

    /** Returns the number of steps so far. */
    public long iterations() {
        return iterations;
    }

    private double entriesPerStep(Problem problem) {
        if (!oracle.worksByRows() || average != null || terms.isSweptInSets()) {
            return Double.POSITIVE_INFINITY;
        }
        double ofTerm = Vectors.ratio(terms.entries(), terms.count());
        if (problem.smooth().orElse(null) instanceof LinearModel model && oracle.stepsPerEpoch() > 1) {
            return Math.max(ofTerm, model.rows().nonzeros() / oracle.stepsPerEpoch());
        }
        return ofTerm;
    }
}
