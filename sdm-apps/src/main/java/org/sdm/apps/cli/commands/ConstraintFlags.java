package org.sdm.apps.cli.commands;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.answer.UserConstraints;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.spark.SparkRun;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.constraints.ConstraintFile;
import picocli.CommandLine.Option;

/** The flags that give linear constraints, as text or as a matrix with bounds. */
public final class ConstraintFlags {
    @Option(
            names = "--constraints",
            paramLabel = "FILE",
            order = 97,
            description = "Linear constraints, one a line, such as 2 x1 - \"citric acid\" <= 4; or a Matrix Market"
                    + " file of their rows.")
    private @Nullable Path file;

    @Option(
            names = "--lower",
            paramLabel = "NUMBER|FILE",
            order = 98,
            description = "The lower bound of every row of that matrix, or a file with one for each.")
    private @Nullable String lower;

    @Option(names = "--upper", paramLabel = "NUMBER|FILE", order = 99, description = "The upper bound, likewise.")
    private @Nullable String upper;

    /** Refuses flags that are incomplete, before any file is read. */
    public void check(boolean required) {
        if (file == null && (required || lower != null || upper != null)) {
            throw new InputException(
                    required
                            ? "missing required option: '--constraints=FILE'"
                            : "--lower and --upper bound the rows of a matrix; give it with --constraints");
        }
    }

    public UserConstraints read(Invocation invocation, List<String> names, boolean intercept, DataOptions options) {
        if (file == null) {
            return UserConstraints.NONE;
        }
        ConstraintFile read =
                ConstraintFile.read(file, names, intercept, options, new ConstraintFile.Bounds(lower, upper));
        invocation.noteInput(
                read.file() + ": " + NumberText.count(read.size(), "constraint"), List.of(), read.warnings());
        return UserConstraints.of(read);
    }

    /** Has the executors read the constraints, if there are any. */
    public void hold(SparkRun spark, List<String> names, boolean intercept, DataOptions options) {
        if (file != null) {
            spark.holdConstraints(file, names, intercept, options);
        }
    }
}
