package org.sdm.testkit;

import static org.sdm.testkit.ProxSubject.TOLERANCE;
import static org.sdm.testkit.Vectors.distance;
import static org.sdm.testkit.Vectors.filled;
import static org.sdm.testkit.Vectors.minus;
import static org.sdm.testkit.Vectors.norm;
import static org.sdm.testkit.Vectors.plus;

import java.util.List;
import org.sdm.api.Constraints;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.ScalarProx;
import org.sdm.api.SmoothFunction;
import org.sdm.testkit.ProxSubject.Sample;

/** The checks of the other forms that an operator may offer, which the solver uses in place of its prox. */
final class FormChecks {
    // A program's prox takes hundreds of dense products, so only small ones are tried, and on a share of the samples.
    // The stride is prime to the samples' periods, so that it meets every step, size and kind of input.
    private static final int WIDEST_PROGRAM = 100;
    private static final int PROGRAM_STRIDE = 7;

    private FormChecks() {}

    static void forms(ProxSubject subject) {
        List<Sample> samples = subject.samples();
        smoothness(subject, samples, "smoothness()", subject.prox.smoothness());
        if (subject.prox instanceof ScalarProx scalar) {
            scalar.pieces().ifPresent(pieces -> samples.forEach(sample -> pieces(subject, pieces, sample)));
        }
        subject.prox.asSmooth(subject.dimension).ifPresent(smooth -> {
            smoothness(subject, samples, "asSmooth().smoothness()", smooth.smoothness());
            samples.forEach(sample -> smooth(subject, smooth, sample));
        });
        subject.prox
                .asConstraints(subject.dimension)
                .ifPresent(constraints -> samples.forEach(sample -> constraints(subject, constraints, sample)));
        subject.prox.asProgram(subject.dimension).ifPresent(program -> program(subject, program, samples));
    }

    private static void program(ProxSubject subject, Problem program, List<Sample> samples) {
        subject.require(
                program.variables() >= subject.dimension
                        && program.smooth().isEmpty()
                        && program.diagonal().smoothness() == 0
                        && program.regularizer() instanceof Regularizer.Separable bounds
                        && norm(bounds.weights()) == 0,
                "a quadratic or a penalty that should be given as terms",
                "asProgram(%s) must have at least that many variables, a linear f, and only bounds as R",
                subject.dimension);
        if (program.variables() > WIDEST_PROGRAM) {
            return;
        }
        ProgramProx solver = new ProgramProx(program, subject.dimension);
        for (int i = 0; i < samples.size(); i += PROGRAM_STRIDE) {
            Sample sample = samples.get(i);
            solver.at(sample.x(), sample.step(), sample.size()).ifPresent(found -> {
                subject.require(
                        distance(found.t(), sample.p()) <= ProgramProx.ACCURACY * sample.size(),
                        "a wrong row, sign, cost or weight in asProgram()",
                        "%s, but asProgram() gives %s",
                        sample,
                        found.t());
                sameValue(subject, sample, "asProgram()", found.value(), ProgramProx.ACCURACY);
            });
        }
    }

    private static void smoothness(ProxSubject subject, List<Sample> samples, String call, double constant) {
        if (constant == Double.POSITIVE_INFINITY) {
            return;
        }
        for (int i = 0; i < samples.size(); i++) {
            Sample first = samples.get(i);
            for (Sample second : samples.subList(0, i)) {
                double change = distance(first.slope(), second.slope());
                double move = distance(first.p(), second.p());
                double allowed =
                        first.slack() * (constant + 1 / first.step()) + second.slack() * (constant + 1 / second.step());
                subject.require(
                        change <= constant * move + allowed,
                        "the constant leaves out a weight, or φ has a kink or a bound and the constant is +∞",
                        "%s is %s, but the gradient changes by %s over a distance of %s, from %s to %s",
                        call,
                        constant,
                        change,
                        move,
                        first.p(),
                        second.p());
            }
        }
    }

    private static void pieces(ProxSubject subject, PiecewiseLinear pieces, Sample sample) {
        double[] p = new double[subject.dimension];
        pieces.prox(sample.x(), sample.step(), p);
        subject.require(
                distance(p, sample.p()) <= sample.slack(),
                "a wrong knot or slope in pieces()",
                "%s, but pieces() gives %s",
                sample,
                p);
        sameValue(subject, sample, "pieces()", pieces.value(sample.p()));
    }

    private static void smooth(ProxSubject subject, SmoothFunction smooth, Sample sample) {
        sameValue(subject, sample, "asSmooth()", smooth.value(sample.p()));
        double[] start = filled(subject.dimension, sample.size() / sample.step());
        double[] sum = start.clone();
        smooth.addGradient(sample.p(), sum);
        double[] gradient = minus(sum, start);
        subject.require(
                distance(gradient, sample.slope()) <= sample.slack() * (smooth.smoothness() + 1 / sample.step()),
                "a wrong factor, or addGradient() overwrites the array that it should add to",
                "%s, so the gradient there is (x − p)/step = %s, but asSmooth() adds %s",
                sample,
                sample.slope(),
                gradient);
    }

    private static void sameValue(ProxSubject subject, Sample sample, String form, double found) {
        sameValue(subject, sample, form, found, TOLERANCE);
    }

    private static void sameValue(ProxSubject subject, Sample sample, String form, double found, double tolerance) {
        double value = subject.value(sample.p());
        double allowed =
                tolerance * (Math.abs(value) + sample.size() * (norm(sample.slope()) + sample.size() / sample.step()));
        subject.require(
                Math.abs(found - value) <= allowed,
                form + " leaves out a constant or a weight",
                "the value at %s is %s, but %s gives %s",
                sample.p(),
                value,
                form,
                found);
    }

    private static void constraints(ProxSubject subject, Constraints constraints, Sample sample) {
        sameValue(subject, sample, "asConstraints()", 0);
        subject.require(
                violation(constraints, sample.p()) <= sample.slack(),
                "a bound in asConstraints() is too tight, or on the wrong side",
                "%s violates asConstraints()",
                sample);
        double[] outward = minus(sample.x(), sample.p());
        if (norm(outward) > 1e-3 * sample.size()) {
            double[] outside = plus(sample.p(), 1e-3, outward);
            subject.require(
                    violation(constraints, outside) > 0,
                    "asConstraints() leaves out a constraint, or a bound is too loose",
                    "%s, so %s is outside the set, but it satisfies asConstraints()",
                    sample,
                    outside);
        }
    }

    /** Returns the distance from x to the furthest constraint. */
    private static double violation(Constraints constraints, double[] x) {
        double worst = 0;
        for (int j = 0; j < constraints.size(); j++) {
            double t = constraints.rows().dot(j, x);
            double excess = Math.max(constraints.lower(j) - t, t - constraints.upper(j));
            if (excess > 0) {
                worst = Math.max(worst, excess / Math.sqrt(constraints.rows().squaredNorm(j)));
            }
        }
        return worst;
    }
}
