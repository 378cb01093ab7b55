package org.sdm.api;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The sum of several smooth functions, added in their order. */
record SmoothSum(List<SmoothFunction> summands) implements SmoothFunction {
    @Override
    public double value(double[] x) {
        return sum(summand -> summand.value(x));
    }

    @Override
    public void addGradient(double[] x, double[] gradient) {
        for (SmoothFunction summand : summands) {
            summand.addGradient(x, gradient);
        }
    }

    @Override
    public double smoothness() {
        return sum(SmoothFunction::smoothness);
    }

    @Override
    public double strongConvexity() {
        return sum(SmoothFunction::strongConvexity);
    }

    @Override
    public double gradientCost(int variables) {
        return sum(summand -> summand.gradientCost(variables));
    }

    @Override
    public List<Smooth> parts() {
        return summands.stream().flatMap(summand -> summand.parts().stream()).toList();
    }

    private double sum(ToDoubleFunction<SmoothFunction> measure) {
        double sum = 0;
        for (SmoothFunction summand : summands) {
            sum += measure.applyAsDouble(summand);
        }
        return sum;
    }
}
