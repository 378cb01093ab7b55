package org.sdm.apps.cli.output;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.report.Chart;
import org.sdm.apps.internal.io.report.Curve;

/** The {@link ErrorPlot} as PNG. Only this class touches XChart and fonts, so nothing else loads them. */
final class PngPlot {
    private static final int MOST_MARKERS = 40;

    private PngPlot() {}

    static void checkFonts() {
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        try {
            new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().drawString("x", 0, 0);
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            throw new InputException("--plot: this Java cannot draw text (" + noFonts.getMessage()
                    + "); install fontconfig and a font, or plot to .svg");
        }
    }

    static void save(AtomicFile file, String title, String axis, List<Curve> curves, double tolerance) {
        XYChart chart = chart(title, axis, curves, tolerance);
        file.write(out -> BitmapEncoder.saveBitmap(chart, out, BitmapEncoder.BitmapFormat.PNG));
    }

    private static XYChart chart(String title, String axis, List<Curve> curves, double tolerance) {
        XYChart chart = new XYChart(900, 540);
        chart.setTitle(title);
        chart.setXAxisTitle(axis);
        chart.setYAxisTitle("error: largest of relative gap, infeasibility, residual");
        DoubleSummaryStatistics lengths = ErrorPlot.lengths(curves);
        XYStyler style = chart.getStyler();
        style.setYAxisLogarithmic(true).setXAxisLogarithmic(ErrorPlot.differWidely(curves));
        style.setLocale(Locale.ROOT).setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);
        style.setYAxisDecimalPattern("0E0");
        style.setMarkerSize(6);
        style.setPlotGridLinesColor(new Color(0xF0F0F0));
        for (int k = 0; k < curves.size(); k++) {
            Curve curve = curves.get(k);
            Color colour = Color.decode(Chart.COLOURS.get(k % Chart.COLOURS.size()));
            XYSeries series = chart.addSeries(curve.name(), curve.x(), curve.y());
            series.setLineColor(colour)
                    .setLineStyle(k < Chart.COLOURS.size() ? SeriesLines.SOLID : SeriesLines.DASH_DOT);
            series.setMarkerColor(colour);
            if (curve.x().length > MOST_MARKERS) {
                series.setMarker(SeriesMarkers.NONE);
            }
        }
        double first = curves.stream().mapToDouble(curve -> curve.x()[0]).min().orElse(1);
        double[] span = {first, Math.max(2 * first, lengths.getMax())};
        XYSeries goal = chart.addSeries("tolerance", span, new double[] {tolerance, tolerance});
        goal.setMarker(SeriesMarkers.NONE).setLineColor(Color.GRAY).setLineStyle(SeriesLines.DASH_DASH);
        return chart;
    }
}
