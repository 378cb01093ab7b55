package org.sdm.core.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.sdm.spi.WorkingTerms;

class CheckTimerTest {
    private static final double CHECK = 10;
    private static final WorkingTerms ALL = new WorkingTerms() {
        @Override
        public int count() {
            return 3;
        }

        @Override
        public int size() {
            return 3;
        }

        @Override
        public double largestChange(double[] move) {
            return 0;
        }

        @Override
        public void dropSettled(double margin) {}

        @Override
        public void drop(IntPredicate unwanted) {}
    };

    /** Returns the work at which a check is due after two, at 900 and 1000, that saw these multiples of the tolerance. */
    private static int nextCheck(boolean forecasts, double earlier, double later) {
        CheckTimer timer = new CheckTimer(CHECK, forecasts);
        timer.measured(900, earlier);
        timer.measured(1000, later);
        timer.restartAt(1000);
        int work = 1000;
        while (!timer.isDue(work, 1, ALL)) {
            work++;
        }
        return work;
    }

    @Test
    void waitsUntilTheErrorShouldMeetTheTolerance() {
        assertThat(nextCheck(true, 32, 16)).isBetween(1400, 1401);
    }

    @Test
    void stakesNoMoreThanTheWorkSoFar() {
        assertThat(nextCheck(true, 1001, 1000)).isEqualTo(2000);
    }

    @Test
    void anErrorThatRisesForecastsNothing() {
        assertThat(nextCheck(true, 16, 32)).isEqualTo(nextCheck(false, 32, 16)).isLessThan(1200);
    }
}
