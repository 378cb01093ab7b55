package org.sdm.bench.paper;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.CsvOutput;

/** Writes an experiment's samples as CSV, its plots as PNG, and where each method ended as a Markdown table. */
final class Report {
    private final Path folder;
    private final PrintWriter out;

    Report(Path folder, PrintWriter out) {
        try {
            this.folder = Files.createDirectories(folder);
        } catch (IOException failure) {
            throw InputException.of(folder.toString(), "create the folder", failure);
        }
        this.out = out;
    }

    void write(String name, List<Comparison> comparisons, Plots.Axis... axes) {
        AtomicFile.at(folder.resolve("paper-" + name + ".csv")).writeText(text -> writeCsv(comparisons, text));
        AtomicFile.at(folder.resolve("paper-" + name + ".png"))
                .write(bytes -> ImageIO.write(Plots.draw(comparisons, List.of(axes)), "png", bytes));
        comparisons.forEach(this::print);
    }

    private static void writeCsv(List<Comparison> comparisons, Writer text) throws IOException {
        CsvOutput csv = new CsvOutput(text);
        csv.row("problem", "method", "iterations", "passes", "multiply_adds", "seconds", "error");
        for (Comparison comparison : comparisons) {
            for (Curve curve : comparison.curves()) {
                for (Curve.Sample at : curve.samples()) {
                    csv.text(comparison.title()).text(curve.method());
                    csv.number(at.iterations()).number(at.passes()).number(Math.rint(at.multiplyAdds()));
                    csv.number(at.seconds()).number(at.error()).endRow();
                }
            }
        }
        csv.flush();
    }

    private void print(Comparison comparison) {
        out.printf("%s%n%n", comparison.title());
        out.printf("| Method | Iterations | Passes | Multiply-adds | Error |%n|---|---|---|---|---|%n");
        for (Curve curve : comparison.curves()) {
            Curve.Sample end = curve.last();
            out.printf(
                    Locale.ROOT,
                    "| %s | %,d | %,.0f | %.2e | %.1e |%n",
                    curve.method(),
                    end.iterations(),
                    end.passes(),
                    end.multiplyAdds(),
                    end.error());
        }
        out.println();
        out.flush();
    }
}
