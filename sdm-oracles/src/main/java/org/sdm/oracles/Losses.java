package org.sdm.oracles;

import org.sdm.api.Loss;
import org.sdm.api.RowLoss;
import org.sdm.oracles.internal.loss.BinomialLoss;
import org.sdm.oracles.internal.loss.GammaLoss;
import org.sdm.oracles.internal.loss.HuberLoss;
import org.sdm.oracles.internal.loss.LogCoshLoss;
import org.sdm.oracles.internal.loss.LogisticLoss;
import org.sdm.oracles.internal.loss.MultinomialLoss;
import org.sdm.oracles.internal.loss.PoissonLoss;
import org.sdm.oracles.internal.loss.SmoothedHingeLoss;
import org.sdm.oracles.internal.loss.SquaredHingeLoss;
import org.sdm.oracles.internal.loss.SquaredLoss;
import org.sdm.oracles.internal.loss.TweedieLoss;

/** Makes the built-in smooth losses. */
public final class Losses {
    private Losses() {}

    /** Returns ½(score − y)². */
    public static Loss squared() {
        return new SquaredLoss();
    }

    /** Returns log(1 + exp(−y·score)), for labels y = ±1. */
    public static Loss logistic() {
        return new LogisticLoss();
    }

    /** Returns ½r² for |r| ≤ delta and delta·(|r| − delta/2) beyond, where r = score − y. */
    public static Loss huber(double delta) {
        return new HuberLoss(delta);
    }

    /** Returns max(0, 1 − y·score)², for labels y = ±1. */
    public static Loss squaredHinge() {
        return new SquaredHingeLoss();
    }

    /** Returns r² / (2·gamma) for r ≤ gamma and r − gamma/2 beyond, where r = max(0, 1 − y·score) and y = ±1. */
    public static Loss smoothedHinge(double gamma) {
        return new SmoothedHingeLoss(gamma);
    }

    /** Returns log cosh(score − y). */
    public static Loss logCosh() {
        return new LogCoshLoss();
    }

    /** Returns log Σ_k exp(score_k) − score_y, with one score for each distinct target, in increasing order. */
    public static RowLoss multinomialLogistic() {
        return new MultinomialLoss();
    }

    /** Returns half the Poisson deviance μ − y + y·log(y/μ), where μ = exp(score) and y ≥ 0. */
    public static Loss poisson() {
        return new PoissonLoss();
    }

    /** Returns half the Gamma deviance y/μ − 1 − log(y/μ), where μ = exp(score) and y &gt; 0. */
    public static Loss gamma() {
        return new GammaLoss();
    }

    /** Returns half the Tweedie deviance for the variance μ^power, where μ = exp(score), y ≥ 0 and 1 &lt; power &lt; 2. */
    public static Loss tweedie(double power) {
        return new TweedieLoss(power);
    }

    /** Returns half the binomial deviance of a share 0 ≤ y ≤ 1, whose mean is 1/(1 + exp(−score)). */
    public static Loss binomial() {
        return new BinomialLoss();
    }
}
