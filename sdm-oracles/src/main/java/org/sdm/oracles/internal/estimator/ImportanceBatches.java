package org.sdm.oracles.internal.estimator;

import java.util.random.RandomGenerator;
import org.sdm.api.FiniteSum;

/**
 * Deals the summands into τ groups by i mod τ and draws one from each, with q_i = ½·L_i/Σ L_k + ½/|group|. The uniform
 * half keeps the memory of a flat summand from growing old.
 */
final class ImportanceBatches implements Batches {
    private final int size;
    private final double[] periods;
    private final double[] cumulative;

    ImportanceBatches(FiniteSum sum, int size) {
        this.size = size;
        periods = new double[sum.size()];
        cumulative = new double[sum.size()];
        for (int group = 0; group < size; group++) {
            double total = 0;
            for (int i = group; i < periods.length; i += size) {
                total += sum.smoothness(i);
            }
            double uniform = 1.0 / members(group);
            double reached = 0;
            for (int i = group; i < periods.length; i += size) {
                double probability =
                        total > 0 && Double.isFinite(total) ? 0.5 * (uniform + sum.smoothness(i) / total) : uniform;
                periods[i] = 1 / probability;
                reached += probability;
                cumulative[i] = reached;
            }
        }
    }

    private int members(int group) {
        return (periods.length - 1 - group) / size + 1;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int draw(int place, RandomGenerator random) {
        double level = random.nextDouble();
        int low = 0;
        int high = members(place) - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (level < cumulative[place + middle * size]) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return place + low * size;
    }

    @Override
    public double period(int i) {
        return periods[i];
    }
}
