package org.sdm.testkit;

import static org.sdm.testkit.Verdicts.fails;
import static org.sdm.testkit.Verdicts.passes;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sdm.spi.Arguments;
import org.sdm.spi.Finisher;
import org.sdm.spi.FinisherProvider;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Referee;

/** Shows the contract to fail on planted faults. The finishers here undo the kit's stretch of the optimum. */
class FinisherContractTest {
    private static PrimalDual optimum(Finisher.Task task, double signOfDuals) {
        double factor = 1 / (1 + task.error());
        return new PrimalDual(
                Vectors.times(factor, task.start().x()),
                new double[][] {Vectors.times(signOfDuals * factor, task.start().duals()[0])});
    }

    private static FinisherContract doing(BiConsumer<Finisher.Task, Referee> action) {
        return contract(() -> task -> Optional.of(new Finisher.Plan(1, referee -> action.accept(task, referee))));
    }

    @Test
    void aRightFinisherPasses() {
        FinisherContract right = doing((task, referee) -> {
            if (referee.allows(1, 1)) {
                referee.offer(optimum(task, 1));
            }
        });
        passes(right.plansReachTheOptimum());
        passes(right.workIsAskedFor());
        passes(right.runRepeats());
    }

    @Test
    void wrongOffers() {
        fails(
                doing((task, referee) -> referee.offer(optimum(task, -1))).plansReachTheOptimum(),
                "no convergence",
                "wrong sign");
        fails(
                doing((task, referee) ->
                                referee.offer(new PrimalDual(task.start().x(), new double[1][3])))
                        .plansReachTheOptimum(),
                "another shape");
        fails(doing((task, referee) -> task.start().x()[0] = 0).plansReachTheOptimum(), "was changed");
        fails(contract(() -> Finisher.NONE).plansReachTheOptimum(), "no task got a plan");
    }

    @Test
    void workThatIsNotGranted() {
        fails(doing((task, referee) -> {}).workIsAskedFor(), "asked for no work");
        fails(
                doing((task, referee) -> IntStream.range(0, 100).forEach(step -> referee.allows(1, 0)))
                        .workIsAskedFor(),
                "after its work was refused");
        fails(
                contract(() -> task -> Optional.of(new Finisher.Plan(5, referee -> referee.allows(5, 0))))
                        .workIsAskedFor(),
                "costs 5.0 where 1.0");
    }

    @Test
    void bitsThatFollowTheThreads() {
        fails(
                doing((task, referee) -> referee.offer(optimum(task, task.threads())))
                        .runRepeats(),
                "different points");
    }

    private static FinisherContract contract(Supplier<Finisher> maker) {
        return new FinisherContract() {
            @Override
            protected FinisherProvider provider() {
                return new FinisherProvider("planted", "for this test") {
                    @Override
                    public Finisher create(Arguments arguments) {
                        return maker.get();
                    }
                };
            }
        };
    }
}
