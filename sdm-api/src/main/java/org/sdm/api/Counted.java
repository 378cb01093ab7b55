package org.sdm.api;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;

/** Views of functions that report each gradient to a meter. */
final class Counted {
    private Counted() {}

    static Smooth of(Smooth smooth, LongConsumer meter) {
        if (smooth instanceof FiniteSum sum) {
            return new Sum(sum, meter);
        }
        if (smooth instanceof SmoothFunction function) {
            return new Whole(function, meter);
        }
        return smooth instanceof SampledFunction sampled ? new Sampled(sampled, meter) : smooth;
    }

    private static class Whole implements SmoothFunction {
        final LongConsumer meter;
        private final SmoothFunction function;
        private final long summands;

        Whole(SmoothFunction function, LongConsumer meter) {
            this.function = function;
            this.meter = meter;
            summands = function.parts().stream()
                    .mapToLong(part -> part instanceof FiniteSum sum ? sum.size() : 1)
                    .sum();
        }

        @Override
        public double value(double[] x) {
            return function.value(x);
        }

        @Override
        public void addGradient(double[] x, double[] gradient) {
            meter.accept(summands);
            function.addGradient(x, gradient);
        }

        @Override
        public double gradientCost(int variables) {
            return function.gradientCost(variables);
        }

        @Override
        public double smoothness() {
            return function.smoothness();
        }

        @Override
        public double strongConvexity() {
            return function.strongConvexity();
        }

        @Override
        public List<Smooth> parts() {
            return function.parts().stream().map(part -> part.counting(meter)).toList();
        }
    }

    private static final class Sum extends Whole implements FiniteSum {
        private final FiniteSum sum;

        Sum(FiniteSum sum, LongConsumer meter) {
            super(sum, meter);
            this.sum = sum;
        }

        @Override
        public int size() {
            return sum.size();
        }

        @Override
        public void addGradient(int i, double[] x, double scale, double[] gradient) {
            meter.accept(1);
            sum.addGradient(i, x, scale, gradient);
        }

        @Override
        public double smoothness(int i) {
            return sum.smoothness(i);
        }
    }

    private record Sampled(SampledFunction function, LongConsumer meter) implements SampledFunction {
        @Override
        public boolean addSampleGradient(double[] x, RandomGenerator random, double[] gradient) {
            boolean taken = function.addSampleGradient(x, random, gradient);
            meter.accept(taken ? 1 : 0);
            return taken;
        }

        @Override
        public double smoothness() {
            return function.smoothness();
        }

        @Override
        public double strongConvexity() {
            return function.strongConvexity();
        }

        @Override
        public double sampleCost(int variables) {
            return function.sampleCost(variables);
        }
    }

    /** Counting the loss's derivatives sees a linear model's gradients however they are put together. */
    record OfRows(Loss loss, LongConsumer meter) implements Loss {
        @Override
        public double value(double score, double target) {
            return loss.value(score, target);
        }

        @Override
        public double derivative(double score, double target) {
            meter.accept(1);
            return loss.derivative(score, target);
        }

        @Override
        public double smoothness() {
            return loss.smoothness();
        }

        @Override
        public double curvature(double score, double target) {
            return loss.curvature(score, target);
        }

        @Override
        public double conjugate(double slope, double target) {
            return loss.conjugate(slope, target);
        }

        @Override
        public boolean isQuadratic() {
            return loss.isQuadratic();
        }

        @Override
        public void checkTarget(double target) {
            loss.checkTarget(target);
        }

        @Override
        public double prediction(double score) {
            return loss.prediction(score);
        }
    }
}
