package org.sdm.bench.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrowthTest {
    private static Growth growth(double expected, double... seconds) {
        return new Growth(
                new Workload("work", 5, expected, n -> Object::new),
                Arrays.stream(seconds).mapToObj(time -> new Cost(time, 0)).toList());
    }

    @Test
    void theExponentIsThatOfTheTwoLargestSizes() {
        assertThat(growth(1, 1, 2, 200).exponent()).isCloseTo(2, within(1e-12));
        assertThat(growth(1, 1, 2, 200).row()).contains("too steep");
        assertThat(growth(1, 1, 100, 1300).isTooSteep()).isFalse();
        assertThat(growth(3, 1, 1000).row()).contains("not run", "3.00", "decomposes");
    }

    @Test
    void everyWorkloadRuns() throws IOException {
        try (Scratch scratch = new Scratch()) {
            List<Workload> all = GrowthSuite.workloads(scratch);
            assertThat(all).extracting(Workload::name).doesNotHaveDuplicates().contains("prox-simplex");
            assertThat(all).allSatisfy(workload -> assertThatCode(
                            () -> workload.preparation().at(workload.base()).run())
                    .as(workload.name())
                    .doesNotThrowAnyException());
        }
    }

    /** Work that is repeated over all the variables shows in the bytes allocated, which unlike time do not swing. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "problem-long-comment",
                "problem-many-terms",
                "problem-many-costs",
                "problem-many-distances",
                "problem-many-squares",
                "problem-many-smooth-parts",
                "build-many-smooth-parts",
                "build-utility-long-route"
            })
    void tenTimesTheSizeAllocatesAboutTenTimesAsMuch(String name) throws IOException {
        try (Scratch scratch = new Scratch()) {
            Workload workload = named(name, scratch);
            // The first run also loads classes.
            Cost.of(workload.preparation().at(workload.base()));
            long medium =
                    Cost.of(workload.preparation().at(10 * workload.base())).bytes();
            long large =
                    Cost.of(workload.preparation().at(100 * workload.base())).bytes();

            assertThat(large).isLessThan(13 * medium);
        }
    }

    /** Quadratic work would take more than 10¹⁰ steps at these sizes. */
    @ParameterizedTest
    @CsvSource({"read-csv-padded-name, 2000000", "read-csv-ignoring, 200000"})
    void aLongHeaderIsRead(String name, int size) throws IOException {
        try (Scratch scratch = new Scratch()) {
            assertThat(named(name, scratch).preparation().at(size).run()).isNotNull();
        }
    }

    private static Workload named(String name, Scratch scratch) throws IOException {
        return GrowthSuite.workloads(scratch).stream()
                .filter(workload -> workload.name().equals(name))
                .findAny()
                .orElseThrow();
    }
}
