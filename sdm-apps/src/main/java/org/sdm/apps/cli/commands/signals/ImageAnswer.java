package org.sdm.apps.cli.commands.signals;

import java.io.IOException;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.Result;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.internal.io.image.Image;
import org.sdm.apps.internal.io.image.ImageFormat;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.internal.io.report.Page;
import org.sdm.apps.internal.io.report.Picture;
import org.sdm.apps.models.Denoising;

/** A denoised image, with a model and a result for each channel. */
record ImageAnswer(Image noisy, List<Denoising> models, List<Result> results) implements Answer {
    private static final List<String> COLOURS = List.of("red", "green", "blue");

    /** A grey image's only channel needs no name. */
    static String channelName(Image image, int channel) {
        return image.channels() == 1 ? "" : COLOURS.get(channel);
    }

    @Override
    public void describe(Summary summary) {
        summary.fact("removed", "root mean square " + NumberText.rounded(removed(), 4) + ", with white as 1");
    }

    @Override
    public void illustrate(Page page) {
        List<double[]> before =
                IntStream.range(0, noisy.channels()).mapToObj(noisy::channel).toList();
        page.pictures(
                List.of(new Picture("Before", noisy.width(), before), new Picture("After", noisy.width(), channels())));
    }

    @Override
    public void write(JsonOutput json) throws IOException {
        double[] x = IntStream.range(0, models.size())
                .mapToObj(k -> models.get(k).solution(results.get(k)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        json.field("x", x)
                .field("names", names(x.length))
                .field("duals", new double[0])
                .field("width", noisy.width())
                .field("height", noisy.height())
                .field("channels", noisy.channels())
                .field("removed", removed());
    }

    @Override
    public void save(AtomicFile file) {
        ImageFormat.of(file.path()).write(noisy.withChannels(channels()), file);
    }

    private List<double[]> channels() {
        return IntStream.range(0, models.size())
                .mapToObj(k -> models.get(k).image(results.get(k)))
                .toList();
    }

    /** Returns the root mean square of u − f. */
    private double removed() {
        List<double[]> channels = channels();
        double sum = 0;
        for (int channel = 0; channel < channels.size(); channel++) {
            double[] u = channels.get(channel);
            double[] f = noisy.channel(channel);
            for (int k = 0; k < u.length; k++) {
                sum += (u[k] - f[k]) * (u[k] - f[k]) / u.length;
            }
        }
        return Math.sqrt(sum / channels.size());
    }

    /** The names are made as they are written, since there are millions. */
    private List<String> names(int size) {
        int pixels = noisy.width() * noisy.height();
        int perChannel = size / noisy.channels();
        return new AbstractList<>() {
            @Override
            public String get(int k) {
                String channel = channelName(noisy, k / perChannel);
                return (channel.isEmpty() ? "" : channel + ".") + "upq".charAt(k % perChannel / pixels) + "["
                        + k % pixels / noisy.width() + "," + k % noisy.width() + "]";
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
