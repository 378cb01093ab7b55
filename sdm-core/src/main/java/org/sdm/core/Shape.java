package org.sdm.core;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Diagonal;
import org.sdm.api.FiniteSum;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.Smooth;
import org.sdm.api.SmoothFunction;
import org.sdm.api.Terms;
import org.sdm.internal.numerics.Vectors;

/** What a {@link Bundle} may need of a problem. */
enum Shape {
    NO_TERMS,
    ONE_TERM,
    TERMS,
    SETS,
    EQUATIONS,
    NO_R,
    EXACT_GRADIENT,
    SAMPLES,
    FINITE_SUM,
    SEPARABLE_F,
    LINEAR_F,
    DISTANCE;

    private static final double FAR = 1e9;

    /** Returns how the problem differs from this shape, if it does. */
    Optional<String> misfit(Problem problem) {
        int terms = problem.termCount();
        Smooth loss = problem.smooth().orElse(null);
        boolean onlySampled = loss != null && !(loss instanceof SmoothFunction);
        return switch (this) {
            case NO_TERMS -> unless(terms == 0, "it takes no terms or constraints, and the problem has " + terms);
            case ONE_TERM ->
                unless(terms == 1, "it needs exactly one term or constraint, and the problem has " + terms);
            case TERMS -> unless(terms > 0, "it needs terms or constraints, and the problem has none");
            case SETS ->
                unless(problem.terms().stream().allMatch(Shape::areSets), "it needs every term to be a constraint");
            case EQUATIONS ->
                problem.terms().stream()
                        .flatMap(family -> notEquations(family).stream())
                        .findFirst();
            case NO_R -> unless(hasNoRegularizer(problem), "it takes no regularizer R and no bounds on the variables");
            case EXACT_GRADIENT -> unless(!onlySampled, "it needs the exact gradient, but f can only be sampled");
            case SAMPLES -> onlySampled ? Optional.empty() : FINITE_SUM.misfit(problem);
            case FINITE_SUM -> unless(loss instanceof FiniteSum, "it needs f to be a finite sum, such as a mean loss");
            case SEPARABLE_F ->
                unless(loss == null, "it takes no smooth loss; f may hold only a ridge, a distance and a linear cost");
            case LINEAR_F ->
                unless(
                        loss == null && problem.diagonal().smoothness() == 0,
                        "it takes no smooth part f, other than a linear cost");
            case DISTANCE -> SEPARABLE_F.misfit(problem).or(() -> unevenCurvature(problem));
        };
    }

    private static Optional<String> unless(boolean fits, String reason) {
        return fits ? Optional.empty() : Optional.of(reason);
    }

    private static boolean hasNoRegularizer(Problem problem) {
        return problem.regularizer() instanceof Regularizer.Separable separable
                && IntStream.range(0, problem.variables()).allMatch(separable::ignores);
    }

    private static Optional<String> unevenCurvature(Problem problem) {
        Diagonal f = problem.diagonal();
        return IntStream.range(0, problem.variables())
                .filter(k -> f.curvature(k) == 0 || f.curvature(k) < f.smoothness())
                .mapToObj(k -> "it needs a ridge or distance with the same weight on every variable, and '"
                        + problem.name(k) + "' has " + (f.curvature(k) == 0 ? "none" : "less than others"))
                .findFirst();
    }

    private static Optional<String> notEquations(Terms family) {
        String need = "it needs every term to be a linear equality constraint";
        if (!(family instanceof Constraints constraints)) {
            return Optional.of(need);
        }
        return IntStream.range(0, constraints.size())
                .filter(j -> constraints.lower(j) != constraints.upper(j))
                .mapToObj(j -> need + ", and '" + constraints.name(j) + "' is not")
                .findFirst();
    }

    private static boolean areSets(Terms family) {
        if (family instanceof BlockTerms blocks && blocks.size() > 0) {
            return vanishesFarOut(blocks.function(), blocks.start(1));
        }
        return !(family instanceof RowTerms rows) || vanishesFarOut(rows.function(), 1);
    }

    /**
     * An operator does not say whether it is an indicator, but an indicator is 0 all over its domain. A penalty that
     * slips through does no harm: the steps are then those of SDCA.
     */
    private static boolean vanishesFarOut(Prox function, int dimension) {
        return DoubleStream.of(-FAR, FAR).allMatch(far -> {
            double[] point = Vectors.of(dimension, k -> far / (k + 1));
            function.projectToDomain(point, point);
            return function.value(point) == 0;
        });
    }
}
