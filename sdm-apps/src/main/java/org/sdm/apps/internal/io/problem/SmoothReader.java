package org.sdm.apps.internal.io.problem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdm.api.LinearModel;
import org.sdm.api.Loss;
import org.sdm.api.Problem;
import org.sdm.api.RowLoss;
import org.sdm.api.SmoothFunction;
import org.sdm.api.rows.Rows;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.data.Target;

/** Adds an entry of {@code smooth} to f, in the form that the solver can do the most with. */
final class SmoothReader {
    static final List<String> LOSS_KEYS =
            List.of("loss", "on", "matrix", "targets", "data", "target", "intercept", "weight");

    private final Layout layout;
    private final Values values;
    private final PluginReader plugins;
    private final Problem.Builder problem;
    private final DiagonalSum diagonal;

    SmoothReader(Layout layout, Values values, PluginReader plugins, Problem.Builder problem) {
        this.layout = layout;
        this.values = values;
        this.plugins = plugins;
        this.problem = problem;
        diagonal = new DiagonalSum(layout.size());
    }

    /** Adds the entries to the problem. It is called once. */
    void addAll(List<Node> entries) {
        for (Node entry : entries) {
            entry.check(() -> add(entry));
        }
        diagonal.addTo(problem);
    }

    private void add(Node node) {
        if (!node.has("type") && !node.has("function") && node.isMap()) {
            if (node.has("loss")) {
                problem.smooth(meanLoss(node));
                return;
            }
            node.allow(Stream.of(List.of("type"), LOSS_KEYS, Entry.KEYS)
                    .flatMap(List::stream)
                    .distinct()
                    .toList());
        }
        Entry entry = Entry.read(node, layout, values, plugins);
        Map<Integer, SmoothFunction> bySize = new HashMap<>();
        List<SmoothFunction> pieces = IntStream.range(0, entry.pieces())
                .mapToObj(j -> bySize.computeIfAbsent(
                        entry.size(j), size -> SeparableQuadratic.recognize(smooth(entry, size), size)))
                .toList();
        Optional<SeparableQuadratic> separable = SeparableQuadratic.of(entry, pieces);
        if (separable.isPresent()) {
            separable.get().addTo(problem, diagonal, entry.map());
        } else {
            problem.smooth(entry.isPlain() ? smooth(entry, layout.size()) : new ComposedSmooth(entry, pieces));
        }
    }

    private static SmoothFunction smooth(Entry entry, int size) {
        return entry.node().checked(() -> entry.function().asSmooth(size)).orElseThrow(() -> entry.node()
                .error(entry.id() + " offers no gradient; put it under \"terms\""));
    }

    private SmoothFunction meanLoss(Node node) {
        node.allow(LOSS_KEYS);
        node.exclude("data", "targets");
        RowLoss any = plugins.loss(node.get("loss"));
        if (!(any instanceof Loss loss)) {
            return meanOfSeveralScores(node, any);
        }
        Affine map = Affine.read(node, layout, values);
        int rows = map.rows().size();
        Node source = node.get(map.target().isPresent() ? "data" : "targets");
        double[] targets =
                map.target().map(target -> targets(source, target, loss)).orElseGet(() -> values.finite(source, rows));
        double[] weights = meanWeights(node, rows);
        return source.checked(() -> LinearModel.of(map.rows(), targets, loss).withWeights(weights));
    }

    /** Such a loss reads the first variables, one run of the matrix's width for each score. */
    private SmoothFunction meanOfSeveralScores(Node node, RowLoss loss) {
        node.exclude("data", "matrix");
        Dataset data = node.has("data") ? values.data(node) : null;
        Rows features = data != null ? data.features() : values.matrix(node.get("matrix"), 0);
        Rows rows = node.find("intercept").map(Node::flag).orElse(false) ? features.withConstantColumn(1) : features;
        double[] targets = data == null
                ? values.finite(node.get("targets"), rows.size())
                : data.target().isNumeric()
                        ? data.target().numbers()
                        : Arrays.stream(data.target().classes().codes())
                                .asDoubleStream()
                                .toArray();
        int scores = loss.scores(targets);
        int[] on = layout.on(node);
        if (on.length != (long) scores * rows.columns() || !Affine.isInOrder(on)) {
            throw node.error("this loss has " + scores + " scores of " + rows.columns()
                    + " coefficients each, so it must act on the first " + (long) scores * rows.columns()
                    + " variables");
        }
        return loss.sum(rows, targets, meanWeights(node, rows.size()));
    }

    private double[] meanWeights(Node node, int rows) {
        return Arrays.stream(values.weights(node, rows))
                .map(weight -> weight / rows)
                .toArray();
    }

    /** Two labels that the loss does not take as they are become −1 and +1. */
    private static double[] targets(Node source, Target target, Loss loss) {
        boolean fits = target.isNumeric() && Arrays.stream(target.numbers()).allMatch(value -> accepts(loss, value));
        boolean classifies = accepts(loss, 1) && accepts(loss, -1) && !accepts(loss, 2);
        return !fits && classifies ? Affine.signs(source, target) : source.checked(target::numbers);
    }

    private static boolean accepts(Loss loss, double target) {
        try {
            loss.checkTarget(target);
            return true;
        } catch (IllegalArgumentException undefined) {
            return false;
        }
    }
}
