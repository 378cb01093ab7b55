package org.sdm.bench.growth;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A temporary folder of generated inputs. */
final class Scratch implements AutoCloseable {
    private final Path folder;
    private final List<Path> files = new ArrayList<>();

    Scratch() throws IOException {
        folder = Files.createTempDirectory("sdm-growth");
    }

    /** Joins the items 1 to {@code count}. */
    static String join(int count, String separator, IntFunction<String> item) {
        return IntStream.rangeClosed(1, count).mapToObj(item).collect(Collectors.joining(separator));
    }

    static String lines(int count, IntFunction<String> line) {
        return join(count, "\n", line) + "\n";
    }

    /** A number from 0.5 to 1.5 that follows no order and is no integer. */
    static double number(int k) {
        return (Math.floorMod(7919L * k, 997) + 502.5) / 1000;
    }

    static double[] numbers(int count) {
        return IntStream.range(0, count).mapToDouble(Scratch::number).toArray();
    }

    /** A table with the columns c1, c2, …. */
    static String table(int rows, int columns) {
        return join(columns, ",", k -> "c" + k) + "\n"
                + lines(rows, i -> join(columns, ",", k -> Double.toString(number(i * columns + k))));
    }

    /** A new path, whose file is deleted with the folder. */
    Path path(String extension) {
        Path file = folder.resolve(files.size() + "." + extension);
        files.add(file);
        return file;
    }

    Path write(String extension, String text) throws IOException {
        return Files.writeString(path(extension), text);
    }

    @Override
    public void close() throws IOException {
        for (Path file : files) {
            Files.deleteIfExists(file);
        }
        Files.delete(folder);
    }
}
