package org.sdm.newton.internal.sifting;

import java.util.Map;
import java.util.TreeMap;
import org.sdm.api.Problem;
import org.sdm.api.SmoothFunction;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.PrimalDual;

/** How much each variable that is left at 0 would gain by moving, once R and the dormant terms have done their best to hold it. */
final class VariablePrices {
    // Holding is a projection by alternating steps. One whose residual falls more slowly than this has none to reach 0.
    private static final int SWEEPS_BETWEEN_LOOKS = 10;
    private static final double HEADWAY = 0.9;
    // The check asks for about two digits more than pricing does.
    private static final double HELD = 1e-2;

    private final Problem problem;
    private final Map<Integer, Dormant> dormant = new TreeMap<>();
    private final KinksAtZero kinks;

    VariablePrices(Problem problem) {
        this.problem = problem;
        boolean[] held = new boolean[problem.variables()];
        for (int f = 0; f < problem.terms().size(); f++) {
            Dormant family = Dormant.of(problem.terms().get(f)).orElse(null);
            if (family != null) {
                family.markHeld(held);
                dormant.put(f, family);
            }
        }
        kinks = new KinksAtZero(problem, held);
    }

    KinksAtZero kinks() {
        return kinks;
    }

    /** Returns the dormant families by their numbers. */
    Map<Integer, Dormant> dormant() {
        return dormant;
    }

    /**
     * Returns the prices as shares of the largest gradient. It gives the point's sleeping rows their duals, and takes a price
     * below the floor as none.
     */
    double[] at(PrimalDual point, Members variables, boolean ray, double floor) {
        boolean[] resting = new boolean[ray || dormant.isEmpty() ? 0 : problem.variables()];
        for (int k = 0; k < resting.length; k++) {
            resting[k] = !variables.has(k);
        }
        double[] prices = at(point, resting, ray, floor);
        if (resting.length == 0 || variables.worst(prices) <= floor) {
            return prices;
        }
        // The duals beside members that are 0 are not unique, and other ones may do better.
        for (int k = 0; k < resting.length; k++) {
            resting[k] |= point.x()[k] == 0 && kinks.held()[k];
        }
        return at(point, resting, false, floor);
    }

    private double[] at(PrimalDual point, boolean[] resting, boolean ray, double floor) {
        if (resting.length > 0) {
            dormant.forEach((f, family) -> family.begin(point.duals()[f], resting));
        }
        double[] gradient = new double[problem.variables()];
        for (int k = 0; k < gradient.length && !ray; k++) {
            gradient[k] = problem.diagonal().derivative(k, point.x()[k]);
        }
        problem.smooth().filter(smooth -> !ray).ifPresent(smooth -> ((SmoothFunction) smooth)
                .addGradient(point.x(), gradient));
        double size = Vectors.largest(gradient);
        for (int f = 0; f < point.duals().length; f++) {
            problem.terms().get(f).rows().addTransposed(point.duals()[f], gradient);
        }
        size = Math.max(Double.MIN_NORMAL, Math.max(size, Vectors.largest(gradient)));
        if (resting.length > 0) {
            hold(point, resting, gradient, HELD * floor * size);
        }
        return Vectors.times(1 / size, kinks.excess(gradient, ray));
    }

    /** Minimizes ‖gradient + Σ β·a + R's slopes‖ over the variables that rest at 0, and adds Σ β·a to the gradient. */
    private void hold(PrimalDual point, boolean[] resting, double[] residual, double floor) {
        double[] slopes = new double[residual.length];
        double before = Double.POSITIVE_INFINITY;
        for (int sweep = 0; ; sweep++) {
            double left = balance(resting, residual, slopes);
            // One sweep at least makes the duals feasible.
            if (sweep > 0 && (left <= floor || sweep % SWEEPS_BETWEEN_LOOKS == 0 && !(left < HEADWAY * before))) {
                break;
            }
            before = sweep % SWEEPS_BETWEEN_LOOKS == 0 ? left : before;
            dormant.forEach((f, family) -> family.sweep(residual, point.duals()[f]));
        }
        Vectors.addTo(residual, -1, slopes);
    }

    /** Chooses R's slopes anew, and returns the norm of what is left. */
    private double balance(boolean[] resting, double[] residual, double[] slopes) {
        double squared = 0;
        for (int k = 0; k < residual.length; k++) {
            if (resting[k]) {
                double rest = residual[k] - slopes[k];
                slopes[k] = kinks.balance(k, rest);
                residual[k] = rest + slopes[k];
                squared += residual[k] * residual[k];
            }
        }
        return Math.sqrt(squared);
    }
}
