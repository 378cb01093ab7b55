package org.sdm.core.internal.terms;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Prox;
import org.sdm.api.ScalarProx;

/** What the certificate and the first step size need of a family that stands for some of the problem's own terms. */
interface Measurable {
    /** Where no conjugate is known, a dual is certified by a prox this many times longer than its natural step. */
    double CERTIFYING_STEP = 1e3;

    /** Adds the values, gaps and violations of a range of terms at this point and these duals. */
    void measure(int from, int to, double[] x, double[] beta, Tally tally);

    /** Returns the Lipschitz constant of ∇φ_j as a function of A_j x, or +∞. */
    double smoothness(int j);

    /** Returns a·x at which the term starts to act, such as a constraint's bound, or 0 if there is no telling. */
    double threshold(int j);

    /** Returns the sum of the terms' finite values at x = 0. */
    double valueAtOrigin();

    /** Returns how far the terms can rise above their least values as x moves this far from where they have them. */
    default double sensitivity(double distance) {
        return 0;
    }

    /** Returns how far a function rises above its least value within this distance of it, or 0 if there is no telling. */
    static double rise(Prox function, double distance) {
        if (Double.isFinite(function.smoothness())) {
            return 0.5 * function.smoothness() * distance * distance;
        }
        Optional<PiecewiseLinear> pieces = function instanceof ScalarProx scalar ? scalar.pieces() : function.radial();
        return distance
                * pieces.stream()
                        .flatMapToDouble(
                                line -> IntStream.rangeClosed(0, line.knots()).mapToDouble(line::slope))
                        .map(Math::abs)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
    }

    /** Returns a few evenly spread terms or rows out of this many. */
    static IntStream sample(int count) {
        int size = Math.min(count, 256);
        return IntStream.range(0, size).map(i -> (int) ((long) i * count / size));
    }
}
