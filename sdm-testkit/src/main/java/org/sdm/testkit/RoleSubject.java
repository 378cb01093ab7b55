package org.sdm.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.sdm.spi.Stateful;

/** A role that is told a fixed history, and whose decisions must follow from that alone. */
abstract class RoleSubject<R extends Stateful> extends Subject {
    RoleSubject(String name) {
        super(name);
    }

    abstract R create();

    /** Returns the decisions of a new instance, which the operator may replace wherever a checkpoint could. */
    abstract List<Object> decisions(UnaryOperator<R> between);

    final void repeatability() {
        requireSame(UnaryOperator.identity(), "two runs", "the clock, randomness, or a field that all instances share");
    }

    final void restoration() {
        requireSame(
                saved -> {
                    R fresh = create();
                    copyState(saved, fresh);
                    return fresh;
                },
                "a restored run and an unbroken one",
                "something that is remembered is missing from state(), or state() returns copies");
    }

    private void requireSame(UnaryOperator<R> between, String runs, String usualCause) {
        Object[] first = decisions(UnaryOperator.identity()).toArray();
        int at = Arrays.mismatch(first, decisions(between).toArray());
        require(at < 0, usualCause, "%s differ at decision %d", runs, at + 1);
    }
}
