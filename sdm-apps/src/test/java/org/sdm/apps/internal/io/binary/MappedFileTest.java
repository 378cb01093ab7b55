package org.sdm.apps.internal.io.binary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class MappedFileTest {
    /** The file is nearly all holes, so it takes no room and no time. */
    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows cannot delete a mapped file")
    void findsRowsAcrossEveryBoundaryOfAnInt(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("holes");
        long[] places = {(1L << 30) - 3, (1L << 31) - 11, (1L << 32) - 7, 5L << 30};
        try (FileChannel channel = FileChannel.open(
                path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SPARSE)) {
            for (long place : places) {
                ByteBuffer row = ByteBuffer.allocate(18).order(ByteOrder.LITTLE_ENDIAN);
                row.putInt(1).put((byte) 4).put((byte) 8).putInt(70_000).putDouble((double) place);
                channel.write(row.flip(), place);
            }
        }
        MappedFile file = new MappedFile(path);
        int[] columns = new int[1];
        double[] values = new double[1];
        for (long place : places) {
            new RowRecords(file, place, place + 18, 1, 70_000, 1).read(0, columns, values);

            assertThat(columns).containsExactly(69_999);
            assertThat(values).containsExactly((double) place);
            assertThat(file.at(place + 10).number()).isEqualTo((double) place);
        }
    }
}
