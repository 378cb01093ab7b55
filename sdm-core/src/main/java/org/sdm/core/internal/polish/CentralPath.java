package org.sdm.core.internal.polish;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.core.internal.form.PrimalForm;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.linear.Hessian;
import org.sdm.core.internal.linear.LinearSolver;
import org.sdm.core.internal.linear.Pattern;
import org.sdm.core.internal.log.Loggers;
import org.sdm.core.internal.math.PrimalDual;
import org.sdm.core.internal.math.Vectors;
import org.sdm.core.internal.terms.Kinks;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.core.internal.terms.Zeros;
import org.slf4j.Logger;

/**
 * Finds the active set where correcting a guess moves it only a term or two at a time, as along a chain of
 * differences. It rounds off every kink and sharpens them all together, by Mehrotra's predictor and corrector, which
 * takes a few dozen linear systems however poor the guess.
 */
public final class CentralPath {
    private static final Logger LOG = Loggers.of(CentralPath.class);
    private static final int MAX_ITERATIONS = 150;
    private static final int PATIENCE = 5;
    private static final int MAX_RESTARTS = 3;
    private static final double OUTGROWN = 3;
    private static final double RESTART_FACTOR = 300;
    private static final int SHORT_STEPS_BEFORE_RESTART = 8;
    private static final double EXHAUSTED = 1e-16;
    private static final double STUCK = 1e-3;
    private static final double SHORTEST = 1e-9;
    private static final double SHARE_OF_THE_WAY = 0.99;
    // A step this short has strayed from the path, and the next one aims back at it.
    private static final double SHORT = 0.3;
    // Curvatures stay within these multiples of |duals|/|x|, a range that a Cholesky factor can hold.
    private static final double STIFFEST = 1e9;
    private static final double STIFFENING = 10;
    private static final double LAST_STIFFEST = 1e13;
    private static final double SOFTEST = 1e-9;
    private static final double STIFFEST_OVER_CONVEXITY = 1e14;
    private static final double FALL_BEFORE_OFFERS = 1e-4;
    private static final double WORK_PER_KINK = 40;

    private final Problem problem;
    private final TermSet terms;
    private final RegularizerProx regularizer;
    private final Curvature smooth;
    private final List<Rounded> families;
    private final RoundedKinks ofRegularizer;
    private final List<Rounded> all;
    private final Supervisor supervisor;
    private final LinearSolver solver;
    private final Zeros zeros;
    private final double[] x;
    private double stiffest = STIFFEST;
    private double distanceAtStart;
    private double dualAtStart;
    private int restarts;
    private double distance;
    private double dual;

    /** Takes a problem that {@link #fits}, and its {@link Polisher#patternOf pattern}. */
    public CentralPath(PrimalForm form, Optional<Pattern> pattern, Supervisor supervisor) {
        problem = form.problem();
        terms = form.terms();
        regularizer = form.regularizer();
        this.supervisor = supervisor;
        smooth = Curvature.of(problem);
        families = IntStream.range(0, problem.terms().size())
                .<Rounded>mapToObj(f -> problem.terms().get(f) instanceof BlockTerms blocks
                        ? new RoundedCones(blocks, terms.family(f)::squaredNorm)
                        : new RoundedKinks(
                                Kinks.of(problem.terms().get(f)).orElseThrow(), terms.family(f)::squaredNorm))
                .toList();
        zeros = new Zeros(problem, terms, 0);
        ofRegularizer = new RoundedKinks(Kinks.of((Regularizer.Separable) problem.regularizer()), k -> 1);
        all = Stream.concat(families.stream(), Stream.of(ofRegularizer)).toList();
        solver = new LinearSolver(supervisor, smooth.rowsPerPass(terms), pattern);
        solver.insistOnFactors();
        x = new double[problem.variables()];
    }

    /** Returns whether f has second derivatives at hand, and all the rest is piecewise linear or Euclidean norms and balls. */
    public static boolean fits(Problem problem) {
        return Curvature.isKnown(problem)
                && problem.regularizer() instanceof Regularizer.Separable separable
                && separable.penalty().pieces().isPresent()
                && problem.terms().stream()
                        .allMatch(family -> family instanceof BlockTerms blocks
                                ? RoundedCones.fits(blocks)
                                : !(family instanceof RowTerms rows)
                                        || rows.function().pieces().isPresent());
    }

    /** Offers ever better points, taking only the sizes of x and the duals from the start. Within the tolerance it goes on only while they improve. Returns the θ that suits the last. */
    public double follow(PrimalDual start, double theta, double tolerance) {
        begin(start, theta);
        double pairs = Math.max(1, all.stream().mapToLong(Rounded::pairs).sum());
        double cost = 4 * smooth.passCost(terms) + WORK_PER_KINK * pairs + Curvature.differencingCost(problem);
        double firstSlack = slack(0);
        double bestError = Double.POSITIVE_INFINITY;
        int shortSteps = 0;

        for (int iteration = 0, idle = 0; iteration < MAX_ITERATIONS && idle < PATIENCE; iteration++) {
            double length = all.stream().allMatch(Rounded::isInside)
                            && supervisor.allows(cost, smooth.other() == null ? 3 : 3 + 2.0 * x.length)
                    ? advance(pairs)
                    : 0;
            if (!(length > 0)) {
                break;
            }
            shortSteps = length < SHORT / 2 ? shortSteps + 1 : 0;
            if (shortSteps >= SHORT_STEPS_BEFORE_RESTART && startsFurtherInside()) {
                shortSteps = 0;
                firstSlack = slack(0);
            }
            double slack = slack(0);
            double error =
                    slack > FALL_BEFORE_OFFERS * firstSlack ? Double.POSITIVE_INFINITY : supervisor.offer(point());
            LOG.debug("central path: length {}, slack {}, error {}, θ {}", length, slack, error, distance / dual);
            if (error == 0 || bestError <= tolerance && error > 0.7 * bestError) {
                break;
            }
            // Once the kinks are sharp, what is left is the give in the constraints.
            stiffest = slack <= EXHAUSTED * firstSlack ? Math.min(STIFFENING * stiffest, LAST_STIFFEST) : stiffest;
            idle = error < 0.9 * bestError || slack > EXHAUSTED * firstSlack && length > STUCK ? 0 : idle + 1;
            bestError = Math.min(bestError, error);
        }
        return distance / dual;
    }

    private void begin(PrimalDual start, double theta) {
        Vectors.copy(start.x(), x);
        double count = Math.sqrt(x.length);
        distance = Math.max(Vectors.norm(x), Math.min(terms.typicalDistance(), 1e3 * Vectors.norm(x))) / count;
        distance = distance > 0 ? distance : 1;
        dual = Math.max(terms.dualDistance(start.duals(), terms.duals()), Vectors.norm(smooth.gradient(x))) / count;
        dual = dual > 0 ? dual : distance / theta;
        startAt(distance, dual);
    }

    private void startAt(double startDistance, double startDual) {
        distanceAtStart = startDistance;
        dualAtStart = startDual;
        all.forEach(family -> family.start(x, startDistance, startDual));
    }

    /** Steps stay short while x or the duals have to grow far beyond the size they started with. */
    private boolean startsFurtherInside() {
        boolean outgrown = distance > OUTGROWN * distanceAtStart || dual > OUTGROWN * dualAtStart;
        if (!outgrown || ++restarts > MAX_RESTARTS) {
            return false;
        }
        startAt(
                distance > OUTGROWN * distanceAtStart ? RESTART_FACTOR * distance : distanceAtStart,
                RESTART_FACTOR * Math.max(dual, dualAtStart));
        return true;
    }

    /** Takes one step towards the path and along it, and returns its length. */
    private double advance(double pairs) {
        double count = Math.sqrt(x.length);
        distance = Math.max(Vectors.norm(x) / count, 0.5 * distance);
        dual = Math.max(Math.sqrt(all.stream().mapToDouble(Rounded::squaredSize).sum()) / count, 0.5 * dual);
        double limit = Math.max(stiffest * dual / distance, STIFFEST_OVER_CONVEXITY * problem.strongConvexity());
        double softest = problem.strongConvexity() > 0 ? 0 : SOFTEST * dual / distance;
        Hessian hessian = smooth.hessian(
                x,
                softest,
                all.stream()
                        .flatMap(family -> family.linearize(x, limit).stream())
                        .toList());
        double[] gradient = smooth.gradient(x);
        all.forEach(family -> family.rows().addTransposed(family.duals(), gradient));
        double slack = slack(0);
        double[] direction = new double[x.length];
        double predicted = aim(hessian, gradient, 0, 0, direction);
        if (!(predicted > 0)) {
            return 0;
        }
        double mu = slack == 0 ? 0 : Math.pow(slack(predicted) / slack, 3) * slack / pairs;
        double corrected = aim(hessian, gradient, mu, predicted < SHORT ? predicted : 1, direction);
        double length =
                corrected < SHORT ? aim(hessian, gradient, Math.max(mu, 0.5 * slack / pairs), 0, direction) : corrected;
        if (length > 0) {
            all.forEach(family -> family.move(length));
            Vectors.addTo(x, length, direction);
        }
        return length;
    }

    /** Finds Newton's direction for this μ, and returns the length that goes most of the way to the boundary. */
    private double aim(Hessian hessian, double[] gradient, double mu, double correction, double[] direction) {
        double[] pull = gradient.clone();
        all.forEach(family -> family.addPull(mu, correction, pull));
        Optional<double[]> ascent = solver.solve(hessian, pull);
        if (ascent.isEmpty()) {
            return 0;
        }
        Arrays.setAll(direction, k -> -ascent.get()[k]);
        double length = Math.min(
                1,
                SHARE_OF_THE_WAY
                        / all.stream()
                                .mapToDouble(family -> family.follow(direction))
                                .max()
                                .orElseThrow());
        return smooth.varies() ? damped(length, direction, Vectors.dot(pull, ascent.get())) : length;
    }

    /** Shortens a step until f bends along it at most twice as much as Newton's model of everything does. */
    private double damped(double longest, double[] direction, double bend) {
        double slope = Vectors.dot(smooth.gradient(x), direction);
        for (double length = longest;
                length > SHORTEST && supervisor.allows(2 * smooth.passCost(terms), 1);
                length /= 2) {
            double[] trial = x.clone();
            Vectors.addTo(trial, length, direction);
            if (Vectors.dot(smooth.gradient(trial), direction) - slope <= 2 * length * bend) {
                return length;
            }
        }
        return Math.min(longest, SHORTEST);
    }

    private double slack(double length) {
        return all.stream().mapToDouble(family -> family.slack(length)).sum();
    }

    private PrimalDual point() {
        PrimalDual point = new PrimalDual(
                x.clone(),
                families.stream().map(family -> family.duals().clone()).toArray(double[][]::new));
        zeros.apply(point, distance / dual);
        ofRegularizer.snap(point.x(), dual / distance);
        regularizer.enterDomain(point.x());
        return point;
    }
}
