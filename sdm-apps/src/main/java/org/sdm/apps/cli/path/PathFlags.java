package org.sdm.apps.cli.path;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.flags.FlagChecks;
import org.sdm.apps.models.PenaltyPath;
import org.sdm.apps.models.TrendPath;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The flags that ask for a path over the penalty, and for cross-validation along it. */
public final class PathFlags {
    /** The flag in whose units a path is stated, and its value at strength 1. */
    public record Axis(String flag, double base) {
        double value(double strength) {
            return flag.equals(COST) ? base / strength : base * strength;
        }

        double strength(double value) {
            return flag.equals(COST) ? base / value : value / base;
        }
    }

    private static final String COST = "--cost";
    private static final String L1 = "--l1";
    private static final List<String> AXES = List.of(COST, L1, "--group-penalty", "--fused", "--l2");

    @Option(
            names = "--path",
            paramLabel = "N",
            order = 110,
            description = "Solve for N values of the penalty, or of C, each from the last solution.")
    private @Nullable Integer count;

    @Option(
            names = "--path-ratio",
            paramLabel = "R",
            order = 111,
            description =
                    "The weakest penalty over the strongest (default 1e-4; 0.01 for fit on wide data; less for a long trend).")
    private @Nullable Double ratio;

    @Option(
            names = "--path-values",
            paramLabel = "A",
            split = ",",
            order = 112,
            description = "Solve for these values.")
    private double @Nullable [] values;

    @Option(
            names = "--cv",
            paramLabel = "K",
            order = 113,
            description = "Choose along the path (100 values by default) by K-fold cross-validation.")
    private @Nullable Integer folds;

    @Option(
            names = "--cv-rule",
            paramLabel = "best|1se",
            order = 114,
            description = "Choose the least error (the default), or the most penalty within a standard error of it.")
    private @Nullable String rule;

    /** Refuses bad flags, and returns what the path varies, or null for no path. With no penalty it sets --l1 to 1. */
    public @Nullable Axis check(CommandSpec command) {
        return asksForPath(command) ? axis(command) : null;
    }

    /** Refuses bad flags, and returns whether they ask for a path. */
    public boolean asksForPath(CommandSpec command) {
        require(count == null || count >= 2 && count <= 100_000, "--path must lie between 2 and 100000");
        require(folds == null || folds >= 2, "--cv must be at least 2");
        require(ratio == null || ratio > 0 && ratio < 1, "--path-ratio must lie strictly between 0 and 1");
        require(values == null || count == null && ratio == null, "--path-values replaces --path and --path-ratio");
        require(rule == null || folds != null, "--cv-rule needs --cv");
        require(rule == null || List.of("best", "1se").contains(rule), "--cv-rule must be best or 1se");
        if (values != null) {
            Arrays.stream(values).forEach(value -> FlagChecks.positive("one of --path-values", value));
        } else if (count == null && folds == null) {
            require(ratio == null, "--path-ratio needs --path or --cv");
            return false;
        }
        require(command.findOption("--trace").getValue() == null, "--trace follows one solve, not a path");
        return true;
    }

    private static Axis axis(CommandSpec command) {
        for (String flag : AXES) {
            OptionSpec option = command.findOption(flag);
            Double given = option == null ? null : option.getValue();
            if (given != null && given != 0) {
                return new Axis(flag, given);
            }
        }
        require(command.findOption(L1) != null, "-c is 0; it must be positive");
        command.findOption(L1).setValue(1.0);
        return new Axis(L1, 1);
    }

    void setStrengths(PenaltyPath path, Axis axis, boolean wide) {
        if (values != null) {
            double[] strengths = Arrays.stream(values).map(axis::strength).toArray();
            FlagChecks.checked("--path-values", () -> path.strengths(strengths));
        } else {
            double usual = wide && !axis.flag().equals(COST) ? 1e-2 : 1e-4;
            path.grid(count == null ? 100 : count, ratio == null ? usual : ratio);
        }
    }

    /** Gives a trend's path its values of λ. */
    public void setLambdas(TrendPath path) {
        if (values != null) {
            path.lambdas(values);
        } else if (ratio != null) {
            path.grid(count == null ? 100 : count, ratio);
        } else if (count != null) {
            path.grid(count);
        }
    }

    /** Returns the number of folds, or 0 without cross-validation. */
    public int folds() {
        return folds == null ? 0 : folds;
    }

    /** Returns how the result is chosen: best, 1se, or without cross-validation last. */
    public String rule() {
        return folds == null ? "last" : rule == null ? "best" : rule;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new InputException(message);
        }
    }
}
