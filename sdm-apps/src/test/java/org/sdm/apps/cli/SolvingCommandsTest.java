package org.sdm.apps.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command solves the objective that it documents. The optima are worked out by hand. */
class SolvingCommandsTest extends CommandFixture {
    private static final String TIGHT = " --tol 1e-10 --json";
    private static final Offset<Double> NEAR = within(1e-4);

    @Test
    void projectReportsThePointItsDualsAndItsRecipe() throws IOException {
        write("p.csv", "a,b", "3,4");
        write("c.txt", "a + b <= 5", "a - b <= 7", "b >= 0");
        JsonNode result = sdm("project p.csv --constraints c.txt --seed 5 --out x.csv" + TIGHT)
                .optimal();

        double[] x = Run.numbers(result.get("x"));
        assertThat(x).containsExactly(new double[] {2, 3}, NEAR);
        assertThat(Run.texts(result.get("names"))).containsExactly("a", "b");
        assertThat(Run.numbers(result.get("duals"))).containsExactly(new double[] {1, 0, 0}, NEAR);
        assertThat(result.get("objective").doubleValue()).isCloseTo(1, NEAR);
        assertThat(result.has("intercept")).isFalse();
        for (String number : "gap infeasibility residual passes seconds/read seconds/solve".split(" ")) {
            assertThat(result.at("/" + number).isNumber()).as(number).isTrue();
        }
        for (String text : "message evidence version point plugins/sampling format".split(" ")) {
            assertThat(result.at("/" + text).textValue()).as(text).isNotBlank();
        }
        assertThat(result.get("seed").longValue()).isEqualTo(5);
        assertThat(result.at("/settings/tol").doubleValue()).isEqualTo(1e-10);
        assertThat(result.at("/settings/max_passes").isNull()).isTrue();
        assertThat(read("x.csv").lines().skip(1).map(line -> Double.valueOf(line.substring(2))))
                .containsExactly(x[0], x[1]);
    }

    @Test
    void fitPenalizesTheCoefficientsAlone() {
        // With variance 1 and covariance 3, w = (3 − l1) / (1 + l2) and b = mean(y) − w·mean(x).
        write("d.csv", "y,x", "7,4", "13,6");
        JsonNode result = sdm("fit d.csv --target y --l1 1 --l2 3" + TIGHT).optimal();
        assertThat(Run.numbers(result.get("x"))).containsExactly(new double[] {0.5}, NEAR);
        assertThat(result.get("intercept").doubleValue()).isCloseTo(7.5, within(1e-3));
        assertThat(result.get("objective").doubleValue()).isCloseTo(0.5 * 2.5 * 2.5 + 0.5 + 1.5 * 0.25, NEAR);
    }

    @Test
    void boundsOnACoefficientAndOnTheInterceptHoldExactly() {
        write("d.csv", "x,y", "-1,7", "1,13");
        write("c.txt", "x <= 0.1", "intercept >= 12");
        JsonNode result = sdm("fit d.csv --constraints c.txt" + TIGHT).optimal();
        assertThat(Run.numbers(result.get("x"))[0]).isBetween(0.1 - 1e-6, 0.1);
        assertThat(result.get("intercept").doubleValue()).isBetween(12.0, 12 + 1e-6);
        assertThat(Run.numbers(result.get("duals"))).containsExactly(new double[] {2.9, -2}, NEAR);
    }

    @Test
    void logisticTakesAnyTwoLabels() {
        // Three of four rows agree with the sign of x, so the odds exp(w) are 3.
        write("d.csv", "x,y", "1,yes", "1,yes", "1,no", "-1,no");
        JsonNode result =
                sdm("fit d.csv --loss logistic --no-intercept" + TIGHT).optimal();
        assertThat(Run.numbers(result.get("x"))).containsExactly(new double[] {Math.log(3)}, NEAR);
        assertThat(Run.texts(result.get("labels"))).containsExactly("no", "yes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"svm -c 0.3", "fit --l1 0.1", "fit --loss logistic --l2 0.2"})
    void aWeightEqualsRepeatingTheRow(String command) {
        write("weighted.csv", "x,v,y", "1,3,1", "2,1,-1", "-1,2,-1", "5,0,7");
        write("repeated.csv", "x,y", "1,1", "1,1", "1,1", "2,-1", "-1,-1", "-1,-1");
        JsonNode weighted = sdm(command + " weighted.csv --weights v" + TIGHT).optimal();
        JsonNode repeated = sdm(command + " repeated.csv" + TIGHT).optimal();
        assertThat(weighted.get("objective").doubleValue())
                .isCloseTo(repeated.get("objective").doubleValue(), within(1e-8));
        assertThat(Run.numbers(weighted.get("x"))).containsExactly(Run.numbers(repeated.get("x")), NEAR);
    }

    @Test
    void svmObeysConstraintsAndReportsOnlyTheirDuals() {
        // At w1 = w2 = 1/4 the objective's slope in each is 1/4 − 2.
        write("d.libsvm", "2 1:1 2:1", "1 1:-1 2:-1");
        write("c.txt", "x1 + x2 <= 0.5");
        JsonNode result =
                sdm("svm d.libsvm --no-intercept --constraints c.txt" + TIGHT).optimal();
        assertThat(Run.numbers(result.get("x"))).containsExactly(new double[] {0.25, 0.25}, NEAR);
        assertThat(Run.numbers(result.get("duals"))).containsExactly(new double[] {1.75}, NEAR);
    }

    @Test
    void svmTrainsEachClassAgainstTheRest() {
        // With a unit vector for each class and C = 1/2, every coefficient is ±1/2 and each problem costs 9/8.
        write("d.csv", "a,b,c,kind", "0,0,1,plum", "1,0,0,apple", "0,1,0,pear");
        JsonNode result = sdm("svm d.csv -c 0.5 --no-intercept" + TIGHT).optimal();
        assertThat(Run.texts(result.get("labels"))).containsExactly("apple", "pear", "plum");
        assertThat(Run.numbers(result.at("/x/0"))).containsExactly(new double[] {0.5, -0.5, -0.5}, NEAR);
        assertThat(Run.numbers(result.at("/x/2"))).containsExactly(new double[] {-0.5, -0.5, 0.5}, NEAR);
        assertThat(result.at("/classes/1/objective").doubleValue()).isCloseTo(9.0 / 8, NEAR);
        assertThat(result.get("objective").doubleValue()).isCloseTo(27.0 / 8, NEAR);
    }

    @Test
    void theReadingFlagsReachTheReader() {
        write("d.txt", "a remark", "id|x|junk|g|y", "7|1,5|a|1|3", "8|NA|b|1|9", "9|2,5|c|2|5", "6|3,5|c|2|7");
        JsonNode result = sdm("fit d.txt --format table --skip-lines 1 --separator pipe --decimal comma --header yes"
                        + " --row-names yes --ignore junk --categorical g --missing drop --encoding UTF-8 --l1 1e-7"
                        + " --json")
                .optimal();
        assertThat(Run.texts(result.get("names"))).containsExactly("x", "g=1", "g=2");
        assertThat(result.at("/x/0").doubleValue()).isCloseTo(2, within(1e-2));
    }

    @Test
    void theSolvingFlagsReachTheSolver() {
        JsonNode result = sdm("fit examples/sales.csv --constraints examples/sales-rules.txt --oracle saga --batch 4"
                        + " --sampling uniform --schedule constant --step 1e-7 --plain --max-passes 3"
                        + " --time-limit 600.5 --json")
                .exits(3)
                .json();
        assertThat(result.get("settings").toString())
                .isEqualTo("{\"tol\":1.0E-6,\"time_limit\":600.5,\"max_passes\":3.0,\"seed\":1,\"oracle\":\"saga\","
                        + "\"batch\":4,\"sampling\":\"uniform\",\"schedule\":\"constant\","
                        + "\"restart\":null,\"screen\":null,\"finisher\":null,\"stop\":null,\"step\":1.0E-7,"
                        + "\"bundle\":null,\"plain\":true,\"polish\":false,\"average\":false,\"dual_free\":false}");
        assertThat(result.at("/plugins/oracle").textValue()).startsWith("saga");
    }

    @Test
    void theSummaryStaysShortAndEscapesControlCodes() {
        StringBuilder point = new StringBuilder("name,value\n\"a\u001b[2Jb\",1000\n");
        for (int k = 1; k < 500; k++) {
            point.append("v").append(k).append(',').append(k).append('\n');
        }
        write("p.csv", point.toString());
        write("c.txt", "v1 + v2 <= 1");
        Run run = sdm("project p.csv --constraints c.txt").exits(0);
        assertThat(run.out())
                .contains("a<U+001B>[2Jb", "v499", "line 1: v1 + v2 <= 1")
                .doesNotContain("\u001b");
        assertThat(run.out().lines()).hasSizeLessThan(30);
        assertThat(run.err()).isEmpty();
    }
}
