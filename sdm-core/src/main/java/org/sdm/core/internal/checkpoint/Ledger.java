package org.sdm.core.internal.checkpoint;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.PrimalDual;

/**
 * Carries state into a checkpoint or out of one. A class lists its state once, as in {@code count = ledger.exchange(
 * "count", count)}, and that serves both ways. The names are part of the stored format: keep them.
 */
public final class Ledger {
    private final Map<String, double[]> entries;
    private final boolean restoring;
    private final String prefix;

    private Ledger(Map<String, double[]> entries, boolean restoring, String prefix) {
        this.entries = entries;
        this.restoring = restoring;
        this.prefix = prefix;
    }

    /** Returns a ledger that copies state into the map. */
    public static Ledger saving(Map<String, double[]> entries) {
        return new Ledger(entries, false, "");
    }

    /** Returns a ledger that replaces state by the map's. */
    public static Ledger restoring(Map<String, double[]> entries) {
        return new Ledger(entries, true, "");
    }

    /** Returns the ledger for one part of the state. */
    public Ledger part(String name) {
        return new Ledger(entries, restoring, prefix + name + ".");
    }

    /** Saves a copy of the array, or overwrites it. */
    public void exchange(String name, double[] live) {
        if (!restoring) {
            entries.put(prefix + name, live.clone());
            return;
        }
        double[] saved = entries.get(prefix + name);
        if (saved == null || saved.length != live.length) {
            throw new IllegalArgumentException(
                    "the checkpoint does not fit this run: its " + prefix + name + " differs");
        }
        Vectors.copy(saved, live);
    }

    /** Does so for each of several arrays. */
    public void exchange(String name, List<double[]> live) {
        for (int i = 0; i < live.size(); i++) {
            exchange(name + "." + i, live.get(i));
        }
    }

    /** Does so for a point and its duals. */
    public void exchange(String name, PrimalDual live) {
        exchange(name + ".x", live.x());
        exchange(name + ".duals", List.of(live.duals()));
    }

    /** Returns the value to go on with: the given one when saving, and the saved one when restoring. */
    public double exchange(String name, double value) {
        double[] cell = {value};
        exchange(name, cell);
        return cell[0];
    }

    /** Does so for a count below 2⁵³. */
    public long exchange(String name, long value) {
        return (long) exchange(name, (double) value);
    }

    /** Does so for a small count. */
    public int exchange(String name, int value) {
        return (int) exchange(name, (double) value);
    }

    /** Does so for a flag. */
    public boolean exchange(String name, boolean value) {
        return exchange(name, value ? 1 : 0) == 1;
    }

    /** Does so for an array of any length. */
    public double[] exchangeAnyLength(String name, double[] value) {
        return Objects.requireNonNullElse(exchangeIfAny(name, value), value);
    }

    /** Returns whether state comes out of the checkpoint. */
    public boolean isRestoring() {
        return restoring;
    }

    /** Does so for an array that may be absent, or of any length. */
    public double @Nullable [] exchangeIfAny(String name, double @Nullable [] value) {
        if (restoring) {
            double[] saved = entries.get(prefix + name);
            return saved == null ? null : saved.clone();
        }
        if (value != null) {
            exchange(name, value);
        }
        return value;
    }
}
