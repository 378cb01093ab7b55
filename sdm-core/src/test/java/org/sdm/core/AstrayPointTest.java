package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.certificate.Certificate;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.oracles.Losses;
import org.sdm.spi.PrimalDual;

class AstrayPointTest {
    /** ½(x − 1)² is 0.5 at x = 2 and 0 at its optimum; the slope 1 on [−1, ∞) is 2 at x = 2 and −1 at its optimum. */
    @Test
    void aHugePointEarlierInTheRunDoesNotMakeAPoorOneCountAsZero() {
        Rows one = Rows.dense(new double[][] {{1}});
        List<Problem> problems = List.of(
                Problem.builder(1)
                        .smooth(LinearModel.of(one, new double[] {1}, Losses.squared()))
                        .build(),
                Problem.builder(1)
                        .linear(new double[] {1})
                        .bounds(new double[] {-1}, new double[] {Double.POSITIVE_INFINITY})
                        .build());
        for (Problem problem : problems) {
            Certificate certificate =
                    new Certificate(problem, new TermSet(problem), new RegularizerProx(problem), 1e-6);
            PrimalDual poor = new PrimalDual(new double[] {2}, new double[0][]);
            certificate.check(poor);
            certificate.check(new PrimalDual(new double[] {1e30}, new double[0][]));

            assertThat(certificate.check(poor).error()).isGreaterThan(0.1);
        }
    }
}
