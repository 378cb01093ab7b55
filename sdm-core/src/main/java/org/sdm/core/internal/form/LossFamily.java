package org.sdm.core.internal.form;

import org.sdm.api.LinearModel;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.terms.ScalarFamily;
import org.sdm.internal.numerics.Vectors;

/** A linear model's rows as terms w·ℓ(a·x). The step's β⁺ = w·ℓ′(c) is at the score c = a·z − (β⁺ − β)/σ. */
final class LossFamily extends ScalarFamily {
    private final LinearModel model;
    private final ScoreEquations equations;

    LossFamily(LinearModel model) {
        super(model.rows(), false);
        this.model = model;
        equations = new ScoreEquations(model);
    }

    double[] dualsAt(double[] x) {
        model.rows().multiply(x, equations.scores);
        return Vectors.of(model.size(), i -> model.slope(i, equations.scores[i]));
    }

    @Override
    public double nextDual(int i, double beta, double t, double sigma) {
        double length = 1 / sigma;
        return model.weight(i) * equations.slopeAtRoot(i, model.weight(i) * length, -t - beta * length);
    }

    @Override
    protected double probingStep(int i, double radius) {
        return Double.NaN;
    }

    @Override
    protected double cost(int i) {
        return super.cost(i) + ScoreEquations.COST;
    }

    @Override
    protected void exchange(Ledger ledger) {
        super.exchange(ledger);
        ledger.exchange("scores", equations.scores);
    }
}
