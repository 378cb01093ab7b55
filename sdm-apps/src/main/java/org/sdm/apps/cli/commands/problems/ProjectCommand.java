package org.sdm.apps.cli.commands.problems;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.UserConstraints;
import org.sdm.apps.cli.answer.VectorAnswer;
import org.sdm.apps.cli.commands.ConstraintFlags;
import org.sdm.apps.cli.commands.SolvingCommand;
import org.sdm.apps.cli.flags.TextFlags;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.cli.spark.SparkFlags;
import org.sdm.apps.cli.spark.SparkRun;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.matrix.NamedVector;
import org.sdm.apps.models.Projection;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        header = "Find the nearest point that meets linear constraints.",
        description = "Minimizes ½‖x − p‖² under the constraints. --out saves x as CSV.",
        footer = "  sdm project examples/shares.csv --constraints examples/shares-rules.txt")
public final class ProjectCommand extends SolvingCommand {
    @Parameters(
            paramLabel = "POINT",
            description = "The point p: a column or a row of numbers, with or without names; - is standard input.")
    private Path pointFile = Path.of("");

    @Mixin
    private ConstraintFlags constraintFlags = new ConstraintFlags();

    @ArgGroup(validate = false, order = 1, heading = TextFlags.HEADING)
    private TextFlags textFlags = new TextFlags();

    @ArgGroup(validate = false, order = 4, heading = SparkFlags.HEADING)
    private SparkFlags sparkFlags = new SparkFlags();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Task read(Invocation invocation) {
        constraintFlags.check(true);
        SparkRun spark = sparkFlags.isAsked() ? sparkFlags.open(invocation, Objects.requireNonNull(spec)) : null;
        DataOptions options = textFlags.options().threads(threads()).build();
        NamedVector point = invocation.readVector(pointFile, options, "coordinate");
        Projection projection = Projection.of(point.values()).names(point.names());
        BiFunction<Outcome, UserConstraints, Answer> answer = (outcome, constraints) ->
                new VectorAnswer(point.names(), outcome.result().x(), outcome.result(), constraints);
        if (spark != null) {
            constraintFlags.hold(spark, point.names(), false, options);
            Task.Part part = spark.part("", projection::problem, (solver, problem, settings) -> spark.session()
                    .solve(solver, settings, problem));
            return spark.task(List.of(part), answer);
        }
        UserConstraints constraints = constraintFlags.read(invocation, point.names(), false, options);
        constraints.terms().ifPresent(projection::subjectTo);
        return Task.of(projection.problem(), outcome -> answer.apply(outcome, constraints));
    }
}
