package org.sdm.prox.internal.scalar;

import java.util.Arrays;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.prox.internal.Programs;
import org.sdm.prox.internal.Require;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/** φ(t) = t·log(t / r) − t + r for t ≥ 0, with φ*(y) = r·(exp(y) − 1). */
public final class KullbackLeibler implements ScalarProx {
    private final double reference;

    /** Takes r above 0. */
    public KullbackLeibler(double reference) {
        this.reference = Require.positive("reference", reference);
    }

    /** Returns the divergence of x from a vector of references. */
    public static Prox of(double[] references) {
        return Coordinatewise.of(references, KullbackLeibler::new, KullbackLeibler::program);
    }

    /** Each term is r times the divergence of t / r from 1. */
    private static Problem program(double[] references) {
        return Problem.builder(references.length)
                .terms(RowTerms.of(Programs.diagonal(references.length, 1), new KullbackLeibler(1))
                        .withWeights(references)
                        .withScales(Arrays.stream(references).map(r -> 1 / r).toArray()))
                .build();
    }

    @Override
    public double value(double t) {
        if (t <= 0) {
            return t == 0 ? reference : Double.POSITIVE_INFINITY;
        }
        double excess = t - reference;
        double log = Math.abs(excess) < 0.5 * reference ? Math.log1p(excess / reference) : Math.log(t / reference);
        return Double.isFinite(log) ? t * log - excess : t * (Math.log(t) - Math.log(reference)) - excess;
    }

    @Override
    public double prox(double t, double step) {
        return reference * WrightOmega.solveLog(t / reference, step / reference);
    }

    @Override
    public double conjugate(double y) {
        return reference * Math.expm1(y);
    }

    @Override
    public double conjugateProx(double y, double step) {
        return WrightOmega.solveExp(y, step * reference);
    }

    @Override
    public double domainLower() {
        return 0;
    }

    /** Provides {@code kullback-leibler}. */
    public static final class Provider extends ProxProvider {
        /** Describes it. */
        public Provider() {
            super(
                    "kullback-leibler",
                    "t·log(t / reference) − t + reference, for t ≥ 0",
                    new Parameter("reference", Parameter.Type.VECTOR, "above 0; one for all, or one each", false, 1.0));
        }

        @Override
        public Prox create(Arguments arguments) {
            return of(arguments.vector("reference"));
        }
    }
}
