package org.sdm.testkit;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.sdm.api.Cuts;
import org.sdm.api.TermSource;

/**
 * The tests that every {@link TermSource} must pass. The solver has to trust a source, so a fault here makes results false.
 * Each asks it at random points from 10⁻³ to 10³ away from a feasible one.
 */
public abstract class TermSourceContract {
    /** For subclasses. */
    protected TermSourceContract() {}

    /**
     * A source to check, which is small enough for a plain measure.
     *
     * @param name what failures call it
     * @param source the source
     * @param inside a point that meets its constraints, with room to spare if there is any
     * @param violation the worst violation at a point, as {@link Cuts} defines it, worked out without the source; at most 0
     *     if there is none
     */
    public record Case(String name, TermSource source, double[] inside, ToDoubleFunction<double[]> violation) {}

    /** Returns the sources to check. */
    protected abstract List<Case> cases();

    /** Every cut holds at the feasible point, and where the way from there to each random point leaves the set. */
    @TestFactory
    public final Stream<DynamicTest> cutsAreValid() {
        return check(SourceSubject::validity);
    }

    /** The worst violation that is offered is the worst there is, and its cut is really broken. */
    @TestFactory
    public final Stream<DynamicTest> worstViolationIsFound() {
        return check(SourceSubject::completeness);
    }

    /** The same point gets the same cuts whatever was asked before, and is not changed. */
    @TestFactory
    public final Stream<DynamicTest> answersRepeat() {
        return check(SourceSubject::repeatability);
    }

    private Stream<DynamicTest> check(Consumer<SourceSubject> check) {
        return Subject.tests(cases().stream().map(SourceSubject::new).toList(), check);
    }
}
