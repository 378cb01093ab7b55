package org.sdm.apps.cli.output;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.sdm.api.Accuracy;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.run.Cost;
import org.sdm.apps.cli.run.Trace;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.report.Chart;
import org.sdm.apps.internal.io.report.Chart.Axis;
import org.sdm.apps.internal.io.report.Curve;

/** Draws each run's error against what it has spent. */
public final class ErrorPlot {
    /** An error of 0 has no place on a logarithmic axis. */
    private static final double LEAST_ERROR = 1e-16;

    /** A diverging run would flatten the others. */
    private static final double LARGEST_ERROR = 1e6;

    /** Runs whose lengths differ by more than this factor get a logarithmic axis of cost. */
    private static final double SPREAD = 20;

    private final AtomicFile file;
    private final boolean svg;

    /** Checks, before any long work, that the format is known and that this Java can draw the text of a PNG. */
    public ErrorPlot(AtomicFile file) {
        String name = file.path().toString().toLowerCase(Locale.ROOT);
        this.file = file;
        this.svg = name.endsWith(".svg");
        if (!svg && !name.endsWith(".png")) {
            throw new InputException("--plot " + file.path() + ": the name must end in .svg or .png");
        }
        if (!svg) {
            PngPlot.checkFonts();
        }
    }

    public void save(String title, List<Trace> traces, Cost cost, double tolerance) {
        List<Curve> curves = traces.stream()
                .map(trace -> curve(trace, cost))
                .filter(curve -> curve.x().length > 0)
                .toList();
        if (svg) {
            Chart chart = new Chart(title, new Axis(cost.id(), differWidely(curves)), new Axis("error", true));
            curves.forEach(chart::add);
            file.writeText(
                    out -> out.write(chart.markLevel("tolerance", tolerance).svg()));
        } else {
            PngPlot.save(file, title, cost.id(), curves, tolerance);
        }
    }

    /** Brings an error into the range that is drawn. */
    static double clip(double error) {
        return Math.max(LEAST_ERROR, Math.min(error, LARGEST_ERROR));
    }

    static DoubleSummaryStatistics lengths(List<Curve> curves) {
        return curves.stream()
                .mapToDouble(curve -> curve.x()[curve.x().length - 1])
                .summaryStatistics();
    }

    static boolean differWidely(List<Curve> curves) {
        return lengths(curves).getMax() > SPREAD * lengths(curves).getMin();
    }

    /** Checks before any work are left out, since the axis of cost may be logarithmic. */
    private static Curve curve(Trace trace, Cost cost) {
        double[] spent =
                Arrays.stream(trace.spent(cost)).dropWhile(work -> work <= 0).toArray();
        double[] errors = Arrays.stream(trace.measure(Accuracy::error))
                .skip(trace.checks().size() - (long) spent.length)
                .map(ErrorPlot::clip)
                .toArray();
        return new Curve(trace.setting(), Curve.Style.LINE, spent, errors);
    }
}
