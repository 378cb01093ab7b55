package org.sdm.apps.cli.commands.networks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sdm.apps.cli.commands.SolvingCommand;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.flags.FlagChecks;
import org.sdm.apps.cli.flags.TextFlags;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.internal.io.graph.ScoreFile;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.models.Matching;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Choose the regions and neighbours of images that match best.",
        description = "Maximizes Σ S·min(x_ik, x_jl, e_ij) with 0 ≤ x, e ≤ 1, Σ_k x_ik ≤ ν and Σ_j e_ij ≤ τ, and rounds"
                + " the solution. --out saves both as CSV.",
        footer = "  sdm match examples/matches.csv --regions 1 --neighbors 2")
public final class MatchCommand extends SolvingCommand {
    @Parameters(
            paramLabel = "SCORES",
            description = "A table of image, region, other_image, other_region, score; - is standard input.")
    private Path scoresFile = Path.of("");

    @Option(
            names = "--regions",
            paramLabel = "NU",
            required = true,
            order = 1,
            description = "The most regions that an image may keep.")
    private double regions;

    @Option(
            names = "--neighbors",
            paramLabel = "TAU",
            required = true,
            order = 2,
            description = "The most images that an image may link to.")
    private double neighbors;

    @ArgGroup(validate = false, order = 1, heading = TextFlags.HEADING)
    private TextFlags textFlags = new TextFlags();

    @Override
    public Task read(Invocation invocation) {
        FlagChecks.positive("--regions", regions);
        FlagChecks.positive("--neighbors", neighbors);
        ScoreFile file = ScoreFile.read(scoresFile, textFlags.options().build());
        invocation.noteInput(
                Inputs.name(scoresFile) + ": " + NumberText.count(file.scores().length, "score") + ", "
                        + NumberText.count(file.images().size(), "image"),
                file.notes(),
                file.warnings());
        List<Matching.Score> scores = new ArrayList<>();
        for (int[] ids : file.ids()) {
            scores.add(new Matching.Score(ids[0], ids[1], ids[2], ids[3], file.scores()[scores.size()]));
        }
        Matching matching = Matching.of(scores, regions, neighbors);
        return new Task(
                List.of(new Task.Part("", matching::problem, "", true)),
                outcome -> new MatchAnswer(file, matching, outcome.result()));
    }
}
