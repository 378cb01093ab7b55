package org.sdm.core.internal.control;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.sdm.api.Accuracy;
import org.sdm.api.Problem;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.loop.Setup;
import org.sdm.spi.PrimalDual;

/**
 * A measured point in the user's variables.
 *
 * @param point the point
 * @param accuracy how good it is
 * @param origin where it comes from
 * @param dependent the variables whose columns in the data are constant or depend on the others, up to rounding
 */
public record Answer(PrimalDual point, Accuracy accuracy, Origin origin, List<Integer> dependent) {
    // As many as fit a line or two.
    private static final int NAMES_SHOWN = 8;

    /** Returns the point 0 with no measures. */
    static Answer empty(Setup setup) {
        double[][] duals = setup.original().terms().stream()
                .map(family -> new double
                        [setup.settings().dualFree() ? 0 : family.rows().size()])
                .toArray(double[][]::new);
        return new Answer(
                new PrimalDual(new double[setup.original().variables()], duals),
                new Accuracy(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Accuracy.Evidence.NONE),
                Origin.START,
                List.of());
    }

    /** Returns what the user should know about the answer. */
    public List<String> warnings(Problem problem) {
        if (dependent.isEmpty()) {
            return List.of();
        }
        String names = dependent.stream().limit(NAMES_SHOWN).map(problem::name).collect(Collectors.joining(", "))
                + (dependent.size() > NAMES_SHOWN ? " and " + (dependent.size() - NAMES_SHOWN) + " more" : "");
        return List.of((dependent.size() == 1
                        ? "the column of " + names + " is constant or depends"
                        : "the columns of " + names + " are constant or depend")
                + " on the others, up to rounding, so many answers fit equally well"
                + (origin == Origin.PRECISE_CHECK || origin == Origin.FINISHER_REFINED
                        ? "; this is the one of least norm"
                        : ""));
    }

    /** Returns the answer to go on with, which shares this one's arrays. */
    Answer exchange(Ledger ledger) {
        ledger.exchange("point", point);
        double[] variables = ledger.exchangeAnyLength(
                "dependent", dependent.stream().mapToDouble(k -> k).toArray());
        return new Answer(
                point,
                Candidate.exchange(ledger, accuracy),
                origin.exchange(ledger),
                Arrays.stream(variables).mapToObj(k -> (int) k).toList());
    }
}
