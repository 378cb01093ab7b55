package org.sdm.internal.numerics;

/** Grants work. */
public interface Meter {
    /** Counts this many multiply-adds and passes over the terms, or returns false if they must not be done. */
    boolean allows(double work, double passes);

    /** Returns whether the run has been cancelled or is out of time. */
    default boolean isCancelled() {
        return false;
    }

    /** Counts a factorization. */
    default void factored() {}
}
