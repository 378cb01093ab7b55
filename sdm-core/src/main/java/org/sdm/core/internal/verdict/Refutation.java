package org.sdm.core.internal.verdict;

import java.util.List;

/**
 * Inequalities whose sum no x within the bounds meets.
 *
 * @param multipliers one for each linear constraint
 * @param cuts faces of the sets, each times its multiplier
 */
record Refutation(double[][] multipliers, List<Cut> cuts) {}
