package org.sdm.core.wiring;

import java.util.List;
import java.util.stream.Stream;
import org.sdm.core.internal.reduce.Chain;
import org.sdm.spi.Reduction;

/**
 * The chain of reductions that a solver tries, each where it suits the problem. Immutable.
 *
 * @see Reduction
 */
public final class Reductions {
    private final List<Reduction> own;
    private final List<String> builtIn;

    private Reductions(List<Reduction> own, List<String> builtIn) {
        this.own = own;
        this.builtIn = builtIn;
    }

    /** Returns the built-in chain. */
    public static Reductions defaults() {
        return new Reductions(List.of(), Chain.builtInIds());
    }

    /** Returns the chain with one more reduction, after the earlier ones of your own and before the built-in ones. */
    public Reductions with(Reduction reduction) {
        return new Reductions(Stream.concat(own.stream(), Stream.of(reduction)).toList(), builtIn);
    }

    /** Returns the chain without a built-in reduction, or throws an {@link IllegalArgumentException} if there is none of this id. */
    public Reductions without(String id) {
        if (!Chain.builtInIds().contains(id)) {
            throw new IllegalArgumentException(
                    "unknown reduction '" + id + "'; known are " + String.join(", ", Chain.builtInIds()));
        }
        return new Reductions(
                own, builtIn.stream().filter(kept -> !kept.equals(id)).toList());
    }

    /** Returns the reductions of your own, in order. */
    public List<Reduction> own() {
        return own;
    }

    /** Returns the ids of the built-in ones, in order. */
    public List<String> builtIn() {
        return builtIn;
    }
}
