package org.sdm.apps.cli.commands.signals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.sdm.api.Result;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.answer.UserConstraints;
import org.sdm.apps.cli.answer.ValueTable;
import org.sdm.apps.cli.answer.VectorAnswer;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.internal.io.load.Positions;
import org.sdm.apps.internal.io.load.Series;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.internal.io.report.Chart;
import org.sdm.apps.internal.io.report.Chart.Axis;
import org.sdm.apps.internal.io.report.Curve;
import org.sdm.apps.internal.io.report.Page;
import org.sdm.apps.internal.text.UserText;
import org.sdm.apps.models.Trend;

/** A fitted series with its kinks. */
record TrendAnswer(Series series, VectorAnswer fit, List<Trend.Kink> kinks) implements Answer {

    private static final int MOST_KINKS_DRAWN = 100;
    // Further out, as timestamps are, the labels of the ticks would run into each other.
    private static final double MOST_SPANS_FROM_ZERO = 100;

    static TrendAnswer of(Trend trend, Series series, Outcome outcome) {
        Result result = outcome.result();
        double[] x = trend.fitted(result);

        return new TrendAnswer(
                series,
                new VectorAnswer(series.names(), x, result, UserConstraints.NONE),
                outcome.hasPoint() ? trend.kinks(result) : List.of());
    }

    @Override
    public void describe(Summary summary) {
        summary.fact("kinks", Integer.toString(kinks.size()));
        if (!kinks.isEmpty()) {
            summary.nonzeros("changes at the kinks", changes(), fit.names()::get);
        }
    }

    @Override
    public void illustrate(Page page) {
        double[] places = places();
        Chart chart = new Chart("The trend over the data", new Axis(axisTitle(), false), new Axis("value", false))
                .add(new Curve("data", Curve.Style.DOTS, places, series.values()))
                .add(new Curve("trend", Curve.Style.LINE, places, fit.x()));
        List<Integer> drawn = ValueTable.largest(changes(), MOST_KINKS_DRAWN);
        if (!drawn.isEmpty()) {
            chart.add(new Curve(
                    drawn.size() < kinks.size() ? "the " + drawn.size() + " largest kinks" : "kinks",
                    Curve.Style.RINGS,
                    drawn.stream().mapToDouble(k -> places[k]).toArray(),
                    drawn.stream().mapToDouble(k -> fit.x()[k]).toArray()));
        }
        page.chart(chart);
    }

    @Override
    public void write(JsonOutput json) throws IOException {
        fit.write(json);
        json.key("kinks").beginArray();
        for (Trend.Kink kink : kinks) {
            json.beginObject()
                    .field("index", kink.index())
                    .field("name", fit.names().get(kink.index()))
                    .field("change", kink.change())
                    .endObject();
        }
        json.endArray();
    }

    @Override
    public void save(AtomicFile file) {
        fit.save(file);
    }

    private double[] places() {
        Positions at = series.positions();
        double[] places = new double[series.values().length];
        Arrays.setAll(places, i -> at == null ? i + 1 : at.distances()[i] + (showsOrigin(at) ? at.origin() : 0));
        return places;
    }

    private String axisTitle() {
        Positions at = series.positions();
        List<String> names = at == null ? fit.names() : at.texts();
        String measure = at == null || showsOrigin(at) ? "position" : at.areDates() ? "days" : "distance";
        return measure + ", from " + UserText.quote(names.get(0)) + " to "
                + UserText.quote(names.get(names.size() - 1));
    }

    private static boolean showsOrigin(Positions at) {
        return !at.areDates()
                && Math.abs(at.origin()) <= MOST_SPANS_FROM_ZERO * at.distances()[at.distances().length - 1];
    }

    private double[] changes() {
        double[] changes = new double[series.values().length];
        kinks.forEach(kink -> changes[kink.index()] = kink.change());
        return changes;
    }
}
