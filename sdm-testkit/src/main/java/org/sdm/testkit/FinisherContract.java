package org.sdm.testkit;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.sdm.spi.FinisherProvider;

/** The tests that every {@link org.sdm.spi.Finisher} must pass. Its tasks are a projection, a linear program and a constrained least-squares fit, each started 10⁻³ from its optimum with the right constraints active. It may decline all but one. */
public abstract class FinisherContract {
    /** For subclasses. */
    protected FinisherContract() {}

    /** Returns the provider to check. */
    protected abstract FinisherProvider provider();

    /** Returns values for the provider's parameters; by default none. */
    protected Map<String, ?> arguments() {
        return Map.of();
    }

    /** Each plan comes within 10⁻⁶ of the optimum and its duals, offers only points of the right shape, and leaves the start alone. */
    @TestFactory
    public final Stream<DynamicTest> plansReachTheOptimum() {
        return check(FinisherSubject::convergence);
    }

    /** A plan costs no more than is affordable, asks for its work, and ends once that is refused. */
    @TestFactory
    public final Stream<DynamicTest> workIsAskedFor() {
        return check(FinisherSubject::budgeting);
    }

    /** It offers the same bits on one thread as on four. */
    @TestFactory
    public final Stream<DynamicTest> runRepeats() {
        return check(FinisherSubject::repeatability);
    }

    private Stream<DynamicTest> check(Consumer<FinisherSubject> check) {
        FinisherProvider provider = provider();
        return Subject.tests(List.of(new FinisherSubject(provider, provider.arguments(arguments()))), check);
    }
}
