package org.sdm.testkit;

import static org.sdm.testkit.Verdicts.fails;
import static org.sdm.testkit.Verdicts.passes;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sdm.api.ConvexConstraint;
import org.sdm.api.Cuts;
import org.sdm.api.TermSource;

/** Shows the contract to fail on planted faults, in sources for the unit ball and the unit cube. */
class TermSourceContractTest {
    private static TermSourceContract ball(double slope) {
        return contract(
                new ConvexConstraint(
                        "ball",
                        (x, subgradient) -> {
                            Arrays.setAll(subgradient, k -> slope * x[k]);
                            return Vectors.dot(x, x);
                        },
                        1),
                x -> (Vectors.dot(x, x) - 1) / 2);
    }

    private static TermSourceContract cube(TermSource source) {
        return contract(source, x -> (Arrays.stream(x).map(Math::abs).max().orElseThrow() - 1) / 2);
    }

    private static void faces(int from, int to, double[] x, Cuts cuts) {
        IntStream.range(from, to).forEach(k -> cuts.atMost(new int[] {k}, new double[] {Math.signum(x[k])}, 1));
    }

    @Test
    void rightSourcesPass() {
        for (TermSourceContract right : List.of(ball(2), cube((x, cuts) -> faces(0, 3, x, cuts)))) {
            passes(right.cutsAreValid());
            passes(right.worstViolationIsFound());
            passes(right.answersRepeat());
        }
    }

    @Test
    void wrongCuts() {
        fails(ball(1).cutsAreValid(), "removes the feasible point");
        fails(
                cube((x, cuts) -> cuts.atMost(new int[] {3}, new double[] {1}, 1))
                        .cutsAreValid(),
                "columns count from 0");
    }

    @Test
    void constraintThatIsSkipped() {
        fails(cube((x, cuts) -> faces(1, 3, x, cuts)).worstViolationIsFound(), "the worst violation offered");
    }

    @Test
    void sourceThatRemembersOrWrites() {
        int[] calls = {0};
        fails(cube((x, cuts) -> faces(calls[0]++ % 3, 3, x, cuts)).answersRepeat(), "differ when asked again");
        fails(cube((x, cuts) -> x[0] = 0).answersRepeat(), "x was changed");
    }

    private static TermSourceContract contract(TermSource source, ToDoubleFunction<double[]> violation) {
        return new TermSourceContract() {
            @Override
            protected List<Case> cases() {
                return List.of(new Case("planted", source, new double[3], violation));
            }
        };
    }
}
