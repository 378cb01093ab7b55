package org.sdm.spi;

import java.util.function.IntPredicate;

/** The terms being sampled, numbered as in {@link TermFacts}. One that is dropped keeps its dual, and so its pull on x. */
public interface WorkingTerms {
    /** Returns how many terms there are in all. */
    int count();

    /** Returns how many are being sampled. */
    int size();

    /** Drops the terms whose duals would stay as they are if x moved by up to this distance from where they last saw it. */
    void dropSettled(double margin);

    /** Drops the terms that this holds for. */
    void drop(IntPredicate unwanted);

    /** Returns the largest |a·move| / ‖a‖ among some evenly spread row terms. */
    double largestChange(double[] move);
}
