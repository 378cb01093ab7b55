package org.sdm.apps.models;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.sdm.api.Problem;

class ConsensusSourceTest {
    @Test
    void aTermSourceIsRefused() {
        Problem lazy = Problem.builder(1).source((x, cuts) -> {}).build();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Consensus.of(lazy, Graph.of(2, new int[][] {{0, 1}})))
                .withMessageContaining("term source");
    }
}
