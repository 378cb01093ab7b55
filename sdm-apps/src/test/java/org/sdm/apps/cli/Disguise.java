package org.sdm.apps.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdm.apps.cli.Statement.Form;
import org.sdm.apps.cli.Statement.Function;
import org.sdm.apps.cli.Statement.Part;

/**
 * A random fit, stated plainly and in disguise. All numbers lie on a binary grid, so the disguise is exact, and the two
 * optimal values differ only by {@link #factor}. The last variable is an intercept.
 */
final class Disguise {
    static final Set<String> CLASSIFIERS = Set.of("logistic", "hinge", "squared-hinge", "smoothed-hinge");

    // 2^40 is 1.1e12, and 2^30 is 1.07e9.
    private static final int OFFSET_BITS = 40;
    private static final int UNIT_BITS = 30;

    final Statement plain;
    final Statement disguised;
    final double factor;
    final List<String> tricks = new ArrayList<>();

    private final SplittableRandom random;
    private final int features;
    /** The plain variables are S times the disguised ones, but for the target's offset. */
    private final double[][] change;

    private final double[][] inverse;

    Disguise(long seed) {
        random = new SplittableRandom(seed);
        features = 2 * (1 + random.nextInt(random.nextInt(8) == 0 ? 10 : 3));
        change = identity(features + 1);
        inverse = identity(features + 1);
        boolean classifies = random.nextInt(3) == 0;
        List<Function> losses = classifies ? Formulas.OF_MARGINS : Formulas.OF_RESIDUALS;
        // Every other fit takes a loss that a command has.
        Function loss = losses.get(random.nextInt(random.nextBoolean() ? losses.size() : classifies ? 2 : 3));
        tricks.add(loss.form() + " " + loss.type());
        Part data = data(loss, classifies);
        changeColumns();
        double shift =
                !classifies && plays("target offset") ? Math.scalb(1.0, 10 + random.nextInt(OFFSET_BITS - 9)) : 0;
        factor = plays("heavy objective") ? Math.scalb(1.0, random.nextInt(-UNIT_BITS, UNIT_BITS + 1)) : 1;
        List<Part> parts = new ArrayList<>(List.of(data));
        boolean ownUnits = plays("penalties in the disguised units");
        for (int count = random.nextInt(3), sets = 0; count > 0; count--) {
            Part part = structure(sets == 0 && random.nextBoolean(), ownUnits);
            sets += part.function().isSet() ? 1 : 0;
            parts.add(part);
        }
        plain = new Statement(features + 1, parts, 0, new double[0]);
        List<Part> changed =
                new ArrayList<>(parts.stream().map(part -> changed(part, shift)).toList());
        if ((loss == Formulas.SQUARED || loss == Formulas.QUANTILE) && plays("weights")) {
            changed.set(0, reweighted(changed.get(0)));
        }
        disguised = new Statement(
                features + 1,
                changed,
                plays("constant") ? Math.scalb(factor, 20 + random.nextInt(21)) : 0,
                plays("far start") ? random.doubles(features + 1, -1e15, 1e15).toArray() : new double[0]);
    }

    /** Returns what a move of about 1 in each plain variable is in the disguised ones. */
    double[] randomDirection(SplittableRandom source) {
        double[] move = source.doubles(features + 1, -1, 1).toArray();
        return Arrays.stream(inverse)
                .mapToDouble(row -> IntStream.rangeClosed(0, features)
                        .mapToDouble(k -> row[k] * move[k])
                        .sum())
                .toArray();
    }

    private boolean plays(String trick) {
        boolean plays = random.nextInt(trick.contains("column") || trick.contains("units") ? 2 : 4) == 0;
        if (plays) {
            tricks.add(trick);
        }
        return plays;
    }

    private double onGrid(double deviation) {
        return Math.rint(16 * deviation * random.nextGaussian()) / 16;
    }

    /** Rows that come with both labels, and span all directions, keep the classes from being separable. */
    private Part data(Function loss, boolean classifies) {
        int twins = classifies ? 2 * features + 4 : 0;
        int size = twins + 2 * features + 4 + random.nextInt(60);
        double[] truth =
                DoubleStream.generate(() -> onGrid(1)).limit(features + 1).toArray();
        double[][] rows = new double[size + twins][];
        double[] targets = new double[rows.length];
        for (int i = 0; i < size; i++) {
            double[] row = IntStream.rangeClosed(0, features)
                    .mapToDouble(k -> k < features ? onGrid(1) : 1)
                    .toArray();
            double score = IntStream.rangeClosed(0, features)
                            .mapToDouble(k -> row[k] * truth[k])
                            .sum()
                    + onGrid(1);
            rows[i] = scaled(row, classifies && score < 0 ? -1 : 1);
            targets[i] = classifies ? 0 : score;
        }
        IntStream.range(0, twins).forEach(i -> rows[size + i] = scaled(rows[i], -1));
        double[] weights = new double[loss.blockSize() == 0 ? 1 : rows.length];
        Arrays.fill(weights, 1.0 / weights.length);
        if (weights.length > 1 && plays("heavy rows")) {
            double heavy = Math.scalb(1.0, random.nextInt(UNIT_BITS + 1));
            Arrays.setAll(weights, i -> weights[i] * (random.nextInt(10) == 0 ? heavy : 1));
        }
        return new Part(loss, rows, targets, weights);
    }

    private void changeColumns() {
        boolean dependent = plays("nearly dependent columns");
        if (dependent) {
            // The second column becomes the first plus a small multiple of itself.
            scaleColumn(1, Math.scalb(1.0, -10 - random.nextInt(UNIT_BITS - 9)));
            addColumn(0, 1, 1);
        }
        if (plays("column offsets")) {
            for (int k = dependent ? 2 : 0; k < features; k++) {
                addColumn(features, k, Math.scalb(random.nextInt(3) - 1.0, random.nextInt(OFFSET_BITS + 1)));
            }
        }
        if (plays("mixed units")) {
            for (int k = 0; k < features; k++) {
                scaleColumn(k, Math.scalb(1.0, random.nextInt(-UNIT_BITS, UNIT_BITS + 1)));
            }
        }
    }

    private void scaleColumn(int k, double by) {
        Arrays.stream(change).forEach(row -> row[k] *= by);
        inverse[k] = scaled(inverse[k], 1 / by);
    }

    private void addColumn(int from, int to, double times) {
        Arrays.stream(change).forEach(row -> row[to] += times * row[from]);
        Arrays.setAll(inverse[from], k -> inverse[from][k] - times * inverse[to][k]);
    }

    /** Returns a penalty or a constraint, which 0 or a vertex of the simplex meets, on all but the intercept. */
    private Part structure(boolean isSet, boolean ownUnits) {
        double[][] rows = Arrays.copyOf(ownUnits ? inverse : identity(features + 1), features);
        if (isSet && !ownUnits && random.nextBoolean()) {
            Function side = random.nextBoolean() ? Formulas.AT_MOST : Formulas.EQUAL;
            int count = side == Formulas.EQUAL ? features / 2 : 1 + random.nextInt(3 * features);
            double[][] normals = new double[count][];
            Arrays.setAll(normals, j -> IntStream.rangeClosed(0, features)
                    .mapToDouble(k -> k < features ? onGrid(1) : 0)
                    .toArray());
            double[] bounds = DoubleStream.generate(() -> side == Formulas.EQUAL ? 0 : Math.abs(onGrid(0.5)))
                    .limit(count)
                    .toArray();
            tricks.add(side.type());
            return new Part(side, normals, bounds, filled(count, 1));
        }
        List<Function> choices = isSet ? Formulas.SETS : Formulas.PENALTIES;
        Function function = choices.get(random.nextInt(isSet || random.nextBoolean() ? choices.size() : 2));
        tricks.add(function.type());
        int blocks = function.blockSize() == 0 ? 1 : features / function.blockSize();
        return new Part(
                function, rows, new double[features], filled(blocks, isSet ? 1 : Math.scalb(1.0, -random.nextInt(10))));
    }

    private Part changed(Part part, double shift) {
        double[][] rows = Arrays.stream(part.rows())
                .map(row -> IntStream.rangeClosed(0, features)
                        .mapToDouble(k -> IntStream.rangeClosed(0, features)
                                .mapToDouble(l -> row[l] * change[l][k])
                                .sum())
                        .toArray())
                .toArray(double[][]::new);
        double[] offsets = IntStream.range(0, rows.length)
                .mapToDouble(i -> part.offsets()[i] + shift * rows[i][features])
                .toArray();
        return new Part(
                part.function(),
                rows,
                offsets,
                scaled(part.weights(), part.function().isSet() ? 1 : factor));
    }

    /** Shrinks each row, and makes up for that in its weight. */
    private Part reweighted(Part data) {
        int degree = data.function().form() == Form.LOSS ? 2 : 1;
        double[] weights = data.weights().clone();
        for (int i = 0; i < weights.length; i++) {
            int bits = random.nextInt(UNIT_BITS / degree + 1);
            data.rows()[i] = scaled(data.rows()[i], Math.scalb(1.0, -bits));
            data.offsets()[i] = Math.scalb(data.offsets()[i], -bits);
            weights[i] = Math.scalb(weights[i], degree * bits);
        }
        return new Part(data.function(), data.rows(), data.offsets(), weights);
    }

    private static double[] scaled(double[] values, double by) {
        return Arrays.stream(values).map(value -> value * by).toArray();
    }

    private static double[] filled(int length, double value) {
        return DoubleStream.generate(() -> value).limit(length).toArray();
    }

    private static double[][] identity(int size) {
        double[][] identity = new double[size][size];
        IntStream.range(0, size).forEach(k -> identity[k][k] = 1);
        return identity;
    }
}
