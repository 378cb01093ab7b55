package org.sdm.core.internal.checkpoint;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Choice;
import org.sdm.api.Constraints;
import org.sdm.api.Diagonal;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.api.Settings;
import org.sdm.api.Smooth;
import org.sdm.api.SmoothFunction;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/**
 * A 52-bit hash of a problem or of settings. Data enters bit for bit. A function enters by what it returns at a fixed
 * point, rounded, since the last bits of a logarithm differ between machines.
 */
public final class Fingerprint {
    private long hash = 1;

    private Fingerprint() {}

    /** Leaves out what only decides when to stop, and the number of threads. */
    static double of(Settings settings) {
        Fingerprint print = new Fingerprint();
        print.add(List.of(
                        settings.seed(),
                        settings.bundle(),
                        settings.oracle(),
                        settings.batch(),
                        settings.sampling(),
                        settings.schedule(),
                        settings.plain(),
                        settings.polish(),
                        settings.average(),
                        settings.dualFree())
                .toString()
                .chars()
                .asDoubleStream()
                .toArray());
        print.add(settings.step().orElse(0));
        // These add nothing unless they are picked, so that the first release's checkpoints still match.
        List<Optional<Choice>> later = List.of(settings.restart(), settings.screen(), settings.finisher());
        if (later.stream().anyMatch(Optional::isPresent)) {
            print.add(later.toString().chars().asDoubleStream().toArray());
        }
        settings.startX().ifPresent(print::add);
        return print.value();
    }

    static double of(Problem problem) {
        Fingerprint print = new Fingerprint();
        Diagonal diagonal = problem.diagonal();
        print.add(problem.variables(), diagonal.constant());
        for (int k = 0; k < problem.variables(); k++) {
            print.add(diagonal.curvature(k), diagonal.centre(k), diagonal.linear(k));
        }
        problem.smooth().map(Smooth::parts).orElse(List.of()).forEach(part -> print.add(part, problem.variables()));
        problem.terms().forEach(print::add);
        if (problem.regularizer() instanceof Regularizer.Separable separable) {
            Stream.of(separable.weights(), separable.scales(), separable.lower(), separable.upper())
                    .forEach(print::add);
            print.add(separable.penalty());
        } else {
            print.add(((Regularizer.Whole) problem.regularizer()).function(), problem.variables());
        }
        return print.value();
    }

    /** Hashes the data of the shard with this index. */
    public static long of(int index, LinearModel model) {
        Fingerprint print = new Fingerprint();
        print.add(index);
        print.add(model, model.rows().columns());
        return print.hash;
    }

    /** Hashes the terms of the shard with this index. */
    public static long of(int index, Terms family) {
        Fingerprint print = new Fingerprint();
        print.add(index);
        print.add(family);
        return print.hash;
    }

    private void add(Smooth smooth, int variables) {
        if (smooth instanceof LinearModel model) {
            add(model.rows());
            IntStream.range(0, model.size()).forEach(i -> add(model.target(i), model.weight(i)));
            addRounded(Vectors.of(7, i -> model.loss().value(Math.pow(-10, i - 3), model.target(0))));
        } else if (smooth instanceof Quadratic quadratic) {
            add(quadratic.matrix());
            add(Vectors.of(variables, quadratic::linear));
            add(quadratic.constant());
        } else if (smooth instanceof SmoothFunction function) {
            double[] gradient = new double[variables];
            function.addGradient(probe(variables, 1), gradient);
            addRounded(gradient);
        } else {
            addRounded(smooth.smoothness(), smooth.strongConvexity());
        }
    }

    private void add(Terms family) {
        add(family.rows());
        add(family.isDisjoint() ? 1 : 0);
        IntStream each = IntStream.range(0, family.size());
        if (family instanceof Constraints constraints) {
            each.forEach(j -> add(constraints.lower(j), constraints.upper(j)));
        } else if (family instanceof RowTerms rows) {
            each.forEach(j -> add(rows.weight(j), rows.scale(j), rows.offset(j)));
            add(rows.function());
        } else if (family instanceof BlockTerms blocks && blocks.size() > 0) {
            each.forEach(j -> add(blocks.weight(j), blocks.start(j)));
            IntStream.range(0, blocks.rows().size()).forEach(row -> add(blocks.offset(row)));
            add(blocks.function(), blocks.start(1));
        }
    }

    private void add(ScalarProx function) {
        add(function, 8);
    }

    private void add(Prox function, int dimension) {
        for (double scale : new double[] {1e-6, 1, 1e6}) {
            double[] image = probe(dimension, scale);
            function.prox(image, 0.3, image);
            addRounded(image);
            addRounded(function.value(image));
        }
    }

    private void add(Rows rows) {
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        for (int row = 0; row < rows.size(); row++) {
            for (int e = rows.copyRow(row, columns, values) - 1; e >= 0; e--) {
                if (values[e] != 0) {
                    mix(columns[e]);
                    mix(values[e]);
                }
            }
            mix(-1);
        }
    }

    private static double[] probe(int dimension, double scale) {
        return new SplittableRandom(1).doubles(dimension, -3 * scale, 3 * scale).toArray();
    }

    private void addRounded(double... values) {
        Arrays.stream(values).forEach(value -> mix((float) value));
    }

    private void add(double... values) {
        for (double value : values) {
            mix(value);
        }
    }

    private void mix(double value) {
        hash = (hash ^ Double.doubleToLongBits(value + 0)) * 0x9e3779b97f4a7c15L;
        hash ^= hash >>> Integer.SIZE;
    }

    private double value() {
        return hash >>> 12;
    }
}
