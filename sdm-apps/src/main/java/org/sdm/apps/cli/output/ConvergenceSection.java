package org.sdm.apps.cli.output;

import java.util.Arrays;
import org.sdm.api.Accuracy;
import org.sdm.apps.cli.run.Cost;
import org.sdm.apps.cli.run.Trace;
import org.sdm.apps.internal.io.report.Chart;
import org.sdm.apps.internal.io.report.Chart.Axis;
import org.sdm.apps.internal.io.report.Curve;
import org.sdm.apps.internal.io.report.Page;

/** The report's section on the gap and the infeasibility by pass. */
public final class ConvergenceSection {
    private ConvergenceSection() {}

    static void add(Page page, Trace trace, double tolerance) {
        if (trace.checks().isEmpty()) {
            return;
        }
        page.heading("Progress");
        Chart chart = new Chart("Gap and infeasibility by pass", new Axis("passes", false), new Axis("error", true))
                .markLevel("tolerance", tolerance);
        double[] passes = trace.spent(Cost.PASSES);
        String remarks = draw(chart, "relative gap", passes, trace.measure(Accuracy::relativeGap))
                + draw(chart, "infeasibility", passes, trace.measure(Accuracy::infeasibility))
                + draw(chart, "dual residual", passes, trace.measure(Accuracy::residual));
        page.chart(chart);
        page.paragraph("The gap tells how far the objective may be from the best, and the infeasibility how much the"
                + " worst constraint is broken. Values are clipped to 1e-16 and 1e6." + remarks
                + (trace.checks().get(0).part().isEmpty() ? "" : " The classes or channels follow each other."));
    }

    /** Adds the curve, or else returns a sentence on why there is none. */
    public static String draw(Chart chart, String name, double[] places, double[] values) {
        if (Arrays.stream(values).noneMatch(Double::isFinite)) {
            return " No " + name + " is known.";
        }
        if (Arrays.stream(values).allMatch(value -> value == 0)) {
            return " The " + name + " was 0 at every check.";
        }
        double[] shown = Arrays.stream(values)
                .map(value -> Double.isFinite(value) ? ErrorPlot.clip(value) : Double.NaN)
                .toArray();
        chart.add(new Curve(name, Curve.Style.LINE, places, shown));
        return "";
    }
}
