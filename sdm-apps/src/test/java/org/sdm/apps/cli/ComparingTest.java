package org.sdm.apps.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** {@code compare}, {@code --trace}, and what a user is told about the settings that they try. */
class ComparingTest extends CommandFixture {
    private static final String FIT = "fit examples/sales.csv --l2 0.1 ";
    private static final String PROJECT = "project examples/shares.csv --constraints examples/shares-rules.txt ";

    @Test
    void eachRunEqualsTheCommandOnItsOwn() {
        JsonNode comparison = sdm("compare " + FIT + "--oracle svrg,saga --batch 2,auto --seed 7 --json")
                .exits(0)
                .json();
        assertThat(comparison.get("notes")).hasSize(1);
        assertThat(comparison.get("runs").findValuesAsText("setting"))
                .containsExactly(
                        "oracle=svrg batch=2",
                        "oracle=svrg batch=auto",
                        "oracle=saga batch=2",
                        "oracle=saga batch=auto");
        JsonNode alone = sdm(FIT + "--oracle saga --batch 2 --seed 7 --no-polish --schedule constant --json")
                .optimal();
        for (String field : List.of("objective", "gap", "iterations", "work", "step", "plugins", "settings")) {
            assertThat(comparison.at("/runs/2/" + field)).as(field).isEqualTo(alone.get(field));
        }
    }

    @Test
    void countsTheGradientsOfStepsAndChecks() throws IOException {
        JsonNode runs = sdm("compare " + FIT + "--oracle gd,saga:batch=4 --trace t.csv --json")
                .exits(0)
                .json()
                .get("runs");
        int rows = 120;
        int[] perStep = {rows, 4};
        for (int k = 0; k < perStep.length; k++) {
            JsonNode run = runs.get(k);
            String setting = "," + run.get("setting").textValue();
            List<String> checks =
                    read("t.csv").lines().filter(line -> line.endsWith(setting)).toList();
            long expected = perStep[k] * run.get("iterations").longValue() + (long) rows * checks.size();
            assertThat(run.at("/work/gradients").longValue()).as(setting).isEqualTo(expected);
            assertThat(Double.parseDouble(checks.get(checks.size() - 1).split(",", -1)[10]))
                    .isEqualTo((double) expected);
        }
    }

    @Test
    void polishesOnlyWhenAsked() {
        String svm = "compare svm examples/points.libsvm --sampling uniform --json ";
        JsonNode bare = sdm(svm).json().at("/runs/0");
        assertThat(bare.at("/plugins/finisher").textValue()).isEqualTo("none");
        assertThat(bare.at("/work/finisher_share").doubleValue()).isZero();
        for (String flag : List.of("--polish", "--finisher newton", "--finisher auto")) {
            assertThat(sdm(svm + flag).json().at("/runs/0/plugins/finisher").textValue())
                    .as(flag)
                    .isEqualTo("newton");
        }
    }

    @Test
    void estimatorsShareOneStepRuleUnlessTheUserSetsOne() {
        String fit = "compare " + FIT + "--oracle gd,saga --max-passes 3 ";
        assertThat(sdm(fit).out()).containsPattern("schedule +constant").containsPattern("step +gradients +proxes");
        assertThat(sdm(fit + "--schedule self-tuning").out()).containsPattern("schedule +self-tuning");
        JsonNode runs = sdm(fit + "--step 0.001 --json").json().get("runs");
        assertThat(runs.valueStream().map(run -> run.get("step").doubleValue())).containsExactly(0.001, 0.001);
    }

    @Test
    void summarizesSeedsByMedianAndRange() {
        String saga = FIT + "--oracle saga --no-polish --max-passes 5 ";
        double[] alone = IntStream.rangeClosed(7, 10)
                .mapToDouble(seed -> sdm(saga + "--json --seed " + seed)
                        .json()
                        .get("objective")
                        .doubleValue())
                .sorted()
                .toArray();
        assertThat(alone).doesNotHaveDuplicates();
        JsonNode comparison =
                sdm("compare " + saga + "--seed 7 --seeds 4 --json").exits(0).json();
        assertThat(comparison.get("runs").valueStream().map(run -> run.get("seed")
                        .intValue()))
                .containsExactly(7, 8, 9, 10);
        JsonNode objective = comparison.at("/summaries/0/objective");
        assertThat(objective.valueStream().map(JsonNode::doubleValue))
                .containsExactly((alone[1] + alone[2]) / 2, alone[0], alone[3]);
        assertThat(sdm("compare " + saga + "--seeds 2").out()).containsPattern("pass-limit.*\\n +min .*\\n +max ");
    }

    @Test
    void plotsAgainstTheChosenCost() throws IOException {
        sdm("compare " + FIT + "--oracle gd,saga --plot p.svg").exits(0);
        assertThat(read("p.svg")).contains(">gradients<");
        String svm = "compare svm examples/points.libsvm --sampling uniform,shuffled --max-passes 5 --plot p.svg ";
        sdm(svm).exits(0);
        assertThat(read("p.svg")).contains(">proxes<");
        for (String axis : List.of("seconds", "passes")) {
            sdm(svm + "--axis " + axis).exits(0);
            assertThat(read("p.svg")).contains(">" + axis + "<");
        }
        assertThat(sdm(svm + "--axis gradients").exits(0).err()).contains("took no gradients");
        assertThat(sdm(svm.replace(".svg", ".png") + "--axis gradients")
                        .exits(0)
                        .err())
                .contains("took no gradients");
    }

    @Test
    void aSettingThatDoesNotFitGetsARow() {
        sdm(PROJECT + "--oracle saga").isRefused("'saga' does not fit this problem: ");
        assertThat(sdm("compare " + PROJECT + "--oracle saga,gd").exits(0).out())
                .containsPattern("oracle=saga +does-not-fit: oracle 'saga' does not fit this problem: \\w")
                .containsPattern("oracle=gd +optimal +0.0218");
        assertThat(sdm("compare " + PROJECT + "--oracle saga").exits(2).err()).contains("none of the settings");
        assertThat(sdm("compare " + PROJECT + "--bundle dykstra,proximal-saga")
                        .exits(0)
                        .out())
                .containsPattern("bundle=dykstra +optimal")
                .containsPattern("bundle=proximal-saga +does-not-fit");
    }

    @Test
    void anUnknownIdListsTheKnownOnesBeforeAnythingIsRead() {
        sdm("fit absent.csv --oracle newton").isRefused("newton", "gd", "saga", "svrg");
        sdm("fit absent.csv --schedule newton").isRefused("newton", "constant");
        sdm("compare fit absent.csv --sampling uniform,newton").isRefused("newton", "shuffled");
    }

    @Test
    void onlyAStepAboveTheSafeBoundWarns() {
        Run run = sdm("compare " + PROJECT + "--step 0.1,50 --max-passes 20").exits(0);
        assertThat(run.err()).hasLineCount(1).contains("step=50: ", "safe bound");
    }

    @Test
    void refusesBadRequestsBeforeReading() {
        sdm("compare fit absent.csv").isRefused("say what to compare");
        sdm("compare fit absent.csv --oracle gd --seeds 0").isRefused("--seeds", "at least 1");
        sdm("compare fit absent.csv --oracle gd --axis steps").isRefused("--axis", "gradients");
        sdm("compare fit absent.csv --oracle gd --polish --no-polish").isRefused("contradict");
        sdm("compare plugins --oracle gd").isRefused("svm, fit, project, solve, linsolve");
        sdm("compare fit absent.csv --batch 1,x").isRefused("--batch", "whole number");
        sdm("compare fit absent.csv --oracle gd --l3 1").isRefused("unknown flag");
        sdm("compare fit absent.csv --oracle gd --out m.json").isRefused("--out");
        sdm("compare fit absent.csv --oracle gd --plot p.pdf").isRefused(".svg or .png");
        sdm("fit absent.csv --trace nowhere/t.csv").isRefused("t.csv", "cannot write");
        sdm("fit absent.csv --trace t.csv --out t.csv").isRefused("another flag");
        write("d.csv", "x,y", "1,2");
        sdm("compare fit d.csv --oracle gd --trace d.csv").isRefused("also an input");
    }

    @Test
    void plotsAndTracesEverySetting() throws IOException {
        sdm("compare " + FIT + "--oracle gd,saga --plot p.png --trace t.csv").exits(0);
        assertThat(ImageIO.read(folder.resolve("p.png").toFile()).getWidth()).isEqualTo(900);
        assertThat(read("t.csv")).contains(",setting\n", ",oracle=gd\n", ",oracle=saga\n");
        sdm("compare svm examples/seeds.csv --sampling uniform --max-passes 0 --plot p.svg")
                .exits(0);
        assertThat(read("p.svg")).contains("<svg").endsWith("</svg>\n");
    }

    @Test
    void theTraceEndsAtTheResult() throws IOException {
        JsonNode result = sdm(FIT + "--trace t.csv --json").optimal();
        List<String> lines = read("t.csv").lines().toList();
        assertThat(lines.get(0))
                .isEqualTo(
                        "passes,iterations,seconds,objective,gap,relative_gap,infeasibility,residual,step,sampled_terms");
        assertThat(lines.stream()
                        .skip(1)
                        .map(line -> Double.valueOf(line.split(",", -1)[0]))
                        .toList())
                .isSorted();
        double[] last = Arrays.stream(lines.get(lines.size() - 1).split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        // The result is measured once more, so it may differ by rounding.
        assertThat(last[3]).isCloseTo(result.get("objective").doubleValue(), within(1e-14));
        assertThat(last[4]).isCloseTo(result.get("gap").doubleValue(), within(1e-14));

        sdm("svm examples/seeds.csv --trace classes.csv --max-passes 2").exits(3);
        assertThat(read("classes.csv")).contains(",part\n", "flat", "round");
    }

    @Test
    void recordsAveragingAndPolishing() {
        JsonNode result = sdm(PROJECT + "--average --tol 1e-2 --json").optimal();
        assertThat(result.get("point").textValue()).isEqualTo("average");
        assertThat(result.at("/settings/average").booleanValue()).isTrue();
        assertThat(sdm(PROJECT + "--no-polish --json")
                        .optimal()
                        .at("/settings/polish")
                        .asText())
                .isEqualTo("false");
    }
}
