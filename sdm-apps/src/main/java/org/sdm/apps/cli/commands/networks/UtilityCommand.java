package org.sdm.apps.cli.commands.networks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Result;
import org.sdm.api.rows.Rows;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.answer.UserConstraints;
import org.sdm.apps.cli.answer.VectorAnswer;
import org.sdm.apps.cli.commands.SolvingCommand;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.flags.FlagChecks;
import org.sdm.apps.cli.flags.TextFlags;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.matrix.MatrixFile;
import org.sdm.apps.internal.io.matrix.NamedVector;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.models.NetworkUtility;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Share the links of a network fairly among flows.",
        description = "Maximizes Σ w_s log x_s with Rx ≤ c, and prices the links. --out saves the rates as CSV.",
        footer = "  sdm utility examples/routes.mtx --capacity 100 --weights examples/flows.csv")
public final class UtilityCommand extends SolvingCommand {
    private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

    @Parameters(
            paramLabel = "ROUTES",
            description = "R, as a Matrix Market file with a row for each link and a column for each flow.")
    private Path routesFile = Path.of("");

    @Option(
            names = "--capacity",
            paramLabel = "NUMBER|FILE",
            required = true,
            order = 1,
            description = "The capacity of every link, or a file with one for each.")
    private Path capacity = Path.of("");

    @Option(names = "--weights", paramLabel = "FILE", order = 2, description = "A weight for each flow (default 1).")
    private @Nullable Path weightsFile;

    @ArgGroup(validate = false, order = 1, heading = TextFlags.HEADING)
    private TextFlags textFlags = new TextFlags();

    @Override
    public Task read(Invocation invocation) {
        DataOptions options = textFlags.options().build();
        MatrixFile matrix = MatrixFile.read(routesFile, options);
        Rows routes = matrix.rows();
        String source = Inputs.name(routesFile);
        invocation.noteInput(
                source + ": " + NumberText.count(routes.size(), "link") + ", "
                        + NumberText.count(routes.columns(), "flow"),
                matrix.notes(),
                matrix.warnings());
        Amounts links = capacity.toString().matches(NUMBER)
                ? Amounts.equal(
                        FlagChecks.positive("--capacity", Double.parseDouble(capacity.toString())),
                        routes.size(),
                        "link")
                : Amounts.read(invocation, capacity, options, routes.size(), "link");
        Amounts flows = weightsFile == null
                ? Amounts.equal(1, routes.columns(), "flow")
                : Amounts.read(invocation, weightsFile, options, routes.columns(), "flow");
        NetworkUtility network =
                FlagChecks.checked(source, () -> NetworkUtility.of(routes, links.values(), flows.values()));
        return new Task(List.of(new Task.Part("", network::problem, "", true)), outcome -> {
            Result result = outcome.result();
            VectorAnswer rates = new VectorAnswer(flows.names(), network.rates(result), result, UserConstraints.NONE);
            return new Allocation(rates, links.names(), network.prices(result), network.loads(result));
        });
    }

    /** The capacities of the links or the weights of the flows, with their names. */
    private record Amounts(double[] values, List<String> names) {
        static Amounts equal(double value, int count, String owner) {
            double[] values = new double[count];
            Arrays.fill(values, value);
            return new Amounts(values, numbered(count, owner + " "));
        }

        static Amounts read(Invocation invocation, Path file, DataOptions options, int count, String owner) {
            NamedVector vector = invocation.readVector(file, options, "value");
            double[] values = vector.values();
            if (values.length != count) {
                throw new InputException(
                        Inputs.name(file),
                        NumberText.count(values.length, "value") + " for " + NumberText.count(count, owner));
            }
            List<String> names =
                    vector.names().equals(numbered(count, "x")) ? numbered(count, owner + " ") : vector.names();
            for (int k = 0; k < count; k++) {
                if (values[k] < 0) {
                    throw new InputException(
                            Inputs.name(file),
                            vector.lines()[k],
                            names.get(k) + " has the negative value " + NumberText.exact(values[k]));
                }
            }
            return new Amounts(values, names);
        }

        private static List<String> numbered(int count, String prefix) {
            return IntStream.rangeClosed(1, count).mapToObj(k -> prefix + k).toList();
        }
    }

    private record Allocation(VectorAnswer rates, List<String> links, double[] prices, double[] loads)
            implements Answer {
        @Override
        public void describe(Summary summary) {
            summary.values("rates", rates.x(), rates.names()::get);
            summary.values("link prices", prices, links::get);
        }

        @Override
        public void write(JsonOutput json) throws IOException {
            json.field("x", rates.x())
                    .field("names", rates.names())
                    .field("duals", prices)
                    .field("links", links)
                    .field("loads", loads);
        }

        @Override
        public void save(AtomicFile file) {
            rates.save(file);
        }
    }
}
