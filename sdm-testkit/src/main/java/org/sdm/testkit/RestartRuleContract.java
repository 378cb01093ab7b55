package org.sdm.testkit;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.sdm.spi.RestartProvider;

/** The tests that every {@link org.sdm.spi.RestartRule} must pass. Each tells it of 300 sweeps of a linear program, whose residual falls, swings, stands still and vanishes. */
public abstract class RestartRuleContract {
    /** For subclasses. */
    protected RestartRuleContract() {}

    /** Returns the provider to check. */
    protected abstract RestartProvider provider();

    /** Returns values for the provider's parameters; by default none. */
    protected Map<String, ?> arguments() {
        return Map.of();
    }

    /** It never restarts from a mean that could not be measured, and never changes its mind on whether it uses one. */
    @TestFactory
    public final Stream<DynamicTest> meanIsUsedSoundly() {
        return check(RestartSubject::useOfMean);
    }

    /** Two instances decide alike on the same history. */
    @TestFactory
    public final Stream<DynamicTest> runRepeats() {
        return check(RestartSubject::repeatability);
    }

    /** An instance that is rebuilt from {@code state()} at every turn decides as an unbroken one does. */
    @TestFactory
    public final Stream<DynamicTest> stateRestoresTheRun() {
        return check(RestartSubject::restoration);
    }

    private Stream<DynamicTest> check(Consumer<RestartSubject> check) {
        RestartProvider provider = provider();
        return Subject.tests(List.of(new RestartSubject(provider, provider.arguments(arguments()))), check);
    }
}
