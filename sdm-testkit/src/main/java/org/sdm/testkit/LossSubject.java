package org.sdm.testkit;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.sdm.api.Loss;

/** A loss under test at one target, and its checks. */
final class LossSubject extends Subject {
    private static final double TOLERANCE = 1e-9;
    private static final double ROUNDING = 1e-13;

    // Scores at which a loss is larger than this say nothing more of its formulas, and products of them overflow.
    private static final double HUGE = 1e100;

    private final Loss loss;
    private final double target;
    private final double[] scores;

    LossSubject(String name, Loss loss, double target) {
        super(name + ", target " + target);
        loss.checkTarget(target);
        this.loss = loss;
        this.target = target;
        SplittableRandom random = new SplittableRandom(1);
        scores = DoubleStream.of(0.01, 0.3, 1, 3, 20)
                .flatMap(reach -> random.doubles(20, -reach, reach))
                .flatMap(offset -> DoubleStream.of(offset, target + offset))
                .filter(score -> isBounded() || !(value(score) > HUGE))
                .sorted()
                .distinct()
                .toArray();
    }

    void derivative() {
        for (double score : scores) {
            double h = 1e-5 * size(score);
            double quotient = (value(score + h) - value(score - h)) / (2 * h);
            double left = slope(score - h);
            double right = slope(score + h);
            double allowed = ROUNDING * valueSize(score) / h;
            require(
                    quotient >= Math.min(left, right) - allowed && quotient <= Math.max(left, right) + allowed,
                    "a wrong sign, a lost factor such as ½ or the target, or a derivative by the target",
                    "the derivative at score %s is %s, but differences of the value give %s",
                    score,
                    slope(score),
                    quotient);
        }
    }

    void smoothness() {
        double constant = loss.smoothness();
        require(
                constant >= 0 && (isBounded() || !loss.isQuadratic()),
                "leave smoothness() at +∞ if the curvature has no bound, but a quadratic loss must state it",
                "smoothness() is %s",
                constant);
        for (int i = 1; i < scores.length; i++) {
            double growth = slope(scores[i]) - slope(scores[i - 1]);
            double width = scores[i] - scores[i - 1];
            double allowed = TOLERANCE * slopeSize(scores[i]);
            require(
                    growth <= constant * width + allowed,
                    "the constant leaves out a factor, or the loss has a kink",
                    "smoothness() is %s, but the derivative grows at the rate %s from score %s to %s",
                    constant,
                    growth / width,
                    scores[i - 1],
                    scores[i]);
            require(
                    !loss.isQuadratic() || growth >= constant * width - allowed,
                    "isQuadratic() is only for a loss whose curvature equals smoothness() everywhere",
                    "isQuadratic() promises the curvature %s, but it is %s near score %s",
                    constant,
                    growth / width,
                    scores[i]);
        }
    }

    void convexity() {
        for (int i = 1; i < scores.length; i++) {
            require(
                    slope(scores[i]) >= slope(scores[i - 1]) - ROUNDING * slopeSize(scores[i]),
                    "a wrong sign in one branch, or a loss that flattens out, which the solver cannot certify",
                    "not convex: the derivative falls from %s at score %s to %s at %s",
                    slope(scores[i - 1]),
                    scores[i - 1],
                    slope(scores[i]),
                    scores[i]);
        }
    }

    void curvature() {
        for (double score : scores) {
            // One side suffices, because the curvature may jump.
            double h = 1e-6 * size(score);
            double left = (slope(score) - slope(score - h)) / h;
            double right = (slope(score + h) - slope(score)) / h;
            double found = loss.curvature(score, target);
            double allowed = 1e-5 * slopeSize(score) / size(score);
            require(
                    found >= Math.min(left, right) - allowed && found <= Math.max(left, right) + allowed,
                    "a lost factor in curvature(); its default is right whenever derivative() is",
                    "the curvature at score %s is %s, but differences of the derivative give %s",
                    score,
                    found,
                    right);
        }
    }

    void conjugate() {
        for (double score : scores) {
            double y = slope(score);
            double found = loss.conjugate(y, target);
            double expected = score * y - value(score);
            require(
                    Double.isNaN(found) || Math.abs(found - expected) <= TOLERANCE * valueSize(score),
                    "a wrong sign or constant, or a domain that leaves out its own ends",
                    "the conjugate at y = %s, the derivative at score %s, must be score·y − value = %s, but it is %s",
                    y,
                    score,
                    expected,
                    found);
            double far = 1e3 * score;
            double bound = far * score - value(far);
            double anywhere = loss.conjugate(score, target);
            require(
                    Double.isNaN(anywhere) || anywhere >= bound - TOLERANCE * valueSize(far),
                    "conjugate() must return +∞ outside its domain",
                    "the conjugate at y = %s is %s, below score·y − value = %s at score %s",
                    score,
                    anywhere,
                    bound,
                    far);
        }
    }

    void extremes() {
        for (double magnitude : new double[] {0, 1e-200, 1e3, 1e12, 1e50}) {
            for (double score : new double[] {magnitude, -magnitude}) {
                double[] found = {value(score), slope(score), loss.curvature(score, target)};
                require(
                        isBounded()
                                ? Vectors.isFinite(found)
                                : DoubleStream.of(found).noneMatch(Double::isNaN),
                        isBounded()
                                ? "an exponential overflows; write the formula in terms of exp(−|t|)"
                                : "an overflow must give an infinity, so avoid 0·∞ and ∞ − ∞",
                        "value, derivative and curvature at score %s are %s, not all finite",
                        score,
                        found);
            }
        }
    }

    void link() {
        for (int i = 1; i < scores.length; i++) {
            require(
                    loss.prediction(scores[i]) >= loss.prediction(scores[i - 1]),
                    "prediction() is the inverse of the link, such as exp(score) for the log link",
                    "the prediction goes from %s at score %s to %s at %s",
                    loss.prediction(scores[i - 1]),
                    scores[i - 1],
                    loss.prediction(scores[i]),
                    scores[i]);
        }
    }

    private boolean isBounded() {
        return loss.smoothness() != Double.POSITIVE_INFINITY;
    }

    private double value(double score) {
        return loss.value(score, target);
    }

    private double slope(double score) {
        return loss.derivative(score, target);
    }

    private double size(double score) {
        return 1 + Math.abs(score) + Math.abs(target);
    }

    /** Returns how large the derivative gets around the score, without trusting the declared smoothness. */
    private double slopeSize(double score) {
        // Further away, an exponential would be so much larger as to excuse any error.
        double reach = isBounded() ? size(score) : 1;
        return Math.abs(slope(score - reach)) + Math.abs(slope(score + reach));
    }

    private double valueSize(double score) {
        return Math.abs(value(score)) + size(score) * slopeSize(score);
    }
}
