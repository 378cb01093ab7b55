package org.sdm.apps.cli.commands.problems;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.sdm.api.Problem;
import org.sdm.api.Result;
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
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.models.LinearSystem;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Find the shortest solution of a linear system.",
        description = "Minimizes ½‖x‖² with Ax = b. --out saves x as CSV.",
        footer = {
            "  sdm linsolve examples/system.mtx examples/system-exact.txt",
            "  sdm linsolve examples/system.mtx examples/system-noisy.txt --least-squares"
        })
public final class LinsolveCommand extends SolvingCommand {
    private static final String ADVICE = "--least-squares finds the x that comes closest";

    @Parameters(index = "0", paramLabel = "MATRIX", description = "A, as a Matrix Market file; - is standard input.")
    private Path matrixFile = Path.of("");

    @Parameters(index = "1", paramLabel = "VECTOR", description = "b, as a Matrix Market file or plain numbers.")
    private Path vectorFile = Path.of("");

    @Option(
            names = "--least-squares",
            order = 1,
            description = "Find the shortest x among those that minimize ‖Ax − b‖.")
    private boolean leastSquares;

    @ArgGroup(validate = false, order = 1, heading = TextFlags.HEADING)
    private TextFlags textFlags = new TextFlags();

    @Override
    public Task read(Invocation invocation) {
        DataOptions options = textFlags.options().build();
        MatrixFile matrix = MatrixFile.read(matrixFile, options);
        invocation.noteInput(
                Inputs.name(matrixFile) + ": " + NumberText.count(matrix.rows().size(), "row") + ", "
                        + NumberText.count(matrix.rows().columns(), "column"),
                matrix.notes(),
                matrix.warnings());
        double[] values = invocation.readVector(vectorFile, options, "value").values();
        LinearSystem system = FlagChecks.checked(Inputs.name(vectorFile), () -> LinearSystem.of(matrix.rows(), values))
                .leastSquares(leastSquares);
        Problem problem = system.problem();
        return new Task(
                List.of(new Task.Part("", () -> problem, leastSquares ? "" : ADVICE)),
                outcome -> answer(system, matrix.columnNames(), outcome.result()));
    }

    private static Answer answer(LinearSystem system, List<String> names, Result result) {
        double[] x = system.solution(result);
        return new Solution(new VectorAnswer(names, x, result, UserConstraints.NONE), system.residualNorm(x));
    }

    /** The duals are as many as the rows and seldom 0, so only the JSON has them. */
    private record Solution(VectorAnswer vector, double residualNorm) implements Answer {
        @Override
        public void describe(Summary summary) {
            summary.fact("residual", "‖Ax − b‖ = " + NumberText.rounded(residualNorm, 6));
            vector.describe(summary);
        }

        @Override
        public void write(JsonOutput json) throws IOException {
            json.field("x", vector.x())
                    .field("names", vector.names())
                    .field("duals", perConstraint(vector.result().duals()))
                    .field("residual_norm", residualNorm);
        }

        @Override
        public void save(AtomicFile file) {
            vector.save(file);
        }

        @Override
        public double[] perConstraint(List<double[]> byFamily) {
            return byFamily.isEmpty() ? new double[0] : byFamily.get(0);
        }
    }
}
