package org.sdm.core;

import static org.sdm.core.Plain.vector;

import java.util.Arrays;
import java.util.Optional;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.spi.Iterate;
import org.sdm.spi.Oracle;
import org.sdm.spi.Sweep;

/** The exact gradient of a linear model, preconditioned by 1/H_kk. √P·H·√P has a unit diagonal, so its norm is at most d. */
class Jacobi implements Oracle {
    private final LinearModel model;
    private final double[] factors;
    private final double[] point;
    private final double[] gradient;

    Jacobi(Problem problem) {
        model = (LinearModel) problem.smooth().orElseThrow();
        double[][] hessian = model.rows()
                .gram(vector(model.size(), i -> model.weight(i) * model.loss().smoothness()));
        factors = vector(
                problem.variables(),
                k -> 1 / (hessian[k][k] + problem.diagonal().curvature(k)));
        point = new double[factors.length];
        gradient = new double[factors.length];
    }

    @Override
    public Optional<double[]> preconditioner() {
        return Optional.of(factors);
    }

    @Override
    public void begin(Sweep sweep, Iterate x) {}

    @Override
    public void estimate(Iterate x) {
        x.read(point);
        Arrays.fill(gradient, 0);
        model.addGradient(point, gradient);
        x.setDrift(gradient);
    }

    @Override
    public double maxStep(int sampledTerms) {
        return 1.0 / factors.length;
    }

    @Override
    public boolean worksByRows() {
        return false;
    }

    @Override
    public double epochCost() {
        return model.gradientCost(factors.length);
    }
}
