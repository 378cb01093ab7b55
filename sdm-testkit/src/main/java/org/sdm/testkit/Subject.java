package org.sdm.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.sdm.spi.Stateful;

/** A plugin under test, which words its failures: what is wrong, at which input, and what usually causes it. */
abstract class Subject {
    private final String name;

    Subject(String name) {
        this.name = name;
    }

    /** Returns one test for each subject. */
    static <S extends Subject> Stream<DynamicTest> tests(List<S> subjects, Consumer<S> check) {
        Assertions.assertFalse(subjects.isEmpty(), "no case was supplied, so nothing would be checked");
        return subjects.stream()
                .map(subject -> DynamicTest.dynamicTest(((Subject) subject).name, () -> check.accept(subject)));
    }

    /** Fails unless the condition holds. Write it so that NaN makes it false. */
    final void require(boolean holds, String usualCause, String format, Object... values) {
        if (!holds) {
            Assertions.fail(message(usualCause, format, values));
        }
    }

    final String message(String usualCause, String format, Object... values) {
        Object[] shown = Arrays.stream(values)
                .map(value -> value instanceof double[] vector ? Arrays.toString(vector) : value)
                .toArray();
        return name + ": " + String.format(Locale.ROOT, format, shown) + ".\nUsual cause: " + usualCause + ".";
    }

    /** Does what a checkpoint does. */
    final void copyState(Stateful saved, Stateful fresh) {
        List<double[]> from = saved.state();
        List<double[]> to = fresh.state();
        require(
                lengths(from).equals(lengths(to)),
                "an array is made during the run, and not when the plugin is created",
                "state() has arrays of lengths %s after a sweep, but %s in a new instance",
                lengths(from),
                lengths(to));
        for (int i = 0; i < from.size(); i++) {
            System.arraycopy(from.get(i), 0, to.get(i), 0, from.get(i).length);
        }
    }

    private static List<Integer> lengths(List<double[]> state) {
        return state.stream().map(array -> array.length).toList();
    }
}
