package org.sdm.api;

import java.util.List;
import java.util.Map;

/**
 * How a result was made.
 *
 * @param version the solver's version
 * @param plugins the id, or else the class, of what played each role: {@code oracle}, {@code sampling}, {@code
 *     schedule}, {@code restart}, {@code screen}, {@code finisher} and {@code stop}; and under {@code bundle} its name,
 *     if one was picked
 * @param settings the settings, with the seed and what a bundle filled in
 * @param point which point was returned: {@code last}, {@code average}, {@code polished}, or {@code oracle} for one that the oracle named
 * @param foundBy who found it: {@code start}, {@code steps}, {@code finisher}, {@code precise-check}, {@code proof}, the id of a reduction, or {@code unknown} for a run that was abandoned
 * @param reductions the ids of the reductions that were applied, in order
 * @param step the last step size η, or NaN if no step was taken
 * @param notes what differs from a default run because of a choice, such as a reduction that it rules out
 */
public record Provenance(
        String version,
        Map<String, String> plugins,
        Settings settings,
        String point,
        String foundBy,
        List<String> reductions,
        double step,
        List<String> notes) {
    /** Describes a point of the steps, with no reductions or notes. */
    public Provenance(String version, Map<String, String> plugins, Settings settings, String point) {
        this(
                version,
                plugins,
                settings,
                point,
                point.equals("polished") ? "finisher" : "steps",
                List.of(),
                Double.NaN,
                List.of());
    }

    /** Returns the same with other settings. */
    public Provenance withSettings(Settings other) {
        return new Provenance(version, plugins, other, point, foundBy, reductions, step, notes);
    }
}
