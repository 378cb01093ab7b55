package org.sdm.apps.cli;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.sdm.apps.cli.Statement.Form;
import org.sdm.apps.cli.Statement.Function;

/** The losses, penalties and sets that disguised problems are made of, by their textbook formulas. */
final class Formulas {
    static final Function SQUARED = scalar("squared", Form.LOSS, r -> r * r / 2);
    static final Function HUBER = scalar("huber", Form.LOSS, Formulas::huber);
    static final Function LOGISTIC = scalar("logistic", Form.LOSS, Formulas::logistic);
    static final Function QUANTILE =
            scalar("{type: pinball, quantile: 0.25}", Form.TERM, r -> Math.max(r / 4, -3 * r / 4));
    static final Function HINGE = scalar("hinge", Form.TERM, margin -> Math.max(0, 1 - margin));
    static final Function RIDGE = scalar("squared-l2", Form.SMOOTH, w -> w * w / 2);
    static final Function L1 = scalar("l1", Form.TERM, Math::abs);
    static final Function AT_MOST = new Function("upper", Form.BOUNDS, 1, true, t -> t[0]);
    static final Function EQUAL = new Function("equals", Form.BOUNDS, 1, true, t -> Math.abs(t[0]));

    static final List<Function> OF_RESIDUALS = List.of(
            SQUARED,
            HUBER,
            QUANTILE,
            scalar("log-cosh", Form.LOSS, r -> Math.abs(r) + Math.log1p(Math.exp(-2 * Math.abs(r))) - Math.log(2)),
            scalar("huber", Form.SMOOTH, Formulas::huber),
            scalar("huber", Form.TERM, Formulas::huber),
            scalar("{type: epsilon-insensitive, epsilon: 0.25}", Form.TERM, r -> Math.max(0, Math.abs(r) - 0.25)),
            new Function("", Form.LEAST_SQUARES, 0, false, r -> norm(r) * norm(r) / 2),
            new Function("l2-norm", Form.TERM, 0, false, Formulas::norm),
            new Function("linf-norm", Form.TERM, 0, false, Formulas::largest));

    static final List<Function> OF_MARGINS = List.of(
            LOGISTIC,
            HINGE,
            scalar("squared-hinge", Form.LOSS, margin -> Math.pow(Math.max(0, 1 - margin), 2)),
            scalar("smoothed-hinge", Form.LOSS, margin -> huber(Math.max(0, 1 - margin))),
            scalar("logistic", Form.TERM, Formulas::logistic));

    static final List<Function> PENALTIES = List.of(
            RIDGE,
            L1,
            scalar("elastic-net", Form.TERM, w -> Math.abs(w) + w * w / 2),
            new Function("l2-norm", Form.TERM, 2, false, Formulas::norm),
            new Function("linf-norm", Form.TERM, 0, false, Formulas::largest),
            new Function("total-variation", Form.TERM, 0, false, w -> Arrays.stream(jumps(w))
                    .map(Math::abs)
                    .sum()));

    static final List<Function> SETS = List.of(
            new Function("nonnegative", Form.TERM, 1, true, w -> -w[0]),
            new Function("{type: box, lower: -0.5, upper: 0.5}", Form.TERM, 1, true, w -> Math.abs(w[0]) - 0.5),
            new Function("l2-ball", Form.TERM, 0, true, w -> norm(w) - 1),
            new Function(
                    "l1-ball",
                    Form.TERM,
                    0,
                    true,
                    w -> Arrays.stream(w).map(Math::abs).sum() - 1),
            new Function(
                    "simplex",
                    Form.TERM,
                    0,
                    true,
                    w -> Math.max(
                            Math.abs(Arrays.stream(w).sum() - 1),
                            -Arrays.stream(w).min().orElseThrow())),
            new Function(
                    "second-order-cone",
                    Form.TERM,
                    0,
                    true,
                    w -> (norm(Arrays.copyOfRange(w, 1, w.length)) - w[0]) / (1 + norm(w))),
            new Function(
                    "monotone-cone",
                    Form.TERM,
                    0,
                    true,
                    w -> -Arrays.stream(jumps(w)).min().orElseThrow() / (1 + norm(w))));

    private Formulas() {}

    private static Function scalar(String type, Form form, DoubleUnaryOperator formula) {
        return new Function(type, form, 1, false, t -> formula.applyAsDouble(t[0]));
    }

    private static double huber(double r) {
        return Math.abs(r) <= 1 ? r * r / 2 : Math.abs(r) - 0.5;
    }

    private static double logistic(double margin) {
        return Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin)));
    }

    private static double norm(double[] v) {
        return Math.sqrt(Arrays.stream(v).map(entry -> entry * entry).sum());
    }

    private static double largest(double[] v) {
        return Arrays.stream(v).map(Math::abs).max().orElseThrow();
    }

    private static double[] jumps(double[] v) {
        return IntStream.range(1, v.length).mapToDouble(k -> v[k] - v[k - 1]).toArray();
    }
}
