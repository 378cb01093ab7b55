package org.sdm.core.internal.rounds;

import java.io.Serializable;

/**
 * Asks the shards of data for a {@link Digest} at the probe's point.
 *
 * @param origin the point that the step to this one started from
 * @param centre what to take from each row, so that offsets cost no digits
 * @param floor the share of a loss's largest curvature that is added to each row's own
 * @param quotas how many rows each shard may send
 * @param whole whether those are all of its rows
 */
record Focus(double[] origin, double[] centre, double floor, int[] quotas, boolean whole) implements Serializable {}
