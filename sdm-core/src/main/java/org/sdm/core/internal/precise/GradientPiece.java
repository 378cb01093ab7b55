package org.sdm.core.internal.precise;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sdm.api.Composite;
import org.sdm.api.SmoothFunction;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/** Smooth functions that are known by value and gradient. The image is the argument itself. */
final class GradientPiece extends BlockPiece {
    // Near the cube root of the working precision, where a central difference is most accurate.
    private static final double DIFFERENCE = 1e-5;
    // A step must change an argument in more than its last eight digits.
    private static final double LEAST_SHARE_OF_ARGUMENT = 1e-3;

    private final IntFunction<SmoothFunction> functions;
    private final boolean opaque;
    private final double totalSmoothness;
    private double[] images = {};

    private GradientPiece(
            Rows rows, double[] offsets, int blocks, IntUnaryOperator starts, IntFunction<SmoothFunction> functions) {
        super(rows, offsets, blocks, starts);
        this.functions = functions;
        opaque = blocks == 1 && rows.size() > 1 && rows.maxNonzeros() == 1;
        totalSmoothness = IntStream.range(0, blocks)
                .mapToDouble(j -> functions.apply(j).smoothness())
                .sum();
    }

    static GradientPiece of(SmoothFunction function, int variables) {
        if (function instanceof Composite composite) {
            Rows rows = composite.rows().withColumns(variables);
            return new GradientPiece(
                    rows,
                    Vectors.of(rows.size(), composite::offset),
                    composite.blocks(),
                    composite::start,
                    composite::outer);
        }
        Rows identity = Rows.selection(variables, IntStream.range(0, variables).toArray());
        return new GradientPiece(identity, new double[variables], 1, j -> j * variables, j -> function);
    }

    @Override
    double valueOf(int j, double[] t) {
        return functions.apply(j).value(t);
    }

    @Override
    double[] answer(int j, double[] t) {
        double[] gradient = new double[t.length];
        functions.apply(j).addGradient(t, gradient);
        return gradient;
    }

    @Override
    double differenceStep(int j, double[] t, double[] direction) {
        double fastest = 0;
        for (int i = 0; i < t.length; i++) {
            double room = distances[start(j) + i] + LEAST_SHARE_OF_ARGUMENT * Math.abs(t[i]);
            fastest = Math.max(fastest, Math.abs(direction[i]) / room);
        }
        return DIFFERENCE / fastest;
    }

    @Override
    double share(int j) {
        return totalSmoothness > 0 ? functions.apply(j).smoothness() / totalSmoothness : 1.0 / terms();
    }

    @Override
    void settle(double[] at) {
        images = at.clone();
    }

    @Override
    double gap() {
        double sum = 0;
        for (int j = 0; j < terms(); j++) {
            double[] image = slice(j, images);
            double[] away = slice(j, arguments);
            Vectors.addTo(away, -1, image);
            sum += Math.abs(value(j, arguments) - valueOf(j, image) - Vectors.dot(answer(j, image), away));
        }
        return sum;
    }

    @Override
    boolean isOpaque() {
        return opaque;
    }
}
