package org.sdm.apps.cli.flags;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.internal.io.DataOptions;
import picocli.CommandLine.Option;

/** The flags for reading a data set, whether to train or to predict. */
public final class DataFlags extends TextFlags {
    @Option(
            names = "--target",
            paramLabel = "COL",
            description = "A table's target column, by name or by number from 1; in training, the last by default.")
    private @Nullable String target;

    @Option(names = "--ignore", paramLabel = "COL", split = ",", description = "Columns to leave out.")
    private List<String> ignore = new ArrayList<>();

    @Option(names = "--format", paramLabel = "libsvm|table", description = "The kind of file.")
    private DataOptions.@Nullable Format format;

    @Option(names = "--row-names", paramLabel = "yes|no", description = "Whether the first column only names the rows.")
    private @Nullable YesNo rowNames;

    @Option(
            names = "--missing",
            paramLabel = "WORD",
            description = "For a missing value: refuse the file (the default), drop the row, or fill in the mean.")
    private DataOptions.Missing missing = DataOptions.Missing.REFUSE;

    @Override
    public DataOptions.Builder options() {
        return super.options()
                .target(target)
                .ignore(ignore)
                .format(format)
                .rowNames(YesNo.toBoolean(rowNames))
                .missing(missing);
    }
}
