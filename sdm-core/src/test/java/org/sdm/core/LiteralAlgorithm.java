package org.sdm.core;

import static org.sdm.core.Plain.plus;

import java.util.List;

/** The paper's Algorithm 1, line by line, with m full dual vectors. */
final class LiteralAlgorithm {
    /** The prox of step·φ. */
    interface Operator {
        double[] prox(double[] x, double step);
    }

    private final double eta;
    private final Operator regularizer;
    private final List<Operator> terms;
    private final double[] p;
    private final double[][] y;
    private double[] x;

    LiteralAlgorithm(double eta, double[] start, Operator regularizer, List<Operator> terms, double[] p) {
        this.eta = eta;
        this.regularizer = regularizer;
        this.terms = terms;
        this.p = p;
        x = start;
        y = new double[terms.size()][start.length];
    }

    /** Takes one step, given the estimate v of ∇f(x) and the draws. With several, x is the mean of their results. */
    void step(double[] v, int... drawn) {
        int m = terms.size();
        double[] z = regularizer.prox(plus(plus(x, -eta, v), -eta, meanDual()), eta);
        x = new double[z.length];
        for (int j : drawn) {
            double etaJ = eta / (m * p[j]);
            double[] result = terms.get(j).prox(plus(z, etaJ, y[j]), etaJ * m); // g_j = m·φ_j
            y[j] = plus(y[j], 1 / etaJ, plus(z, -1, result));
            x = plus(x, 1.0 / drawn.length, result);
        }
    }

    double[] x() {
        return x;
    }

    double[] meanDual() {
        double[] mean = new double[x.length];
        for (double[] dual : y) {
            for (int k = 0; k < mean.length; k++) {
                mean[k] += dual[k] / y.length;
            }
        }
        return mean;
    }
}
