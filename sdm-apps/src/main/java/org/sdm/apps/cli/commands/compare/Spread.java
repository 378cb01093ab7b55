package org.sdm.apps.cli.commands.compare;

import java.util.stream.DoubleStream;

/** The median and the range of one measure over several seeds. */
record Spread(double median, double min, double max) {
    /** Takes at least one value. NaN counts as the largest, and the median of an even number is the mean of the middle two. */
    static Spread of(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        int last = sorted.length - 1;
        return new Spread((sorted[last / 2] + sorted[sorted.length / 2]) / 2, sorted[0], sorted[last]);
    }
}
