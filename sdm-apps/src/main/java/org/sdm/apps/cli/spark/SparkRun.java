package org.sdm.apps.cli.spark;

import java.net.URI;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.UserConstraints;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.run.AbandonableSolve;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.internal.cluster.Session;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.pieces.Piece;
import org.sdm.apps.internal.io.pieces.SplitConstraints;
import org.sdm.core.Solver;
import org.sdm.core.internal.rounds.RoundsResult;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** One command's work on Spark: its constraints there, and the rounds that its parts took. */
public final class SparkRun {
    /** Solves a part, given what the driver holds of its problem. */
    public interface Method {
        RoundsResult solve(Solver solver, Problem local, Settings settings);
    }

    private final Invocation invocation;
    private final CommandSpec command;
    private final Session session;
    private final AbandonableSolve abandonable = new AbandonableSolve();
    private final Map<Result, RoundsResult> runs = Collections.synchronizedMap(new IdentityHashMap<>());
    private long constraints;

    SparkRun(Invocation invocation, CommandSpec command, Session session) {
        this.invocation = invocation;
        this.command = command;
        this.session = session;
    }

    public Session session() {
        return session;
    }

    /** Returns an argument as it was written, since a path loses the double slash of a URI. */
    public String location(Path file) {
        if (Inputs.isStandardInput(file)) {
            throw new InputException("--spark cannot read standard input, as the executors open the files themselves");
        }
        for (ArgSpec argument : command.args()) {
            List<String> written = argument.originalStringValues();
            if (!written.isEmpty() && file.equals(argument.getValue())) {
                return written.get(written.size() - 1);
            }
        }
        return file.toString();
    }

    /** Refuses to go on if a flag would overwrite a local file that only a folder or a URI named. */
    public void protect(List<Piece> pieces) {
        pieces.stream()
                .filter(piece -> piece.start() == 0 && piece.location().startsWith("file:"))
                .forEach(piece -> invocation.protect(Path.of(URI.create(piece.location()))));
    }

    public void holdConstraints(Path file, List<String> names, boolean intercept, DataOptions options) {
        SplitConstraints read = SplitConstraints.read(location(file), names, intercept, options, session);
        invocation.noteInput(
                read.file() + ": " + NumberText.count(read.size(), "constraint"), List.of(), read.warnings());
        protect(read.pieces());
        session.hold(read);
        constraints = read.size();
    }

    public Task.Part part(String name, Supplier<Problem> local, Method method) {
        return new Task.Part(name, local)
                .solvedBy((solver, problem, given) -> abandonable.await(
                        settings -> {
                            RoundsResult run = method.solve(solver, problem, settings);
                            runs.put(run.result(), run);
                            return run.result();
                        },
                        problem,
                        given));
    }

    /** The answer gets an outcome whose first family of terms is the constraints, as on one machine. */
    public Task task(List<Task.Part> parts, BiFunction<Outcome, UserConstraints, Answer> answer) {
        return new Task(parts, outcome -> SparkAnswer.of(outcome, runs::get, constraints, session, answer));
    }
}
