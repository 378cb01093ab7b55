package org.sdm.api;

import java.util.Map;

/**
 * How a result was made.
 *
 * @param version the solver's version
 * @param plugins the plugin's id for each role: {@code oracle}, {@code sampling} and {@code schedule}; and under
 *     {@code bundle} its name, if one was picked
 * @param settings the settings, with the seed and what a bundle filled in
 * @param point which point was returned: {@code last}, {@code average}, {@code polished}, or {@code oracle} for one
 *     that the oracle named
 */
public record Provenance(String version, Map<String, String> plugins, Settings settings, String point) {}
