package org.sdm.bench.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdm.apps.InputException;
import org.sdm.bench.harness.PythonPeer;

class FieldTest {
    private static final double LIMIT = 30;
    private static final Answer LATE = new Answer("user_limit", LIMIT, 200, 1);

    private final List<String> started = new ArrayList<>();

    private static Answer optimal(double seconds, double cost) {
        return new Answer("optimal", seconds, cost, 0);
    }

    private Race race(String name, Answer ours, boolean linear, Map<Peer, Answer> theirs) throws IOException {
        Race race = new Race(name, 12_000, LIMIT, ours);
        race.run(List.of(Peer.values()), linear, (peer, seconds) -> {
            started.add(peer.id() + " " + seconds);
            return theirs.getOrDefault(peer, LATE);
        });
        return race;
    }

    @Test
    void eachPeerIsCappedByTheBestSoFar() throws IOException {
        Race race =
                race("a", optimal(1, 100), true, Map.of(Peer.HIGHS, optimal(8, 100), Peer.CLARABEL, optimal(4, 100)));

        assertThat(started).containsExactly("highs-ipm 30.0", "highs 30.0", "clarabel 8.5", "scs 4.5");
        assertThat(race.bestPeer()).contains(Peer.CLARABEL);
        assertThat(race.ratio()).isEqualTo(0.25);
    }

    @Test
    void anInaccurateClarabelRunsAgainTightly() throws IOException {
        Race race = race(
                "a",
                optimal(1, -100),
                false,
                Map.of(Peer.CLARABEL, optimal(2, -99.99), Peer.CLARABEL_TIGHT, optimal(5, -100)));

        assertThat(started).containsExactly("clarabel 30.0", "clarabel-tight 30.0", "scs 5.5");
        assertThat(race.bestPeer()).contains(Peer.CLARABEL_TIGHT);
    }

    @Test
    void onlyAFeasiblePointShowsAVerdictFalse() throws IOException {
        Answer ours = optimal(1, 100);

        assertThat(race("a", ours, false, Map.of(Peer.SCS, optimal(2, 99.99))).isFalseVerdict())
                .isTrue();
        assertThat(race("a", ours, false, Map.of(Peer.SCS, new Answer("optimal", 2, 99.99, 5e-6)))
                        .isSolved())
                .isTrue();
        assertThat(race("a", new Answer("optimal", 1, 100, 2e-5), false, Map.of(Peer.SCS, ours))
                        .isFalseVerdict())
                .isTrue();
    }

    @Test
    void aFailureCountsAsTheLimit() throws IOException {
        List<Race> races = List.of(
                race("won", optimal(1, 1), false, Map.of(Peer.SCS, optimal(10, 1))),
                race("alone", optimal(0.06, 1), false, Map.of()),
                race("lost", new Answer("time-limit", 31, 1, 0), false, Map.of(Peer.SCS, optimal(6, 1))));

        assertThat(Standings.markdown(races))
                .contains("| won | 12,000 | 1 s | SCS | 10 s | 0.1 |")
                .contains("| alone | 12,000 | 0.06 s | None | > 30 s | < 0.002 |")
                .contains("| lost | 12,000 | time-limit | SCS | 6 s | > 5 |")
                .contains("Solved: 2 of 3. False verdicts: 0. Faster than the best peer: 2.")
                .contains("geometric mean 0.1, best 0.002 (alone), worst 5 (lost)");
    }

    @Test
    void withoutPeersThereIsNoRatio() {
        assertThat(Peer.parse("none")).isEmpty();
        assertThat(Standings.markdown(List.of(new Race("a", 1, LIMIT, optimal(1, 1)))))
                .contains("Solved: 1 of 1")
                .doesNotContain("geometric");
        assertThatThrownBy(() -> Peer.parse("scs,cplex"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cplex");
    }

    @Test
    void theInterceptEndsThePoint(@TempDir Path folder) throws IOException {
        Launcher launcher = new Launcher(folder, 1, LIMIT);
        Path json = folder.resolve("answer.json");

        Files.writeString(json, """
                {"status": "optimal", "seconds": {"read": 9, "solve": 2}, "x": [1, 2], "intercept": 3}""");
        assertThat(launcher.read(json).x()).containsExactly(1, 2, 3);
        assertThat(launcher.read(json).seconds()).isEqualTo(2);
        for (String broken : List.of("", "{\"status\": \"opt")) {
            assertThat(launcher.read(Files.writeString(json, broken)).status()).isEqualTo("failed");
        }
    }

    @Test
    void everyKindHasAGenerator() throws IOException {
        try (InputStream script = Host.class.getResourceAsStream("kinds.py")) {
            String source = new String(script.readAllBytes(), StandardCharsets.UTF_8);
            assertThat(FieldSuite.KINDS)
                    .hasSize(22)
                    .allMatch(kind -> source.contains("def " + kind.replace('-', '_') + "(random, size):"));
        }
    }

    @Test
    void theJudgeMeasuresCostAndBreach(@TempDir Path out) throws IOException {
        Path folder = out.resolve("triangle");
        // At the least size there is one triangle.
        try (Host host =
                new Host(System.getProperty("sdm.python", "/usr/bin/python3"), folder, "nearest-metric", 1, 1e-9)) {
            double[] point = Files.readAllLines(folder.resolve("point.txt")).stream()
                    .mapToDouble(Double::parseDouble)
                    .toArray();

            Answer origin = host.assess(new Launcher.Claim("optimal", 1, new double[3]));
            assertThat(origin.cost())
                    .isCloseTo(Arrays.stream(point).map(p -> p * p / 2).sum(), within(1e-12));
            assertThat(origin.breach()).isZero();
            assertThat(host.assess(new Launcher.Claim("optimal", 1, new double[] {1, 7, 2}))
                            .breach())
                    .isEqualTo(4);
            assertThat(host.assess(new Launcher.Claim("failed", 1, new double[0]))
                            .cost())
                    .isInfinite();
        } catch (PythonPeer.Absent e) {
            abort(e.getMessage());
        }
    }
}
