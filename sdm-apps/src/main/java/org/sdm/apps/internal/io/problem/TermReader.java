package org.sdm.apps.internal.io.problem;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Prox;
import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.apps.internal.io.constraints.ConstraintFile;
import org.sdm.apps.internal.text.UserText;

/** Turns an entry of {@code terms} into a family, and into {@link Constraints} wherever it is linear. */
final class TermReader {
    static final List<String> BOUND_KEYS = List.of("lower", "upper", "equals", "on", "matrix");

    private final Layout layout;
    private final Values values;
    private final PluginReader plugins;

    TermReader(Layout layout, Values values, PluginReader plugins) {
        this.layout = layout;
        this.values = values;
        this.plugins = plugins;
    }

    Terms read(Node node) {
        if (!node.has("type") && !node.has("function")) {
            if (node.has("constraints")) {
                return fromFile(node);
            }
            if (node.has("lower") || node.has("upper") || node.has("equals")) {
                return between(node);
            }
            if (node.has("loss")) {
                throw node.get("loss").error("a loss belongs under \"smooth\"");
            }
            if (node.isMap()) {
                node.allow(Stream.of(List.of("type", "constraints"), Entry.KEYS, BOUND_KEYS)
                        .flatMap(List::stream)
                        .distinct()
                        .toList());
            }
        }
        Entry entry = Entry.read(node, layout, values, plugins);
        return constraints(entry).map(Terms.class::cast).orElseGet(() -> family(entry));
    }

    private Constraints fromFile(Node node) {
        node.allow(List.of("constraints"));
        Node name = node.get("constraints");
        Path path = values.path(name, "constraints in a text file");
        List<String> names =
                IntStream.range(0, layout.size()).mapToObj(layout::name).toList();
        ConstraintFile file = name.checked(
                () -> ConstraintFile.read(path, names, false, values.options().build()));
        values.note(
                path, file.size() + (file.size() == 1 ? " constraint" : " constraints"), List.of(), file.warnings());
        String prefix = UserText.printable(name.text()) + ", ";
        return Constraints.between(file.rows(), file.lower(), file.upper()).withNames(j -> prefix + file.describe(j));
    }

    private Constraints between(Node node) {
        node.allow(BOUND_KEYS);
        node.exclude("equals", "lower", "upper");
        Affine map = Affine.read(node, layout, values);
        int size = map.rows().size();
        double[] lower = bound(node, node.has("equals") ? "equals" : "lower", size, Double.NEGATIVE_INFINITY);
        double[] upper = node.has("equals") ? lower : bound(node, "upper", size, Double.POSITIVE_INFINITY);
        Constraints constraints =
                named(node.checked(() -> Constraints.between(map.rows(), lower, upper)), node, node.key());
        return map.picksVariables() ? constraints.disjoint() : constraints;
    }

    private double[] bound(Node node, String key, int size, double none) {
        return node.has(key) ? values.vector(node.get(key), size) : Values.filled(size, none);
    }

    private static Constraints named(Constraints constraints, Node node, String what) {
        return constraints.withNames(names(node, what, "row", constraints.size()));
    }

    private static IntFunction<String> names(Node node, String what, String unit, int count) {
        String name = "line " + node.line() + ": " + what;
        return j -> count == 1 ? name : name + ", " + unit + " " + (j + 1);
    }

    /** Returns the entry as constraints on x, if its function is the indicator of a polyhedron. */
    static Optional<Constraints> constraints(Entry entry) {
        Map<Integer, Optional<Constraints>> bySize = new HashMap<>();
        RowsBuilder stacked = Rows.builder();
        DoubleStream.Builder lowers = DoubleStream.builder();
        DoubleStream.Builder uppers = DoubleStream.builder();
        boolean disjoint = entry.map().isDisjoint();
        for (int j = 0; j < entry.pieces(); j++) {
            Constraints piece = bySize.computeIfAbsent(entry.size(j), size -> linear(entry.function(), size))
                    .orElse(null);
            if (piece == null) {
                return Optional.empty();
            }
            disjoint &= piece.isDisjoint();
            int[] columns = new int[piece.rows().maxNonzeros()];
            double[] entries = new double[columns.length];
            for (int row = 0; row < piece.size(); row++) {
                int count = piece.rows().copyRow(row, columns, entries);
                for (int k = 0; k < count; k++) {
                    stacked.add(entry.starts()[j] + columns[k], entries[k]);
                }
                stacked.endRow();
                // A piece of weight 0 keeps its rows, so that the duals keep their places.
                boolean absent = entry.weights()[j] == 0;
                lowers.add(absent ? Double.NEGATIVE_INFINITY : piece.lower(row));
                uppers.add(absent ? Double.POSITIVE_INFINITY : piece.upper(row));
            }
        }
        Rows onImage = stacked.build(entry.map().rows().size());
        double[] lower = lowers.build().toArray();
        double[] upper = uppers.build().toArray();
        for (int row = 0; row < lower.length; row++) {
            double shift = onImage.dot(row, entry.map().offsets());
            lower[row] += shift;
            upper[row] += shift;
        }
        Constraints all =
                Constraints.between(Affine.product(onImage, entry.map().rows()), lower, upper);
        return Optional.of(named(disjoint ? all.disjoint() : all, entry.node(), entry.id()));
    }

    private static Optional<Constraints> linear(Prox function, int size) {
        if (function instanceof ScalarProx scalar
                && scalar.pieces().filter(TermReader::isInterval).isPresent()) {
            Rows identity = Rows.selection(size, IntStream.range(0, size).toArray());
            return Optional.of(Constraints.between(
                            identity,
                            Values.filled(size, scalar.domainLower()),
                            Values.filled(size, scalar.domainUpper()))
                    .disjoint());
        }
        return function.asConstraints(size);
    }

    private static boolean isInterval(PiecewiseLinear function) {
        return function.value(function.knot(0)) == 0
                && (Double.isFinite(function.domainLower()) || Double.isFinite(function.domainUpper()))
                && IntStream.rangeClosed(0, function.knots())
                        .mapToDouble(function::slope)
                        .allMatch(slope -> slope == 0 || Double.isInfinite(slope));
    }

    /** Returns the entry as row terms or blocks, whose names give its line. */
    static Terms family(Entry entry) {
        Affine map = entry.map();
        if (entry.function() instanceof ScalarProx scalar) {
            RowTerms terms = RowTerms.of(map.rows(), scalar)
                    .withWeights(entry.rowWeights())
                    .withNames(names(entry.node(), entry.id(), "row", map.rows().size()))
                    .withOffsets(map.offsets());
            return entry.map().isDisjoint() ? terms.disjoint() : terms;
        }
        int[] sizes = IntStream.range(0, entry.pieces()).map(entry::size).toArray();
        BlockTerms terms = BlockTerms.of(map.rows(), sizes, entry.function())
                .withWeights(entry.weights())
                .withNames(names(entry.node(), entry.id(), "block", sizes.length))
                .withOffsets(map.offsets());
        return entry.map().isDisjoint() && sizes.length > 1 ? terms.disjoint() : terms;
    }
}
