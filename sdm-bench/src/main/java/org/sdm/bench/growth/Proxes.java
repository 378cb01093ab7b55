package org.sdm.bench.growth;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sdm.api.Prox;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.core.Plugins;
import org.sdm.prox.Functions;
import org.sdm.spi.Parameter;
import org.sdm.spi.ProxProvider;

/** Every operator's creation, prox, value and other forms, with each parameter as long as it can be. */
final class Proxes {
    /** These decompose their argument, a square matrix of n entries, in n^1.5. */
    private static final Set<String> OF_A_MATRIX =
            Set.of("negative-log-det", "nuclear-ball", "nuclear-norm", "semidefinite-cone", "spectral-ball");

    /** These decompose an n × n parameter, in n³. */
    private static final Set<String> WITH_A_SQUARE = Set.of("ellipsoid", "quadratic");

    /** These have three variables, so the size is the number of calls. */
    private static final Set<String> OF_THREE = Set.of("exponential-cone", "power-cone");

    private static final int MATRIX_ROWS = 2;

    private Proxes() {}

    static List<Workload> workloads(Plugins plugins) {
        return plugins.ofKind(ProxProvider.class).stream().map(Proxes::workload).toList();
    }

    private static Workload workload(ProxProvider provider) {
        String name = "prox-" + provider.id();
        if (OF_A_MATRIX.contains(provider.id())) {
            return new Workload(name, 64, 1.5, n -> job(provider, (int) Math.pow(Math.rint(Math.sqrt(n)), 2), 1));
        }
        if (WITH_A_SQUARE.contains(provider.id())) {
            return new Workload(name, 2, 3, n -> job(provider, n, 1));
        }
        return OF_THREE.contains(provider.id())
                ? new Workload(name, 10, n -> job(provider, 3, n))
                : new Workload(name, 300, n -> job(provider, n, 1));
    }

    private static Workload.Job job(ProxProvider provider, int n, int calls) {
        Map<String, Object> arguments = new HashMap<>();
        for (Parameter parameter : provider.parameters()) {
            if (parameter.required() || parameter.type() == Parameter.Type.VECTOR) {
                arguments.put(parameter.name(), argument(provider.id(), parameter, n));
            }
        }
        int dimension = provider.id().equals("graph") ? n + MATRIX_ROWS : n;
        double[] x =
                Arrays.stream(Scratch.numbers(dimension)).map(t -> 8 * (t - 1)).toArray();
        return () -> {
            Prox function = provider.create(provider.arguments(arguments));
            function.checkDimension(dimension);
            double[] out = new double[dimension];
            for (int call = 0; call < calls; call++) {
                function.prox(x, 1, out);
            }
            return List.of(
                    function.value(out),
                    function.conjugate(x),
                    function.asSmooth(dimension),
                    function.asConstraints(dimension),
                    function.asProgram(dimension));
        };
    }

    private static Object argument(String id, Parameter parameter, int n) {
        return switch (parameter.type()) {
            case NUMBER -> parameter.name().equals("p") || parameter.name().equals("upper") ? 1.5 : 0.5;
            case INTEGER -> n / 2;
            case BOOLEAN -> true;
            case VECTOR -> vector(parameter.name(), n);
            case MATRIX -> WITH_A_SQUARE.contains(id) ? chain(n) : interleaved(n);
            case INDICES -> IntStream.range(0, n).toArray();
            case GROUPS ->
                IntStream.range(0, n / 2)
                        .mapToObj(j -> new int[] {2 * j, 2 * j + 1})
                        .toArray(int[][]::new);
            case OPERATOR -> Functions.l2Norm(1);
            case OPERATORS -> Collections.nCopies(n / 2, Functions.l2Norm(1));
        };
    }

    private static double[] vector(String name, int n) {
        return switch (name) {
            case "b" -> Scratch.numbers(MATRIX_ROWS);
            case "lower" -> new double[n];
            case "knots" -> IntStream.range(0, n).asDoubleStream().toArray();
            case "slopes" -> IntStream.rangeClosed(0, n).asDoubleStream().toArray();
            case "weights" ->
                IntStream.range(0, n).mapToDouble(k -> k < n / 2 ? 2 : 1).toArray();
            default -> Scratch.numbers(n);
        };
    }

    /** Orthogonal rows of equal length, which every operator with a wide matrix accepts. */
    private static Rows interleaved(int n) {
        RowsBuilder rows = Rows.builder();
        for (int row = 0; row < MATRIX_ROWS; row++) {
            for (int k = row; k < n; k += MATRIX_ROWS) {
                rows.add(k, 2);
            }
            rows.endRow();
        }
        return rows.build(n);
    }

    /** A positive definite band. */
    private static Rows chain(int n) {
        RowsBuilder rows = Rows.builder();
        for (int k = 0; k < n; k++) {
            rows.add(k, 4).add((k + 1) % n, 1).add((k + n - 1) % n, 1).endRow();
        }
        return rows.build(n);
    }
}
