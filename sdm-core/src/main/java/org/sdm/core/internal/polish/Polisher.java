package org.sdm.core.internal.polish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sdm.api.BlockTerms;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.Smooth;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.form.PrimalForm;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.linear.LinearSolver;
import org.sdm.core.internal.linear.Pattern;
import org.sdm.core.internal.log.Loggers;
import org.sdm.core.internal.math.PrimalDual;
import org.sdm.core.internal.math.Vectors;
import org.sdm.core.internal.terms.Kinks;
import org.sdm.core.internal.terms.ScalarFamily;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.core.internal.terms.Zeros;
import org.slf4j.Logger;

/**
 * Finishes what the steps would take long over. The duals say which terms sit at a kink; holding those there leaves a
 * linear system, and a line search towards its solution corrects the guess. This is a semismooth Newton method on a
 * proximal augmented Lagrangian, whose weights stiffen from round to round. Only the certificate accepts a point.
 */
public final class Polisher {
    private static final Logger LOG = Loggers.of(Polisher.class);
    private static final double FIRST_PENALTY = 30;
    private static final double LAST_PENALTY = 1e9;
    private static final double PENALTY_GROWTH = 8;
    private static final double FIRST_PROXIMITY = 1e-3;
    private static final double LEAST_PROXIMITY_TO_PENALTY = 1e-16;
    private static final int EASY_ROUND = 12;
    private static final int MAX_CORRECTIONS = 100;
    private static final int PATIENCE = 8;
    private static final double SOLVED_ENOUGH = 1e-3;

    private final Problem problem;
    private final TermSet terms;
    private final RegularizerProx regularizer;
    private final Curvature smooth;
    private final Optional<Pattern> pattern;

    /** Takes a problem that {@link #fits}, and its {@link #patternOf pattern}. */
    public Polisher(PrimalForm form, Optional<Pattern> pattern) {
        this.pattern = pattern;
        problem = form.problem();
        terms = form.terms();
        regularizer = form.regularizer();
        smooth = Curvature.of(problem);
    }

    /** Returns whether second derivatives are at hand for every part of the problem. */
    public static boolean fits(Problem problem) {
        return Curvature.isKnown(problem)
                && Curvature.otherOf(problem) == null
                && problem.regularizer() instanceof Regularizer.Separable
                && problem.terms().stream().noneMatch(BlockTerms.class::isInstance);
    }

    /** Returns the pattern of the problem's second derivatives, if it is sparse. */
    public static Optional<Pattern> patternOf(Problem problem) {
        Smooth smooth = problem.smooth().orElse(null);
        if (smooth instanceof LinearModel model && model.hasCheapGram() || Curvature.otherOf(problem) != null) {
            return Optional.empty();
        }
        List<Rows> outer = Stream.concat(
                        problem.terms().stream()
                                .flatMap(family -> family instanceof BlockTerms blocks
                                        ? Stream.of(RoundedCones.couplings(blocks))
                                        : Stream.of(family.rows())),
                        Stream.ofNullable(Curvature.rowsOf(problem)).map(LinearModel::rows))
                .toList();
        return Pattern.of(
                problem.variables(), outer, smooth instanceof Quadratic quadratic ? quadratic.matrix() : null);
    }

    /** Offers ever better points, starting from one that the loop reached with this θ, until the supervisor has enough. */
    public void polish(PrimalDual start, double theta, Supervisor supervisor) {
        List<Part> parts = parts(start);
        Lagrangian lagrangian = lagrangian(start, parts);
        LinearSolver solver = new LinearSolver(supervisor, smooth.rowsPerPass(terms), pattern);
        Zeros zeros = new Zeros(problem, terms, 0);
        double penalty = FIRST_PENALTY;
        double proximity = FIRST_PROXIMITY;
        double bestError = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < PATIENCE; ) {
            lagrangian.setWeights(penalty / theta, proximity / theta);
            int corrections = minimize(lagrangian, solver, supervisor, parts);
            double[] x = lagrangian.snappedX();
            double[][] duals = new double[problem.terms().size()][];
            Arrays.setAll(duals, f -> parts.get(f).slopesByRow());
            PrimalDual point = new PrimalDual(x, duals);
            zeros.apply(point, theta / penalty);
            regularizer.enterDomain(x);
            double error = supervisor.offer(point);
            LOG.debug("penalty {}: error {} after {} corrections", penalty, error, corrections);
            if (error == 0 || corrections < 0) {
                return;
            }
            lagrangian.endRound();
            boolean stiffens = corrections <= EASY_ROUND && penalty < LAST_PENALTY;
            idle = error < 0.7 * bestError ? 0 : idle + (stiffens ? 0 : 1);
            bestError = Math.min(bestError, error);
            if (corrections <= EASY_ROUND) {
                penalty = Math.min(PENALTY_GROWTH * penalty, LAST_PENALTY);
                double least = LEAST_PROXIMITY_TO_PENALTY * (terms.count() == 0 ? 1 : penalty);
                proximity = Math.max(proximity / (PENALTY_GROWTH * PENALTY_GROWTH), least);
            }
        }
    }

    /** Returns the number of corrections, or −1 if the work ran out. */
    private int minimize(Lagrangian lagrangian, LinearSolver solver, Supervisor supervisor, List<Part> parts) {
        double functions = problem.variables()
                + parts.stream().mapToDouble(part -> part.indices.length).sum();
        for (int corrections = 1; corrections <= MAX_CORRECTIONS; corrections++) {
            if (!supervisor.allows(
                    smooth.passCost(terms)
                            + 30.0 * problem.variables()
                            + 6 * functions * (2 + lagrangian.trials())
                            + 2000,
                    1)) {
                return -1;
            }
            double[] descent = lagrangian.gradient();
            if (lagrangian.isRounding(descent)) {
                return corrections;
            }
            Arrays.setAll(descent, k -> -descent[k]);
            Optional<double[]> direction = solver.solve(lagrangian.hessian(), descent);
            if (direction.isEmpty()) {
                return -1;
            }
            double decrease = Vectors.dot(descent, direction.get());
            if (!(decrease > 0)) {
                return Double.isNaN(decrease) ? -1 : corrections;
            }
            double length = lagrangian.search(direction.get(), -decrease);
            boolean exact = length == 1
                    && smooth.model() == null
                    && Vectors.norm(lagrangian.gradient()) <= 1e-6 * Vectors.norm(descent);
            if (exact || decrease <= SOLVED_ENOUGH * lagrangian.progress() && length > 0.5) {
                return corrections;
            }
        }
        return MAX_CORRECTIONS;
    }

    /** Returns one part for each family, in order, and then one for a linear model's rows. */
    private List<Part> parts(PrimalDual start) {
        List<Part> parts = new ArrayList<>();
        for (int f = 0; f < problem.terms().size(); f++) {
            Terms given = problem.terms().get(f);
            ScalarFamily family = (ScalarFamily) terms.family(f);
            Optional<Kinks> kinks = Kinks.of(given);
            parts.add(
                    kinks.isPresent()
                            ? new KinkPart(kinks.get(), family::squaredNorm, start.x(), start.duals()[f])
                            : new EnvelopePart(given.rows(), family, start.x(), start.duals()[f]));
        }
        LinearModel model = smooth.model();
        if (model != null) {
            LossPart loss = new LossPart(model);
            loss.start(start.x());
            parts.add(loss);
        }
        return parts;
    }

    private Lagrangian lagrangian(PrimalDual start, List<Part> parts) {
        double[] x = start.x();
        // R's duals are whatever balances the rest.
        double[] rest = smooth.gradient(x);
        for (int f = 0; f < problem.terms().size(); f++) {
            problem.terms().get(f).rows().addTransposed(start.duals()[f], rest);
        }
        Kinks kinks = Kinks.of((Regularizer.Separable) problem.regularizer());
        KinkPart ofRegularizer = new KinkPart(kinks, k -> 1, x, Vectors.of(x.length, k -> -rest[k]));
        return new Lagrangian(problem.diagonal(), smooth.quadratic(), parts, ofRegularizer, x);
    }
}
