package org.sdm.testkit;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.sdm.spi.SamplerProvider;

/**
 * The tests that every {@link org.sdm.spi.Sampler} must pass.
 *
 * <pre>{@code
 * class RestlessTest extends SamplerContract {
 *     protected SamplerProvider provider() {
 *         return new Restless();
 *     }
 * }
 * }</pre>
 *
 * <p>Each runs the method on 8 smooth terms of different norms, and reports every dual's movement to the sampler. Some
 * duals stay at 0, and some start to move only after others have.
 */
public abstract class SamplerContract {
    /** For subclasses. */
    protected SamplerContract() {}

    /** Returns the provider of the sampler to check. */
    protected abstract SamplerProvider provider();

    /** Returns values for the provider's parameters; by default none. */
    protected Map<String, ?> arguments() {
        return Map.of();
    }

    /** As the set of terms changes from sweep to sweep, every draw is from it, and the draws of one step differ. */
    @TestFactory
    public final Stream<DynamicTest> drawsAreFromTheSweep() {
        return check(SamplerSubject::membership);
    }

    /**
     * For every term, the periods stated at its draws add up to the number of all draws, within 6 standard errors and
     * within half. That is what makes the step right, however the probabilities change.
     */
    @TestFactory
    public final Stream<DynamicTest> periodsMatchTheDraws() {
        return check(SamplerSubject::periods);
    }

    /** The method brings x within 10⁻⁸ of the minimizer, relative to its size. */
    @TestFactory
    public final Stream<DynamicTest> runConverges() {
        return check(SamplerSubject::convergence);
    }

    /** Two runs with the same seeds make the same draws. */
    @TestFactory
    public final Stream<DynamicTest> runRepeats() {
        return check(SamplerSubject::repeatability);
    }

    /** A run whose sampler is rebuilt from {@code state()} after every sweep gives the bits of an unbroken one. */
    @TestFactory
    public final Stream<DynamicTest> stateRestoresTheRun() {
        return check(SamplerSubject::restoration);
    }

    private Stream<DynamicTest> check(Consumer<SamplerSubject> check) {
        SamplerProvider provider = provider();
        return Subject.tests(List.of(new SamplerSubject(provider, provider.arguments(arguments()))), check);
    }
}
