package org.sdm.apps.cli.commands.compare;

import java.util.Locale;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.run.Cost;
import org.sdm.apps.cli.run.Outcome;

/** The figures by which runs are compared, in the order of the table's columns. */
enum Measure {
    OBJECTIVE,
    ERROR,
    STEP,
    GRADIENTS,
    PROXES,
    FACTORIZATIONS,
    PASSES,
    SECONDS;

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns NaN where the run has no such figure. */
    double of(Outcome outcome) {
        return switch (this) {
            case OBJECTIVE -> outcome.hasPoint() ? outcome.accuracy().objective() : Double.NaN;
            case ERROR -> outcome.hasPoint() ? outcome.accuracy().error() : Double.NaN;
            case STEP -> outcome.provenance().step();
            case GRADIENTS -> Cost.GRADIENTS.of(outcome);
            case PROXES -> Cost.PROXES.of(outcome);
            case FACTORIZATIONS -> (double) outcome.work().factorizations();
            case PASSES -> Cost.PASSES.of(outcome);
            case SECONDS -> Cost.SECONDS.of(outcome);
        };
    }

    String show(double value) {
        if (Double.isNaN(value)) {
            return "-";
        }
        return switch (this) {
            case OBJECTIVE -> NumberText.rounded(value, 10);
            case ERROR, SECONDS -> NumberText.rounded(value, 2);
            case STEP, PASSES -> NumberText.rounded(value, 3);
            case GRADIENTS, PROXES, FACTORIZATIONS -> Long.toString(Math.round(value));
        };
    }
}
