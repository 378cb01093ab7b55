package org.sdm.newton.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.LinearModel;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.NewtonMatrix;
import org.sdm.internal.numerics.system.NewtonSolver;
import org.sdm.internal.numerics.system.Stack;
import org.sdm.newton.internal.model.Cones;
import org.sdm.newton.internal.model.Layout;
import org.sdm.spi.PrimalDual;

/** A point inside, and the regularized Newton steps that lead on from it. */
final class InteriorPoint {
    // The start is only a guess.
    private static final double START_ACCURACY = 1e-4;
    // At the start a free variable is held this lightly, so that the rows have the say.
    private static final double LIGHTLY = 1e-4;

    final List<Rounded> parts = new ArrayList<>();
    /** x and Ax. */
    final double[] arguments;

    final double[] duals;
    /** For each place, the softness at which its slack and its dual are equally large for this problem. */
    final double[] units;

    private final Layout layout;
    private final Stack stack;
    private final NewtonSolver solver;
    private final Meter meter;
    private final int variables;
    private final double[] scales;
    private final double[] stiffness;
    private final double[] pulls;
    private final double[] right;
    private final double[] solution;
    private final double[] moves;
    private final double[] residualUnits;
    private double[] gradient = {};
    private double theta = 1;
    private double startDistance;

    InteriorPoint(Layout layout, List<Layout.PlacedKinks> kinks, double[] scales, Meter meter) {
        this.layout = layout;
        this.scales = scales;
        this.meter = meter;
        stack = layout.stack();
        solver = layout.solver();
        variables = stack.variables();
        kinks.forEach(placed -> parts.add(new RoundedKinks(placed)));
        layout.cones().forEach(cones -> parts.add(new RoundedCones(cones)));
        layout.curves().forEach(curves -> parts.add(new RoundedCurves(curves)));
        List<LinearModel> models = layout.smooth().models();
        IntStream.range(0, models.size())
                .forEach(m -> parts.add(new RoundedLoss(models.get(m), layout.startOfModel(m))));
        arguments = new double[stack.size()];
        duals = new double[arguments.length];
        units = new double[arguments.length];
        stiffness = new double[arguments.length];
        pulls = new double[arguments.length];
        right = new double[arguments.length];
        solution = new double[arguments.length];
        moves = new double[arguments.length];
        residualUnits = new double[arguments.length];
    }

    /** Returns how far inside the latest start was, in scaled units. */
    double startDistance() {
        return startDistance;
    }

    double theta() {
        return theta;
    }

    void setTheta(double value) {
        theta = value;
        for (int place = 0; place < units.length; place++) {
            units[place] = theta * scales[place] * scales[place];
            residualUnits[place] = place < variables ? 1 / units[place] : units[place];
        }
    }

    /** Returns the root mean square of the scaled x. */
    double primalSize() {
        double sum = 0;
        for (int k = 0; k < variables; k++) {
            double scaled = arguments[k] / scales[k];
            sum += scaled * scaled;
        }
        return Math.sqrt(sum / variables);
    }

    /** Returns the same of the duals and of f's gradient, for each variable. */
    double dualSize() {
        double sum = 0;
        for (int place = 0; place < duals.length; place++) {
            double scaled = duals[place] * scales[place];
            sum += scaled * scaled;
        }
        return Math.sqrt(sum / variables);
    }

    /** Starts from the x that comes nearest to every part's wish, and the least duals that balance the gradient there. */
    boolean start(double guess, double leastDistance, double leastDual) {
        setTheta(guess);
        double[] targets = new double[units.length];
        double[] weights = new double[units.length];
        parts.forEach(part -> part.suggest(targets, weights));
        double[] diagonal = solver.matrix().diagonal();
        for (int place = 0; place < units.length; place++) {
            diagonal[place] = place < variables
                    ? Math.max(weights[place], LIGHTLY) / units[place]
                            + layout.problem().diagonal().curvature(place)
                    : Math.min(NewtonMatrix.ABSENT, units[place] / weights[place]);
            right[place] = place < variables
                    ? weights[place] / units[place] * targets[place]
                            + layout.problem().diagonal().curvature(place)
                                    * layout.problem().diagonal().centre(place)
                    : weights[place] > 0 ? targets[place] : 0;
        }
        solver.matrix().bends().forEach(bend -> {
            Arrays.fill(bend.direction, 0);
            bend.setSoftness(diagonal[bend.from]);
        });
        if (!solver.factor(meter)
                || Double.isNaN(solver.solve(right, residualUnits, START_ACCURACY, arguments, meter))) {
            return false;
        }
        stack.forward(arguments, arguments);
        Arrays.fill(duals, 0);
        parts.stream()
                .filter(RoundedLoss.class::isInstance)
                .forEach(part -> part.linearize(arguments, units, 0, duals, stiffness));
        gradient = layout.smooth().gradient(arguments);
        stack.addBackward(duals, gradient);
        Arrays.fill(right, 0);
        Vectors.copy(Vectors.times(-1, gradient), right);
        if (Double.isNaN(solver.solve(right, residualUnits, START_ACCURACY, duals, meter))) {
            return false;
        }
        IntStream.range(0, variables).forEach(k -> duals[k] *= weights[k] / units[k]);
        double ofGradient = Vectors.norm(Vectors.of(variables, k -> gradient[k] * scales[k])) / Math.sqrt(variables);
        double distance = Math.max(leastDistance, primalSize());
        double dual = Math.max(leastDual, Math.max(dualSize(), ofGradient));
        Spread spread = new Spread(scales, distance > 0 ? distance : dual * guess, dual > 0 ? dual : distance / guess);
        parts.forEach(part -> part.survey(arguments, duals, spread));
        parts.forEach(part -> part.start(arguments, duals, spread));
        setTheta(spread.theta());
        startDistance = spread.distance(0) / scales[0];
        return true;
    }

    /** Starts near a good guess, where the products are this share of a cold start's. It returns false if the guess has no size. */
    boolean startNear(PrimalDual guess, double share) {
        Vectors.copy(layout.argumentsAt(guess.x()), arguments);
        Vectors.copy(layout.dualsAt(guess, arguments), duals);
        startDistance = primalSize();
        double dual = dualSize();
        if (!(startDistance * dual > 0) || !layout.curves().isEmpty()) {
            return false;
        }
        setTheta(startDistance / dual);
        // Only about one pair a variable has a large dual, and their products should add up to a share of the
        // objective.
        double mu = share * startDistance * dual;
        parts.forEach(part -> part.startNear(arguments, duals, units, mu));
        return true;
    }

    /** Expands everything around the present point, with each dual held to its last value by this share of its unit. */
    void linearize(double give) {
        stack.forward(arguments, arguments);
        Arrays.fill(duals, 0);
        Arrays.fill(stiffness, 0);
        parts.forEach(part -> part.linearize(arguments, units, give, duals, stiffness));
        gradient = layout.smooth().gradient(arguments);
        Vectors.addTo(gradient, 1, duals);
        stack.addBackward(duals, gradient);
    }

    /** Factors the Newton system, with x held to its last value by this share of its unit, and the factor shifted by another. */
    boolean factor(double proximity, double shift) {
        double[] diagonal = solver.matrix().diagonal();
        for (int k = 0; k < variables; k++) {
            diagonal[k] = stiffness[k] + layout.problem().diagonal().curvature(k) + proximity / units[k];
        }
        for (int j = variables; j < diagonal.length; j++) {
            diagonal[j] = Math.min(NewtonMatrix.ABSENT, 1 / stiffness[j]);
        }
        return solver.factor(residualUnits, shift, meter);
    }

    /** Works out the moves towards the products μ, and returns what is left of the system's residual. */
    double aim(double mu, double share, double accuracy, Reach reach) {
        Arrays.fill(pulls, 0);
        parts.forEach(part -> part.addPull(mu, share, pulls));
        for (int k = 0; k < variables; k++) {
            right[k] = -gradient[k] - pulls[k];
        }
        for (int j = variables; j < right.length; j++) {
            right[j] = stiffness[j] > 0 ? -pulls[j] / stiffness[j] : 0;
        }
        double residual = solver.solve(right, residualUnits, accuracy, solution, meter);
        // A row's move follows from its dual's, since a stiff row would magnify the rounding in a·Δx.
        for (int place = 0; place < moves.length; place++) {
            moves[place] = place < variables
                    ? solution[place]
                    : stiffness[place] > 0 ? solution[place] / stiffness[place] + right[place] : 0;
        }
        for (Cones cones : layout.cones()) {
            double[] changes = new double[cones.terms().rows().size()];
            cones.terms().rows().multiply(solution, changes);
            System.arraycopy(changes, 0, moves, cones.start(), changes.length);
        }
        parts.forEach(part -> part.follow(moves, solution, reach));
        return residual;
    }

    double slack(double primal, double dual) {
        double sum = 0;
        for (Rounded part : parts) {
            sum += part.slack(primal, dual);
        }
        return sum;
    }

    /** Returns whether every part bends over this length about as its model does. */
    boolean trusts(double length, double slack) {
        if (!layout.smooth().isQuadratic()) {
            double[] move = Vectors.times(length, Arrays.copyOf(solution, variables));
            double[] trial = Arrays.copyOf(arguments, variables);
            Vectors.addTo(trial, 1, move);
            double gain = Vectors.dot(move, layout.smooth().gradient(trial))
                    - Vectors.dot(move, layout.smooth().gradient(arguments));
            if (!(gain <= 2 * layout.smooth().bend(move) + length * slack)) {
                return false;
            }
        }
        return parts.stream().allMatch(part -> part.trusts(length, slack));
    }

    void move(double primal, double dual) {
        for (int k = 0; k < variables; k++) {
            arguments[k] += primal * solution[k];
        }
        parts.forEach(part -> part.move(primal, dual));
    }

    /** Returns the point as it is, or with its kinks and duals exactly where they are heading. */
    PrimalDual point(boolean snapped) {
        double[] at = arguments.clone();
        double[] slopes = duals.clone();
        parts.forEach(part -> part.snap(snapped, units, at, slopes));
        return layout.pointOf(at, slopes);
    }
}
