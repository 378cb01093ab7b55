package org.sdm.apps.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdm.api.Accuracy;
import org.sdm.api.Provenance;
import org.sdm.api.Ray;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.Work;

/** Finished results as a checkpoint's named arrays. They are far smaller than the states that led to them. */
record StoredResults(Map<String, double[]> entries) {
    StoredResults() {
        this(new HashMap<>());
    }

    boolean has(String name) {
        return entries.containsKey(name);
    }

    void put(String name, double... values) {
        entries.put(name, values.clone());
    }

    double[] numbers(String name) {
        double[] values = entries.get(name);
        if (values == null) {
            throw new IllegalArgumentException("the checkpoint is incomplete: it lacks " + name);
        }
        return values.clone();
    }

    void putText(String name, String text) {
        put(name, text.chars().asDoubleStream().toArray());
    }

    String text(String name) {
        return Arrays.stream(numbers(name))
                .mapToObj(unit -> String.valueOf((char) unit))
                .collect(Collectors.joining());
    }

    void putResult(String name, Result result) {
        Accuracy accuracy = result.accuracy();
        Provenance made = result.provenance();
        put(
                name,
                accuracy.objective(),
                accuracy.gap(),
                accuracy.relativeGap(),
                accuracy.infeasibility(),
                accuracy.residual(),
                result.passes(),
                (double) result.iterations(),
                result.seconds());
        List<String> words = new ArrayList<>(List.of(
                result.status().name(), result.message(), accuracy.evidence().name(), made.version(), made.point()));
        made.plugins().forEach((role, id) -> words.addAll(List.of(role, id)));
        putTexts(name + ".words", words);
        putTexts(name + ".warnings", result.warnings());
        putText(name + ".found-by", made.foundBy());
        putTexts(name + ".reductions", made.reductions());
        put(name + ".step", made.step());
        putTexts(name + ".notes", made.notes());
        putWork(name + ".work", result.work());
        put(name + ".x", result.x());
        putArrays(name + ".duals", result.duals());
        result.ray().ifPresent(ray -> {
            put(name + ".direction", ray.direction());
            putArrays(name + ".multipliers", ray.multipliers());
            putTexts(name + ".names", ray.names());
        });
    }

    Result result(String name, Settings settings) {
        double[] figures = numbers(name);
        List<String> words = list(name + ".words", this::text);
        return new Result(
                Status.valueOf(words.get(0)),
                words.get(1),
                numbers(name + ".x"),
                list(name + ".duals", this::numbers),
                has(name + ".direction") ? Optional.of(ray(name)) : Optional.empty(),
                new Accuracy(
                        figures[0],
                        figures[1],
                        figures[2],
                        figures[3],
                        figures[4],
                        Accuracy.Evidence.valueOf(words.get(2))),
                figures[5],
                (long) figures[6],
                figures[7],
                provenance(name, words, settings),
                list(name + ".warnings", this::text),
                work(name + ".work"));
    }

    void putWork(String name, Work work) {
        put(
                name,
                (double) work.gradients(),
                (double) work.proxes(),
                (double) work.factorizations(),
                work.multiplyAdds(),
                work.ofFinisher());
    }

    /** The checkpoints of 0.1.0 hold no counts. */
    Work work(String name) {
        if (!has(name)) {
            return Work.NONE;
        }
        double[] counts = numbers(name);
        return new Work((long) counts[0], (long) counts[1], (long) counts[2], counts[3], counts[4]);
    }

    /** The checkpoints of 0.1.0 hold only the words. */
    private Provenance provenance(String name, List<String> words, Settings settings) {
        Map<String, String> plugins = new LinkedHashMap<>();
        for (int k = 5; k + 1 < words.size(); k += 2) {
            plugins.put(words.get(k), words.get(k + 1));
        }
        if (!has(name + ".found-by")) {
            return new Provenance(words.get(3), plugins, settings, words.get(4));
        }
        return new Provenance(
                words.get(3),
                plugins,
                settings,
                words.get(4),
                text(name + ".found-by"),
                list(name + ".reductions", this::text),
                numbers(name + ".step")[0],
                list(name + ".notes", this::text));
    }

    /** Reads {@code name.0}, {@code name.1} and so on, as far as they go. */
    <T> List<T> list(String name, Function<String, T> reader) {
        return IntStream.iterate(0, k -> has(name + "." + k), k -> k + 1)
                .mapToObj(k -> reader.apply(name + "." + k))
                .toList();
    }

    private Ray ray(String name) {
        return new Ray(
                list(name + ".multipliers", this::numbers),
                numbers(name + ".direction"),
                list(name + ".names", this::text));
    }

    private void putArrays(String name, List<double[]> arrays) {
        IntStream.range(0, arrays.size()).forEach(k -> put(name + "." + k, arrays.get(k)));
    }

    private void putTexts(String name, List<String> texts) {
        IntStream.range(0, texts.size()).forEach(k -> putText(name + "." + k, texts.get(k)));
    }
}
