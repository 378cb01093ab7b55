package org.sdm.apps.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.flags.DataFlags;
import org.sdm.apps.cli.flags.TextFlags;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.spark.SparkRun;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.load.Datasets;
import org.sdm.apps.internal.io.pieces.SplitData;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A solving command whose input is a data set with a target. */
public abstract class TrainingCommand extends SolvingCommand {
    @Parameters(paramLabel = "DATA", description = "A LIBSVM file or a table such as CSV; - is standard input.")
    private Path data = Path.of("");

    @Option(
            names = "--categorical",
            paramLabel = "COL",
            split = ",",
            order = 202,
            description = "Columns whose every value is a category, numbers included.")
    private List<String> categorical = new ArrayList<>();

    @ArgGroup(validate = false, order = 1, heading = TextFlags.HEADING)
    private DataFlags dataFlags = new DataFlags();

    public final DataOptions.Builder dataOptions() {
        return dataFlags.options().categorical(categorical).threads(threads());
    }

    public final Dataset readData(Invocation invocation, DataOptions options) {
        Dataset dataset = Datasets.read(data, options);
        invocation.noteInput(
                describe(
                        dataset.file(),
                        dataset.features().size(),
                        dataset.features().columns()),
                dataset.notes(),
                dataset.warnings());
        return dataset;
    }

    final SplitData readData(Invocation invocation, DataOptions options, SparkRun spark) {
        SplitData split = SplitData.read(spark.location(data), options, spark.session());
        invocation.noteInput(
                describe(split.file(), split.rows(), split.schema().features()), split.notes(), split.warnings());
        spark.protect(split.pieces());
        return split;
    }

    private static String describe(String file, long rows, int features) {
        return file + ": " + NumberText.count(rows, "row") + ", " + NumberText.count(features, "feature");
    }
}
