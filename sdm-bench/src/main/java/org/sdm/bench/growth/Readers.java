package org.sdm.bench.growth;

import static org.sdm.bench.growth.Scratch.join;
import static org.sdm.bench.growth.Scratch.lines;
import static org.sdm.bench.growth.Scratch.number;
import static org.sdm.bench.growth.Scratch.table;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.constraints.ConstraintFile;
import org.sdm.apps.internal.io.features.FeatureGroups;
import org.sdm.apps.internal.io.graph.GraphFile;
import org.sdm.apps.internal.io.graph.ScoreFile;
import org.sdm.apps.internal.io.image.ImageFile;
import org.sdm.apps.internal.io.load.AnyMatrix;
import org.sdm.apps.internal.io.load.Conversion;
import org.sdm.apps.internal.io.load.Datasets;
import org.sdm.apps.internal.io.load.Series;
import org.sdm.apps.internal.io.matrix.NamedVector;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.io.DataFile;
import org.sdm.apps.io.MpsFile;

/** Every format but the problem file, stretched in each direction that it has. */
final class Readers {
    private static final DataOptions OPTIONS = DataOptions.builder().threads(1).build();
    private static final String COORDINATES = "%%MatrixMarket matrix coordinate real general\n";

    private final Scratch scratch;
    private final List<Workload> all = new ArrayList<>();

    private Readers(Scratch scratch) {
        this.scratch = scratch;
    }

    static List<Workload> workloads(Scratch scratch) {
        Readers readers = new Readers(scratch);
        readers.tables();
        readers.matrices();
        readers.namedThings();
        readers.programs();
        readers.graphs();
        readers.binaries();
        return readers.all;
    }

    private void tables() {
        Function<Path, Object> data = file -> Datasets.read(file, OPTIONS);
        text("csv-tall", "csv", 400, n -> table(n, 4), data);
        text("csv-wide", "csv", 100, n -> table(4, n), data);
        text("csv-row-names", "csv", 400, n -> "id,a,y\n" + lines(n, i -> "\"r " + i + "\"," + number(i) + ",1"), data);
        text("csv-long-cell", "csv", 10_000, n -> "id,a,y\n\"" + "w ".repeat(n) + "\",1,2\nb,3,4\n", data);
        text("csv-padded-name", "csv", 1000, n -> "a" + " ".repeat(n) + "b,y\n1,2\n3,4\n", data);
        text(
                "csv-categories",
                "csv",
                90,
                n -> "c,y\n" + lines(2 * n, i -> "v" + i % n + "," + number(i)),
                file -> DataFile.reader().threads(1).categorical("c").read(file));
        all.add(new Workload("read-csv-ignoring", 100, n -> {
            Path file = scratch.write("csv", table(2, n + 2));
            String[] positions =
                    IntStream.rangeClosed(1, n).mapToObj(Integer::toString).toArray(String[]::new);
            return () -> DataFile.reader().threads(1).ignore(positions).read(file);
        }));
        text("libsvm-tall", "svm", 1000, n -> lines(n, i -> "1 1:" + number(i) + " " + (i + 1) + ":2"), data);
        text("libsvm-wide", "svm", 1000, n -> lines(2, i -> i + " " + join(n, " ", k -> k + ":" + number(k))), data);
        text(
                "series",
                "csv",
                400,
                n -> "day,y\n" + lines(n, i -> "d" + i + "," + number(i)),
                file -> Series.read(file, OPTIONS));
    }

    private void matrices() {
        Function<Path, Object> matrix = file -> AnyMatrix.read(file, 1);
        text("mtx-by-rows", "mtx", 1000, n -> COORDINATES + n + " 2 " + n + "\n" + lines(n, i -> i + " 1 2"), matrix);
        text(
                "mtx-backwards",
                "mtx",
                1000,
                n -> COORDINATES + "2 " + n + " " + n + "\n" + lines(n, k -> (k % 2 + 1) + " " + (n + 1 - k) + " 2"),
                matrix);
        text(
                "mtx-array",
                "mtx",
                500,
                n -> COORDINATES.replace("coordinate", "array") + n + " 2\n" + lines(2 * n, k -> "" + number(k)),
                matrix);
        text("matrix-csv", "csv", 400, n -> table(n, 4), matrix);
        Function<Path, Object> vector = file -> NamedVector.read(file, OPTIONS);
        text("vector-column", "txt", 1000, n -> lines(n, k -> "" + number(k)), vector);
        text("vector-row", "txt", 200, n -> join(n, " ", k -> "" + number(k)), vector);
        text("vector-named", "txt", 400, n -> lines(n, k -> "c" + k + "=" + number(k)), vector);
    }

    private void namedThings() {
        named("constraints-tall", n -> lines(n - 1, k -> "c" + k + " - 2 c" + (k + 1) + " <= 1"), Readers::constraints);
        named("constraints-wide", n -> join(n, " + ", k -> "2 c" + (n + 1 - k)) + " <= 1\n", Readers::constraints);
        named("groups-many", n -> lines(n - 1, k -> "g" + k + "\t\tc" + k + "\tC" + (k + 1)), Readers::groups);
        named("groups-wide", n -> "g\t\t" + join(n, "\t", k -> "c" + k + "\tunknown" + k) + "\n", Readers::groups);
    }

    private static Object constraints(Path file, List<String> names) {
        return ConstraintFile.read(file, names, false, OPTIONS);
    }

    private static Object groups(Path file, List<String> names) {
        return FeatureGroups.read(file, names, OPTIONS);
    }

    private void programs() {
        Function<Path, Object> program = file -> MpsFile.read(file).problem();
        text("mps", "mps", 200, n -> program(n) + "ENDATA\n", program);
        text(
                "mps-long-column",
                "mps",
                200,
                n -> "NAME\nROWS\n N cost\n" + lines(n, i -> " G r" + i) + "COLUMNS\n"
                        + lines(n, i -> " x r" + i + " 2") + "ENDATA\n",
                program);
        text(
                "qps",
                "qps",
                100,
                n -> program(n) + "QUADOBJ\n"
                        + lines(n - 1, k -> " x" + k + " x" + k + " 4\n x" + k + " x" + (k + 1) + " 1") + " x" + n
                        + " x" + n + " 4\nENDATA\n",
                program);
    }

    static String program(int n) {
        return "NAME\nROWS\n N cost\n" + lines(n, i -> " G r" + i)
                + "COLUMNS\n" + lines(n, k -> " x" + k + " cost 1 r" + k + " 2\n x" + k + " r" + (k % n + 1) + " 1")
                + "RHS\n" + lines(n, i -> " b r" + i + " 1")
                + "RANGES\n" + lines(n, i -> " s r" + i + " 9")
                + "BOUNDS\n" + lines(n, k -> " UP u x" + k + " 5");
    }

    private void graphs() {
        Function<Path, Object> graph = file -> GraphFile.read(file, OPTIONS);
        text("edge-list", "txt", 200, n -> lines(n, k -> "n" + k + " n" + (k + 1)), graph);
        text(
                "gml",
                "gml",
                200,
                n -> "graph [ " + join(n, " ", k -> "node [ id " + k + " ]") + " "
                        + join(n - 1, " ", k -> "edge [ source " + k + " target " + (k + 1) + " ]") + " ]\n",
                graph);
        text("scores", "csv", 200, Readers::scores, file -> ScoreFile.read(file, OPTIONS));
    }

    static String scores(int n) {
        return "image,region,other_image,other_region,score\n"
                + lines(n, k -> k / 4 + "," + k % 4 + "," + (k / 4 + 1 + k % 3) + "," + k % 5 + "," + number(k));
    }

    private void binaries() {
        text("pgm", "pgm", 100, n -> "P2 16 " + n + " 255\n" + lines(16 * n, k -> "" + k % 256), ImageFile::read);
        for (String format : List.of("png", "jpg")) {
            all.add(new Workload("read-" + format, 100, n -> {
                Path file = scratch.path(format);
                ImageIO.write(new BufferedImage(16, n, BufferedImage.TYPE_BYTE_GRAY), format, file.toFile());
                return () -> ImageFile.read(file);
            }));
        }
        all.add(new Workload("read-xlsx", 100, n -> {
            Path file = workbook(n);
            return () -> Datasets.read(file, OPTIONS);
        }));
        all.add(new Workload("read-binary", 400, n -> {
            Path file = scratch.path("sdm");
            Conversion.of(scratch.write("csv", table(n, 4)), OPTIONS, AtomicFile.at(file));
            return () -> Datasets.read(file, OPTIONS);
        }));
    }

    private Path workbook(int rows) throws IOException {
        String types = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        String links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + types + "sheet.main+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + links + "'><sheets><sheet name='s' sheetId='1' r:id='s'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='s' Target='worksheets/s.xml' Type='" + links
                        + "/worksheet'/></Relationships>",
                "xl/worksheets/s.xml",
                "<worksheet><sheetData>"
                        + lines(
                                rows,
                                i -> "<row r='" + i + "'><c r='A" + i + "'><v>" + number(i) + "</v></c><c r='B" + i
                                        + "'><v>1</v></c></row>")
                        + "</sheetData></worksheet>");
        Path file = scratch.path("xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    private void text(
            String name, String extension, int base, IntFunction<String> text, Function<Path, Object> reader) {
        all.add(new Workload("read-" + name, base, n -> {
            Path file = scratch.write(extension, text.apply(n));
            return () -> reader.apply(file);
        }));
    }

    private void named(String name, IntFunction<String> text, BiFunction<Path, List<String>, Object> reader) {
        all.add(new Workload("read-" + name, 300, n -> {
            Path file = scratch.write("txt", text.apply(n));
            List<String> names =
                    IntStream.rangeClosed(1, n).mapToObj(k -> "c" + k).toList();
            return () -> reader.apply(file, names);
        }));
    }
}
