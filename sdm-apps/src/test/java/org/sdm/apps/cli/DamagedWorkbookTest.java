package org.sdm.apps.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.load.Datasets;

/** Whatever happens to a workbook, its reader gives a result or an {@link InputException}. */
class DamagedWorkbookTest extends CommandFixture {
    private static final int TRIALS = Integer.getInteger("sdm.damage.trials", 400);
    private static final String SHEET = Packing.rows("""
            day,a,<c r='C1' t='s'><v>0</v></c>,y
            <c r='A2' s='1'><v>45352</v></c>,1.5,<c t='b'><v>1</v></c>,31415
            <c r='A3' s='1'><v>45353</v></c>,<c><f>2*2</f><v>4</v></c>,no,92653
            <c r='A4' s='1'><v>45354</v></c>,-2,no,<c r='D4' t='str'><v>58979</v></c>
            """);
    private static final Pattern VALUE = Pattern.compile("(?<==')[^']*|(?<=>)[^<]+|<[^>]*>");
    private static final List<String> PIECES = List.of(
            "",
            "0",
            "-1",
            "1e999",
            "1e-999999999",
            "2147483647",
            "99999999999",
            "NaN",
            "s",
            "b",
            "e",
            "d",
            "A0",
            "XFD9",
            "ZZZZZZ1",
            "\"",
            "&#9;",
            "&x;",
            "<c/>",
            "<row>",
            "</row>",
            "<f t='shared' si='7'/>");

    @Test
    void damagedXmlGivesAResultOrARefusal() throws IOException {
        Random random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Map<String, String> parts = Packing.parts(SHEET);
            String name = trial % 2 == 0 ? "xl/s1.xml" : pick(new ArrayList<>(parts.keySet()), random);
            StringBuilder xml = new StringBuilder(parts.get(name));
            for (int edit = random.nextInt(2); edit >= 0; edit--) {
                MatchResult value = pick(VALUE.matcher(xml).results().toList(), random);
                xml.replace(value.start(), value.end(), pick(PIECES, random));
            }
            parts.put(name, xml.toString());
            Path file = save(Packing.zip(parts));
            Throwable failure = catchThrowable(() -> load(file));
            if (failure == null) {
                read++;
            } else {
                assertThat(failure).as("%.2000s", xml).isInstanceOf(InputException.class);
            }
        }
        assertThat(read).as("mutants that were read").isBetween(1, TRIALS - 1);
    }

    @Test
    void aFlippedBitIsRefusedOrChangesNothing() throws IOException {
        byte[] clean = Packing.workbook(SHEET);
        Dataset twin = load(save(clean));
        assertThat(twin.target().numbers()).containsExactly(31415, 92653, 58979);
        Random random = new Random(2);
        for (int at = 0; at < clean.length; at++) {
            byte[] damaged = clean.clone();
            damaged[at] ^= (byte) (1 << random.nextInt(8));
            try {
                Dataset data = load(save(damaged));
                assertThat(data.target().numbers())
                        .as("byte %d", at)
                        .isEqualTo(twin.target().numbers());
                assertThat(data.featureNames()).as("byte %d", at).isEqualTo(twin.featureNames());
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining("d.xlsx");
            }
        }
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Path save(byte[] content) throws IOException {
        return Files.write(folder.resolve("d.xlsx"), content);
    }

    private static Dataset load(Path file) {
        return Datasets.read(file, DataOptions.defaults());
    }
}
