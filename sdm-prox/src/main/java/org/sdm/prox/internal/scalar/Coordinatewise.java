package org.sdm.prox.internal.scalar;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.ScalarProx;
import org.sdm.api.SmoothFunction;
import org.sdm.prox.internal.Require;

/** Σ φ_k(x_k), where the φ_k are one function with a parameter for each coordinate. */
final class Coordinatewise implements Prox {
    private final ScalarProx[] functions;

    private final Supplier<Problem> program;

    private Coordinatewise(ScalarProx[] functions, Supplier<Problem> program) {
        this.functions = functions;
        this.program = program;
    }

    /** A single parameter holds for every coordinate, and gives a {@link ScalarProx}. */
    static Prox of(double[] parameters, DoubleFunction<ScalarProx> function, Function<double[], Problem> program) {
        Require.that(parameters.length > 0, "the list of numbers is empty");
        ScalarProx[] functions = Arrays.stream(parameters).mapToObj(function).toArray(ScalarProx[]::new);
        double[] kept = parameters.clone();
        return functions.length == 1 ? functions[0] : new Coordinatewise(functions, () -> program.apply(kept));
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += functions[k].value(x[k]);
        }
        return sum;
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        for (int k = 0; k < x.length; k++) {
            out[k] = functions[k].prox(x[k], step);
        }
    }

    @Override
    public void projectToDomain(double[] x, double[] out) {
        for (int k = 0; k < x.length; k++) {
            out[k] = Math.min(Math.max(x[k], functions[k].domainLower()), functions[k].domainUpper());
        }
    }

    @Override
    public double conjugate(double[] y) {
        double sum = 0;
        for (int k = 0; k < y.length; k++) {
            sum += functions[k].conjugate(y[k]);
        }
        return sum;
    }

    @Override
    public double smoothness() {
        return Arrays.stream(functions).mapToDouble(Prox::smoothness).max().orElseThrow();
    }

    @Override
    public void checkDimension(int dimension) {
        Require.dimension(dimension, functions.length);
    }

    @Override
    public Optional<SmoothFunction> asSmooth(int dimension) {
        checkDimension(dimension);
        return functions[0] instanceof SmoothScalar ? Optional.of(new Smooth()) : Optional.empty();
    }

    @Override
    public Optional<Problem> asProgram(int dimension) {
        return Optional.of(program.get());
    }

    private final class Smooth implements SmoothFunction {
        @Override
        public double value(double[] x) {
            return Coordinatewise.this.value(x);
        }

        @Override
        public void addGradient(double[] x, double[] gradient) {
            for (int k = 0; k < x.length; k++) {
                gradient[k] += ((SmoothScalar) functions[k]).derivative(x[k]);
            }
        }

        @Override
        public double smoothness() {
            return Coordinatewise.this.smoothness();
        }
    }
}
