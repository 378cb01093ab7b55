package org.sdm.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.sdm.api.Loss;
import org.sdm.api.RowLoss;

/**
 * The tests that every {@link Loss} must pass.
 *
 * <pre>{@code
 * class LogisticTest extends LossContract {
 *     protected List<Case> cases() {
 *         return List.of(new Case("logistic", new Logistic(), -1, 1));
 *     }
 * }
 * }</pre>
 */
public abstract class LossContract {
    /**
     * A loss to check.
     *
     * @param name what reports call it
     * @param loss the loss
     * @param targets the targets to try
     */
    public record Case(String name, Loss loss, List<Double> targets) {
        /** Refuses a case with nothing to try. */
        public Case {
            targets = List.copyOf(targets);
            if (targets.isEmpty()) {
                throw new IllegalArgumentException(name + ": give at least one target to try");
            }
        }

        /** Takes the targets one by one. */
        public Case(String name, Loss loss, double... targets) {
            this(name, loss, Arrays.stream(targets).boxed().toList());
        }

        /** Returns cases for a loss of several scores, which is checked along random lines through their space. */
        public static List<Case> ofScores(String name, RowLoss loss, double... targets) {
            return LossAlongLine.cases(name, loss, targets);
        }
    }

    /** For subclasses. */
    protected LossContract() {}

    /** Returns the losses to check. */
    protected abstract List<Case> cases();

    /** Each difference quotient of the value lies between the derivatives at its ends. */
    @TestFactory
    public final Stream<DynamicTest> derivativeMatchesDifferences() {
        return each(LossSubject::derivative);
    }

    /** The derivative grows no faster than {@code smoothness}, and exactly so fast if the loss says it is quadratic. */
    @TestFactory
    public final Stream<DynamicTest> smoothnessBoundsTheCurvature() {
        return each(LossSubject::smoothness);
    }

    /** The derivative never falls. */
    @TestFactory
    public final Stream<DynamicTest> lossIsConvex() {
        return each(LossSubject::convexity);
    }

    /** {@code curvature} matches differences of the derivative. */
    @TestFactory
    public final Stream<DynamicTest> curvatureMatchesDifferences() {
        return each(LossSubject::curvature);
    }

    /** If a conjugate is offered, ℓ*(y) ≥ s·y − ℓ(s), with equality at y = ℓ′(s). */
    @TestFactory
    public final Stream<DynamicTest> conjugateMatches() {
        return each(LossSubject::conjugate);
    }

    /** {@code prediction} is a number, and never falls. */
    @TestFactory
    public final Stream<DynamicTest> predictionNeverFalls() {
        return each(LossSubject::link);
    }

    /**
     * Value, derivative and curvature are finite at 0 and at scores of size 10⁻²⁰⁰ to 10⁵⁰. A loss without a smoothness
     * constant may overflow, but not to NaN.
     */
    @TestFactory
    public final Stream<DynamicTest> extremeScoresAreHandled() {
        return each(LossSubject::extremes);
    }

    private Stream<DynamicTest> each(Consumer<LossSubject> check) {
        return Subject.tests(
                cases().stream()
                        .flatMap(given -> given.targets().stream()
                                .map(target -> new LossSubject(given.name(), given.loss(), target)))
                        .toList(),
                check);
    }
}
