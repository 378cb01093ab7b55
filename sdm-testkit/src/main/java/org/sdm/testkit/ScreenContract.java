package org.sdm.testkit;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.sdm.spi.ScreenProvider;

/** The tests that every {@link org.sdm.spi.Screen} must pass. Each runs the method on a projection with 40 constraints, of which 3 bind, and checks after every fifth sweep. */
public abstract class ScreenContract {
    /** For subclasses. */
    protected ScreenContract() {}

    /** Returns the provider to check. */
    protected abstract ScreenProvider provider();

    /** Returns values for the provider's parameters; by default none. */
    protected Map<String, ?> arguments() {
        return Map.of();
    }

    /** It leaves x alone, its margins are numbers from 0 up, and the run still brings x within 10⁻⁸ of the minimizer. */
    @TestFactory
    public final Stream<DynamicTest> runConverges() {
        return check(ScreenSubject::convergence);
    }

    /** Two instances decide alike on the same history. */
    @TestFactory
    public final Stream<DynamicTest> runRepeats() {
        return check(ScreenSubject::repeatability);
    }

    /** An instance that is rebuilt from {@code state()} at every turn decides as an unbroken one does. */
    @TestFactory
    public final Stream<DynamicTest> stateRestoresTheRun() {
        return check(ScreenSubject::restoration);
    }

    private Stream<DynamicTest> check(Consumer<ScreenSubject> check) {
        ScreenProvider provider = provider();
        return Subject.tests(List.of(new ScreenSubject(provider, provider.arguments(arguments()))), check);
    }
}
