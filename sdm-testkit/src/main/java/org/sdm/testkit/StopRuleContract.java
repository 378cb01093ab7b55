package org.sdm.testkit;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.sdm.spi.StopProvider;

/** The tests that every {@link org.sdm.spi.StopRule} must pass. Each tells it of 100 checks, in which the objective falls from 101 to 1 and then stands still. Early ones have no bound or no measure at all. */
public abstract class StopRuleContract {
    /** For subclasses. */
    protected StopRuleContract() {}

    /** Returns the provider to check. */
    protected abstract StopProvider provider();

    /** Returns values for the provider's parameters; by default none. */
    protected Map<String, ?> arguments() {
        return Map.of();
    }

    /** Every check gets an answer, and a reason to stop is not blank and does not claim an optimum. */
    @TestFactory
    public final Stream<DynamicTest> reasonsAreFitToShow() {
        return check(StopSubject::reasons);
    }

    /** Two instances decide alike on the same history. */
    @TestFactory
    public final Stream<DynamicTest> runRepeats() {
        return check(StopSubject::repeatability);
    }

    /** An instance that is rebuilt from {@code state()} at every turn decides as an unbroken one does. */
    @TestFactory
    public final Stream<DynamicTest> stateRestoresTheRun() {
        return check(StopSubject::restoration);
    }

    private Stream<DynamicTest> check(Consumer<StopSubject> check) {
        StopProvider provider = provider();
        return Subject.tests(List.of(new StopSubject(provider, provider.arguments(arguments()))), check);
    }
}
