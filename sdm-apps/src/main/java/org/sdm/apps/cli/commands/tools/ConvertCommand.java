package org.sdm.apps.cli.commands.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.cli.console.Console;
import org.sdm.apps.cli.console.ExitCode;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.flags.DataFlags;
import org.sdm.apps.cli.flags.TextFlags;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.invocation.Subcommand;
import org.sdm.apps.internal.io.load.Conversion;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.text.UserText;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Write data as a binary file, which may be larger than the heap.",
        description = "Commands read the file in place of its source, with no parsing. A LIBSVM file of any size"
                + " converts; a table or a Matrix Market file must fit in memory.",
        footer = {"  sdm convert examples/points.libsvm --out points.sdm", "  sdm svm points.sdm"})
public final class ConvertCommand extends Subcommand {
    @Parameters(
            paramLabel = "DATA",
            description = "A LIBSVM file, a table or a Matrix Market file; - is standard input.")
    private Path data = Path.of("");

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            required = true,
            order = 1,
            description = "The file to write.")
    private Path out = Path.of("");

    @Option(names = "--weights", paramLabel = "COL|FILE", order = 2, description = "Row weights to store.")
    private @Nullable String weights;

    @Option(
            names = "--categorical",
            paramLabel = "COL",
            split = ",",
            order = 3,
            description = "Columns whose every value is a category, numbers included.")
    private List<String> categorical = new ArrayList<>();

    @ArgGroup(validate = false, heading = TextFlags.HEADING)
    private DataFlags dataFlags = new DataFlags();

    @Override
    public int run(Invocation invocation) throws IOException {
        Console console = invocation.console();
        AtomicFile file = Objects.requireNonNull(invocation.output("--out", out));
        invocation.interruption().ifEndedEarly(file::abandon);
        Conversion done = Conversion.of(
                data,
                dataFlags.options().categorical(categorical).weights(weights).build(),
                file);
        done.warnings().forEach(console::warn);
        console.info(UserText.printable(out.toString()) + ": " + NumberText.count(done.rows(), "row") + ", "
                + NumberText.count(done.features(), "feature") + ", " + NumberText.count(done.bytes(), "byte")
                + (done.notes().isEmpty() ? "" : " (" + String.join("; ", done.notes()) + ")"));
        return ExitCode.OK;
    }
}
