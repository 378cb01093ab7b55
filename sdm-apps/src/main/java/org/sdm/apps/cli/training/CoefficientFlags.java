package org.sdm.apps.cli.training;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.features.FlagValues;
import org.sdm.apps.internal.text.UserText;
import picocli.CommandLine.Option;

/** The flags that treat a linear model's coefficients one by one. */
public final class CoefficientFlags {
    /** What the flags say, with an entry for each feature. */
    public record Coefficients(double[] factors, double[] lower, double[] upper, boolean standardize) {}

    @Option(
            names = "--standardize",
            order = 104,
            description = "Penalize each coefficient times its feature's standard deviation. The result stays in the"
                    + " data's units.")
    private boolean standardize;

    @Option(
            names = "--penalty-factors",
            paramLabel = "VALUES",
            order = 105,
            description = "Multiply each coefficient's penalty; 0 leaves it free. VALUES is a number for all, a list"
                    + " such as age=0,dose=2, or a file.")
    private @Nullable String factors;

    @Option(
            names = "--min-coefficient",
            paramLabel = "VALUES",
            order = 106,
            description = "Lower bounds on the coefficients, which hold exactly.")
    private @Nullable String lower;

    @Option(names = "--max-coefficient", paramLabel = "VALUES", order = 107, description = "Upper bounds, likewise.")
    private @Nullable String upper;

    public Coefficients read(Invocation invocation, List<String> names, DataOptions options) {
        Source source = (flag, text, fallback) -> text == null
                ? Collections.nCopies(names.size(), fallback).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray()
                : FlagValues.perFeature(flag, text, names, fallback, options, invocation.console()::warn);
        Coefficients read = new Coefficients(
                source.values("--penalty-factors", factors, 1),
                source.values("--min-coefficient", lower, Double.NEGATIVE_INFINITY),
                source.values("--max-coefficient", upper, Double.POSITIVE_INFINITY),
                standardize);
        for (int k = 0; k < names.size(); k++) {
            if (read.factors()[k] < 0 || Double.isInfinite(read.factors()[k])) {
                throw new InputException("--penalty-factors: the factor of " + UserText.quote(names.get(k))
                        + " must be finite and at least 0");
            }
            double least = read.lower()[k];
            if (least > read.upper()[k] || (least == read.upper()[k] && Double.isInfinite(least))) {
                throw new InputException(
                        "--min-coefficient and --max-coefficient leave no value for " + UserText.quote(names.get(k)));
            }
        }
        return read;
    }

    /** Reads one flag, which may be absent. */
    private interface Source {
        double[] values(String flag, @Nullable String text, double fallback);
    }
}
