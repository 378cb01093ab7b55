package org.sdm.apps.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The flags that pick roles, and what a result says of its roles, reductions and work. */
class WhatRanTest extends CommandFixture {
    private static final String SVM = "svm examples/points.libsvm ";
    private static final String WIDE = "fit examples/spikes.csv --l1 0.1 ";
    private static final List<String> ROLES = List.of("restart", "screen", "finisher");

    @Test
    void aFlagReplacesOneRoleAndLeavesTheOthers() {
        JsonNode usual = sdm(SVM + "--json").optimal().get("plugins");
        for (String role : ROLES) {
            JsonNode result =
                    sdm(SVM + "--max-passes 5 --json --" + role + " none").json();
            assertThat(usual.get(role).textValue()).isNotEqualTo("none");
            assertThat(result.at("/settings/" + role).textValue()).isEqualTo("none");
            usual.forEachEntry(
                    (kind, id) -> assertThat(result.at("/plugins/" + kind).textValue())
                            .isEqualTo(kind.equals(role) ? "none" : id.textValue()));
            sdm("svm absent.csv --" + role + " absent").isRefused("--" + role, "absent", "none");
        }
    }

    @Test
    void aStopRuleEndsTheRunWithoutCallingItOptimal() {
        JsonNode result =
                sdm(SVM + "--no-polish --stop objective:below=100 --json").json();
        assertThat(result.get("status").textValue()).isNotEqualTo("optimal");
        assertThat(result.get("objective").doubleValue()).isLessThan(100);
        assertThat(result.at("/plugins/stop").textValue()).isEqualTo("objective");
    }

    @Test
    void aProblemFilePicksRolesAndFlagsOverrideThem() {
        write(
                "p.yaml",
                "variables: 2",
                "smooth: [{type: squared-distance, to: [3, 4]}]",
                "terms: [{type: l2-ball}]",
                "solver: {restart: none, screen: none, finisher: none, stop: {type: objective, below: -1}}");
        JsonNode plugins = sdm("solve p.yaml --screen margin --json").optimal().get("plugins");
        assertThat(List.of("restart", "screen", "finisher", "stop"))
                .map(role -> plugins.get(role).textValue())
                .containsExactly("none", "margin", "none", "objective");
    }

    @Test
    void aReductionThatAPickRulesOutIsNotedEverywhere() throws IOException {
        assertThat(Run.texts(sdm(WIDE + "--json").optimal().get("reductions"))).contains("dual-form");
        String note = "rules out the reduction";
        JsonNode result = sdm(WIDE + "--oracle saga --json --report r.html").optimal();
        assertThat(Run.texts(result.get("reductions"))).doesNotContain("dual-form");
        assertThat(Run.texts(result.get("notes"))).anyMatch(text -> text.contains(note));
        assertThat(read("r.html")).contains(note);
        assertThat(sdm(WIDE + "--oracle saga").out()).contains(note);
        assertThat(sdm("compare " + WIDE + "--oracle saga,auto --max-passes 1").out())
                .containsOnlyOnce(note);
    }

    @Test
    void theVerboseSummaryAndTheReportAgreeWithTheJson() throws IOException {
        String command = SVM + "--finisher none --step 0.01 --max-passes 5 ";
        JsonNode result = sdm(command + "--json --report r.html").json();
        assertThat(result.get("step").doubleValue()).isEqualTo(0.01);
        assertThat(result.get("found_by").textValue()).isEqualTo("steps");
        String proxes = result.at("/work/proxes").longValue() + " proxes";
        assertThat(sdm(command + "--verbose").out())
                .contains(
                        "reductions none",
                        "schedule   constant",
                        "finisher   none",
                        "step       0.01 ",
                        "found by   steps",
                        proxes);
        assertThat(sdm(command).out()).doesNotContain("found by");
        assertThat(read("r.html"))
                .contains("<dt>reductions</dt>", "<dt>found by</dt>", proxes)
                .doesNotContain("scaling and adaptation");
    }

    @Test
    void theReportTellsAProvedGapFromAnEstimate() throws IOException {
        for (String flags : List.of("--l2 0.1", "--plain --max-passes 2")) {
            JsonNode result = sdm("fit examples/sales.csv --json --report r.html " + flags)
                    .json();
            boolean proved = flags.startsWith("--l2");
            assertThat(result.get("evidence").textValue()).isEqualTo(proved ? "duality-gap" : "residuals");
            assertThat(read("r.html")).contains(proved ? "The gap is proved" : "The gap is estimated");
        }
    }

    @Test
    void theWorkOfClassesAddsUp() {
        JsonNode result = sdm("svm examples/seeds.csv --json").optimal();
        assertThat(result.at("/work/proxes").longValue())
                .isPositive()
                .isEqualTo(result.get("classes")
                        .valueStream()
                        .mapToLong(own -> own.at("/work/proxes").longValue())
                        .sum());
    }

    @Test
    void aPathCountsTheWorkOfItsFolds() {
        String path = SVM + "--path-values 1,0.1 --json ";
        JsonNode alone = sdm(path).optimal();
        JsonNode validated = sdm(path + "--cv 3").optimal();
        assertThat(validated.get("iterations")).isEqualTo(alone.get("iterations"));
        assertThat(validated.at("/work/proxes").longValue())
                .isGreaterThan(alone.at("/work/proxes").longValue());
    }

    @Test
    void countingMessagesChangesNothingInAConsensus() {
        JsonNode result =
                sdm("consensus examples/sales.csv --graph examples/offices.txt --plain --sampling uniform:terms=3 --max-passes 20 --json")
                        .json();
        // Every term is an edge, and a step on one takes two messages.
        assertThat(result.get("messages").longValue())
                .isEqualTo(2 * 3 * result.get("iterations").longValue());
        assertThat(Run.texts(
                        sdm("consensus examples/spikes.csv --graph examples/offices.txt --l1 0.1 --max-passes 1 --json")
                                .json()
                                .get("notes")))
                .noneMatch(note -> note.contains("rules out"));
    }
}
