package org.sdm.core.internal.terms;

import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.core.internal.math.NumericalFailure;
import org.sdm.internal.numerics.Vectors;

/** Terms w·φ(s·a·x − b). The dual β is w·s·γ, where γ is a slope of φ. */
class RowFamily extends ScalarFamily implements Measurable {
    final RowTerms terms;
    private final ScalarProx function;
    private final double infimum;
    private final double firstKnot;

    RowFamily(RowTerms terms) {
        super(terms.rows(), terms.isDisjoint());
        this.terms = terms;
        function = terms.function();
        double atZero = function.conjugate(0);
        infimum = Double.isNaN(atZero) ? Double.NEGATIVE_INFINITY : -atZero;
        firstKnot = function.pieces().map(pieces -> pieces.knot(0)).orElse(0.0);
    }

    @Override
    public double nextDual(int j, double beta, double t, double sigma) {
        double scale = terms.scale(j);
        double factor = terms.weight(j) * scale;
        if (factor == 0) {
            return 0;
        }
        double tau = sigma / (factor * scale);
        double argument = beta / factor + tau * (scale * t - terms.offset(j));
        double slope = function.conjugateProx(argument, tau);
        if (!Double.isFinite(slope) && Double.isFinite(argument)) {
            throw new NumericalFailure("the operator", function);
        }
        return factor * slope;
    }

    @Override
    protected double probingStep(int j, double radius) {
        return terms.weight(j) / radius;
    }

    @Override
    public void measure(int from, int to, double[] x, double[] beta, Tally tally) {
        double certifyingStep = Double.NaN;
        for (int j = from; j < to; j++) {
            seen[j] = rows.dot(j, x);
            double weight = terms.weight(j);
            double factor = weight * terms.scale(j);
            double raw = terms.scale(j) * seen[j] - terms.offset(j);
            double t = Vectors.clip(raw, function.domainLower(), function.domainUpper());
            if (weight == 0) {
                tally.add(rows, j, beta[j], beta[j] == 0 ? 0 : Double.POSITIVE_INFINITY, 0);
                continue;
            }
            double value = function.value(t);
            double slope = beta[j] / factor;
            double gap = squaredNorms[j] == 0 ? 0 : value + function.conjugate(slope) - slope * t;
            if (!Double.isFinite(gap)) {
                certifyingStep = Double.isNaN(certifyingStep) ? certifyingStep(x, beta) : certifyingStep;
                double image = function.prox(t + certifyingStep * slope, certifyingStep);
                double substitute = slope + (t - image) / certifyingStep;
                gap = value - function.value(image) - substitute * (t - image);
                rows.addTo(j, factor * (substitute - slope), tally.substitution);
            }
            if (t != raw) {
                double norm = Math.abs(terms.scale(j)) * Math.sqrt(squaredNorms[j]);
                tally.addViolation(Math.abs(raw - t), t + terms.offset(j), norm);
                tally.gain += weight * Math.abs(slope * (raw - t));
            }
            tally.add(rows, j, beta[j], weight * Math.abs(gap), weight * (value - infimum));
            tally.value += weight * value;
        }
    }

    private double certifyingStep(double[] x, double[] beta) {
        double arguments = 0;
        double slopes = 0;
        for (int j : Measurable.sample(beta.length).toArray()) {
            arguments += Math.abs(terms.scale(j) * rows.dot(j, x)) + Math.abs(terms.offset(j));
            slopes += Vectors.ratio(Math.abs(beta[j]), Math.abs(terms.weight(j) * terms.scale(j)));
        }
        return CERTIFYING_STEP * (arguments > 0 && slopes > 0 ? arguments / slopes : 1);
    }

    @Override
    public double smoothness(int j) {
        return terms.weight(j) == 0 ? 0 : terms.weight(j) * terms.scale(j) * terms.scale(j) * function.smoothness();
    }

    @Override
    public double threshold(int j) {
        return Math.abs((firstKnot + terms.offset(j)) / terms.scale(j));
    }

    @Override
    public double valueAtOrigin() {
        double sum = 0;
        for (int j = 0; j < duals.length; j++) {
            double value =
                    function.value(Vectors.clip(-terms.offset(j), function.domainLower(), function.domainUpper()));
            sum += Double.isFinite(value) ? terms.weight(j) * value : 0;
        }
        return sum;
    }

    @Override
    public double sensitivity(double distance) {
        return Measurable.sample(duals.length)
                        .mapToDouble(j -> terms.weight(j)
                                * Measurable.rise(
                                        function, distance * Math.abs(terms.scale(j)) * Math.sqrt(squaredNorms[j])))
                        .average()
                        .orElse(0)
                * duals.length;
    }
}
