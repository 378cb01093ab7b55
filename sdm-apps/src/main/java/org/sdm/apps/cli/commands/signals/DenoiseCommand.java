package org.sdm.apps.cli.commands.signals;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.commands.SolvingCommand;
import org.sdm.apps.cli.flags.FlagChecks;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.internal.io.image.Image;
import org.sdm.apps.internal.io.image.ImageFile;
import org.sdm.apps.internal.io.image.ImageFormat;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.text.UserText;
import org.sdm.apps.models.Denoising;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Remove noise from an image by total variation.",
        description = "Minimizes ½‖u − f‖² plus a penalty on u's gradient, for each channel f scaled to [0, 1]. --out"
                + " saves u as .png, .jpg, .pgm or .ppm, with the image's depth and alpha.",
        footer = {
            "  sdm denoise examples/shapes.png --lambda 0.1 --out clean.png",
            "  sdm denoise examples/shapes.png --model tgv --lambda 0.1 --tol 1e-4"
        })
public final class DenoiseCommand extends SolvingCommand {
    @Parameters(paramLabel = "IMAGE", description = "A PNG, JPEG, PGM or PPM file; - is standard input.")
    private Path imageFile = Path.of("");

    @Option(
            names = "--model",
            paramLabel = "tv|tv-aniso|tgv",
            order = 1,
            description = "The penalty (default tv). tv-aniso is the fastest, and tgv keeps gradual shading.")
    private String model = "tv";

    @Option(
            names = "--lambda",
            paramLabel = "LAMBDA",
            required = true,
            order = 2,
            description = "The penalty's weight. Start from the noise's deviation, with white as 1.")
    private double lambda;

    @Override
    public Task read(Invocation invocation) {
        Denoising.Penalty penalty = penalty();
        FlagChecks.nonnegative("--lambda", lambda);
        outPath().ifPresent(ImageFormat::of);
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        ImageFile file = ImageFile.read(imageFile);
        Image image = file.image();
        invocation.noteInput(
                Inputs.name(imageFile) + ": " + image.width() + " × " + image.height() + " pixels",
                List.of(file.format() + (image.channels() == 1 ? ", grey" : ", colour")
                        + (image.hasAlpha() ? " with alpha, " : ", ") + image.depth() + " bits"),
                file.warnings());
        outPath().ifPresent(out -> ImageFormat.of(out).check(image, out));

        List<Denoising> models = IntStream.range(0, image.channels())
                .mapToObj(k -> Denoising.of(image.width(), image.height(), image.channel(k))
                        .penalty(penalty)
                        .lambda(lambda))
                .toList();
        List<Task.Part> parts = IntStream.range(0, models.size())
                .mapToObj(k -> new Task.Part(ImageAnswer.channelName(image, k), models.get(k)::problem))
                .toList();
        return new Task(parts, outcome -> new ImageAnswer(image, models, outcome.results()));
    }

    private Denoising.Penalty penalty() {
        return switch (model) {
            case "tv" -> Denoising.Penalty.TV;
            case "tv-aniso" -> Denoising.Penalty.TV_ANISO;
            case "tgv" -> Denoising.Penalty.TGV;
            default -> throw new InputException("--model is " + UserText.quote(model) + ", not tv, tv-aniso or tgv");
        };
    }
}
