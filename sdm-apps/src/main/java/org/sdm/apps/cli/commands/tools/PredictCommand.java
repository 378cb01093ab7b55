package org.sdm.apps.cli.commands.tools;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Choice;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.console.Console;
import org.sdm.apps.cli.console.ExitCode;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.flags.DataFlags;
import org.sdm.apps.cli.flags.TextFlags;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.invocation.Subcommand;
import org.sdm.apps.cli.training.LinkedLoss;
import org.sdm.apps.cli.training.Offsets;
import org.sdm.apps.cli.training.PredictionQuality;
import org.sdm.apps.cli.training.TargetChecks;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.load.Datasets;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.CsvOutput;
import org.sdm.apps.internal.io.store.StoredModel;
import org.sdm.apps.internal.text.UserText;
import org.sdm.apps.models.LinearPredictor;
import org.sdm.apps.models.Link;
import org.sdm.apps.models.OneAgainstRest;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Apply a saved model to data.",
        description = "Prints one prediction a line, in the training labels. If the data has the target, the accuracy"
                + " or error goes to standard error. A table's columns are matched by name.",
        footer = {
            "  sdm svm examples/points.libsvm --out model.json",
            "  sdm predict model.json examples/points-test.libsvm",
            "  sdm predict model.json examples/points-test.libsvm --scores -o scores.txt"
        })
public final class PredictCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model that svm or fit saved with --out.")
    private Path modelFile = Path.of("");

    @Parameters(index = "1", paramLabel = "DATA", description = "A LIBSVM file or a table; - is standard input.")
    private Path dataFile = Path.of("");

    @Option(
            names = "--scores",
            order = 1,
            description =
                    "Print a·w + b, with any offset, in place of the label or mean; with more than two classes, one for each.")
    private boolean scores;

    @Option(
            names = "--probabilities",
            order = 1,
            description = "Print a logistic model's probability of each label, as CSV under a header of the labels.")
    private boolean probabilities;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            order = 2,
            description = "Write the predictions to this file.")
    private @Nullable Path out;

    @ArgGroup(validate = false, heading = TextFlags.HEADING)
    private DataFlags dataFlags = new DataFlags();

    @Override
    public int run(Invocation invocation) throws IOException {
        Console console = invocation.console();
        AtomicFile file = invocation.output("--out", out);
        StoredModel model = StoredModel.read(modelFile);
        if (probabilities && scores) {
            throw new InputException("give --scores or --probabilities, not both");
        }
        LinkedLoss linked = lossOf(model, invocation);
        if (probabilities && model.link() == Link.NONE && !(model.classifies() && linked != null)) {
            throw new InputException(
                    Inputs.name(modelFile),
                    "--probabilities needs a model from 'sdm fit' with --loss logistic or multinomial-logistic");
        }
        if (!model.status().equals(Status.OPTIMAL.id())) {
            console.warn(Inputs.name(modelFile) + ": the training ended with " + UserText.quote(model.status())
                    + ", so the model may not be optimal");
        }
        Dataset data =
                Datasets.readLike(dataFile, model.schema(), dataFlags.options().build());
        data.warnings().forEach(console::warn);
        if (verbose) {
            data.notes().forEach(note -> console.info(data.file() + ": " + note));
        }
        String quality = data.hasTarget() ? assess(model, linked, data, console) : null;

        if (file == null) {
            predict(model, linked, data, console.out());
            console.out().flush();
        } else {
            invocation.interruption().defer();
            file.writeText(text -> predict(model, linked, data, text));
        }
        if (quality != null) {
            console.info(quality);
        }
        return ExitCode.OK;
    }

    private @Nullable LinkedLoss lossOf(StoredModel model, Invocation invocation) {
        Choice choice = model.loss();
        try {
            return choice == null
                    ? null
                    : new LinkedLoss(choice, invocation.plugins().loss(choice));
        } catch (IllegalArgumentException unknown) {
            throw new InputException(
                    Inputs.name(modelFile),
                    "the model needs its loss, which --plugins can load: "
                            + UserText.printable(String.valueOf(unknown.getMessage())));
        }
    }

    /** Returns the labels as a row of CSV that neither a spreadsheet nor a terminal obeys. */
    private static String csvRow(List<String> labels) {
        StringWriter row = new StringWriter();
        new CsvOutput(row).row(labels.stream().map(UserText::printable).toArray(String[]::new));
        return row.toString();
    }

    private static @Nullable String assess(
            StoredModel model, @Nullable LinkedLoss linked, Dataset data, Console console) {
        if (linked != null && !model.classifies()) {
            try {
                TargetChecks.requireInRange(data, linked.loss());
            } catch (InputException outside) {
                console.warn(outside.getMessage() + ", so the error is not measured");
                return null;
            }
        }
        if (model.classifies()) {
            Set<String> known = new HashSet<>(model.labels());
            List<String> unknown = data.target().classes().labels().stream()
                    .filter(label -> !known.contains(label))
                    .toList();
            if (!unknown.isEmpty()) {
                console.warn(data.file() + ": rows labelled " + UserText.list(unknown)
                        + " count as wrong, since the model's labels are " + UserText.list(model.labels()));
            }
        }
        return PredictionQuality.describe(model, linked, data);
    }

    private void predict(StoredModel model, @Nullable LinkedLoss linked, Dataset data, Writer text) throws IOException {
        Rows rows = Offsets.rows(data);
        List<LinearPredictor> predictors = Offsets.predictors(model.predictors(), data);
        if (model.classifies() && !scores && !probabilities) {
            boolean csv = out != null && out.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
            List<String> lines = model.labels().stream()
                    .map(label -> csv ? csvRow(List.of(label)) : UserText.printable(label) + "\n")
                    .toList();
            for (int predicted : OneAgainstRest.classify(predictors, rows)) {
                text.write(lines.get(predicted));
            }
            return;
        }
        List<double[]> columns =
                predictors.stream().map(predictor -> predictor.scores(rows)).toList();
        if (probabilities) {
            text.write(csvRow(model.labels()));
        }
        for (int i = 0; i < rows.size(); i++) {
            int row = i;
            double[] values =
                    columns.stream().mapToDouble(column -> column[row]).toArray();
            text.write(Arrays.stream(shown(model, linked, values))
                    .mapToObj(NumberText::exact)
                    .collect(Collectors.joining(",", "", "\n")));
        }
    }

    private double[] shown(StoredModel model, @Nullable LinkedLoss linked, double[] values) {
        if (probabilities) {
            return linked == null ? model.link().probabilities(values) : linked.probabilities(values);
        }
        return scores || linked == null
                ? values
                : Arrays.stream(values).map(linked.loss()::prediction).toArray();
    }
}
