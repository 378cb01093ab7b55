package org.sdm.apps.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnevenSeriesTest extends CommandFixture {
    private static final String GAUGE = "trend examples/gauge.csv --positions date ";

    /** The objective is Clarabel's. */
    @Test
    void datesAreCountedInDays() throws IOException {
        write(
                "data.csv",
                Files.readAllLines(Path.of("src", "test", "resources", "trend", "uneven.csv"))
                        .toArray(String[]::new));

        JsonNode result = sdm("trend data.csv --order 1 --lambda 20 --positions date --json")
                .optimal();

        assertThat(result.get("objective").doubleValue()).isCloseTo(4.7626109, withinPercentage(2e-4));
    }

    /** With gaps of h and 2h the row is (2, −3, 1)/2h, and a small λ moves y = (0, 1, 0) by λ times it. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 | 0 | 1 | 3",
                "0.001 | 1700000000.001 | 1700000000.002 | 1700000000.004",
                "1 | 1700000000000000001 | 1700000000000000002 | 1700000000000000004",
                "0.5 | -1,5 | -1,0 | 0,0",
                "1 | 2024-02-28 | 2024-02-29 | 2024-03-02",
                "1 | 2023/12/30 | 2023/12/31 | 2024/1/2",
                "1 | 28.02.2023 | 01.03.2023 | 03.03.2023",
                "0.25 | 2024-03-30 23:00 | 2024-03-31T05:00:00.000Z | 2024-03-31 19:00:00+02:00"
            })
    void everySpellingGivesTheSameGaps(double gap, String first, String second, String third) {
        write("s.csv", "y;t", "0;" + first, "1;" + second, "0;" + third);

        Run run = sdm("trend s.csv --positions t --tol 1e-12 --json --lambda " + gap / 10);

        assertThat(run.x()).containsExactly(new double[] {0.1, 0.85, 0.05}, within(1e-6));
        assertThat(run.json().at("/kinks/0/change").doubleValue()).isCloseTo(-1.15 / gap, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 | 2 | 2.0 | line 4 | repeats the position on line 3 | keep one row",
                "2024-01-03 | 2024-01-02 | 2024-01-01 | line 3 | lies before | sort the rows",
                "1 | NA | 3 | line 3 | has no position | --missing drop",
                "2023-02-28 | 2023-02-29 | 2023-03-01 | line 3 | is not a date | 2024-01-31",
                "01/02/2024 | 01/03/2024 | 01/04/2024 | line 2 | neither a number nor a date | write dates as",
                "1 | 2 | inf | line 4 | not a finite number | correct it"
            })
    void badPositionsAreRefusedByLine(
            String first, String second, String third, String line, String cause, String remedy) {
        write("s.csv", "t,y", first + ",0", second + ",1", third + ",0");

        sdm("trend s.csv --positions t --lambda 1").isRefused("s.csv", line, cause, remedy);
    }

    @Test
    void droppedRowsLeaveTheirGaps() {
        write("s.csv", "t,y", "0,0", "1,1", "2,", ",7", "3,0");

        Run run = sdm("trend s.csv --positions 1 --lambda 0.1 --missing drop --json");

        assertThat(run.x()).containsExactly(new double[] {0.1, 0.85, 0.05}, within(1e-3));
        assertThat(run.json().get("names").valueStream().map(JsonNode::textValue))
                .containsExactly("0", "1", "3");
    }

    @Test
    void theChosenLambdaGivesTheSameFitAlone() throws IOException {
        JsonNode result = sdm(GAUGE + "--path 12 --cv 4 --json --out fit.csv --report fit.html")
                .optimal();

        JsonNode points = result.at("/path/points");
        JsonNode chosen = points.get(result.at("/path/chosen").intValue());
        double lambda = chosen.get("value").doubleValue();
        assertThat(points)
                .hasSize(12)
                .allMatch(point ->
                        point.get("error").doubleValue() >= chosen.get("error").doubleValue());
        assertThat(points.get(0).get("kinks").intValue()).isZero();
        // The noise has a variance of 0.16.
        assertThat(chosen.get("error").doubleValue()).isBetween(0.1, 0.25);
        assertThat(Run.numbers(result.get("x")))
                .containsExactly(sdm(GAUGE + "--json --lambda " + lambda).x(), within(1e-3));
        List<String> saved = read("fit.csv").lines().toList();
        assertThat(saved).hasSize(121).startsWith("name,value,lambda");
        assertThat(Double.parseDouble(saved.get(1).split(",", -1)[2])).isEqualTo(lambda);
        assertThat(read("fit.html")).contains("Cross-validation, 4 folds", "Kinks along the path", "days, from");
    }

    @Test
    void aPathWithoutFoldsGivesEveryFit() throws IOException {
        write("s.txt", "0", "0", "10", "10");

        JsonNode result = sdm("trend s.txt --order 0 --path-values 2,4 --json --out fit.csv")
                .optimal();

        assertThat(Run.numbers(result.at("/path/points/0/x"))).containsExactly(new double[] {2, 2, 8, 8}, within(1e-2));
        assertThat(Run.numbers(result.get("x"))).containsExactly(new double[] {1, 1, 9, 9}, within(1e-2));
        assertThat(read("fit.csv")).startsWith("name,value,lambda,lambda=4,lambda=2\n");
    }

    @Test
    void badFlagsAreRefused() {
        sdm(GAUGE.strip()).isRefused("--lambda", "--cv");
        sdm(GAUGE + "--cv 119").isRefused("--cv", "118 interior points");
        sdm(GAUGE + "--lambda 1 --column date").isRefused("both the values and the positions");
        sdm("trend examples/gauge.csv --lambda 1 --positions dat").isRefused("--positions", "date");
    }
}
