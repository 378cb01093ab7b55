package org.sdm.apps.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;

class DisjointRowsTest {
    @Test
    void rowsOfOneSetShareNoColumnHoweverManySetsThereAre() {
        int size = 6000;
        RowsBuilder rows = Rows.builder();
        for (int row = 0; row < size; row++) {
            rows.add(row % 2, 1).endRow();
        }

        List<int[]> sets = DisjointRows.of(rows.build(2));

        assertThat(sets).hasSize(size / 2).allMatch(set -> set.length == 2 && set[0] % 2 != set[1] % 2);
        assertThat(sets.stream().flatMapToInt(Arrays::stream).distinct().count())
                .isEqualTo(size);
    }
}
