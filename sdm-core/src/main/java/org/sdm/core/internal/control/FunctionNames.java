package org.sdm.core.internal.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sdm.api.BlockTerms;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.Smooth;
import org.sdm.api.Terms;
import org.sdm.core.internal.math.NumericalFailure;

/** Names a problem's functions that come from outside the project, for messages about failures. */
final class FunctionNames {
    private FunctionNames() {}

    /** Returns a clause that lists them and these roles, or nothing if all are built in. */
    static String suspects(Problem problem, Object... roles) {
        List<Object> functions = new ArrayList<>(List.of(roles));
        problem.smooth()
                .map(Smooth::parts)
                .orElse(List.of())
                .forEach(smooth -> functions.add(smooth instanceof LinearModel model ? model.loss() : smooth));
        for (Terms family : problem.terms()) {
            if (family instanceof RowTerms rows) {
                functions.add(rows.function());
            } else if (family instanceof BlockTerms blocks) {
                functions.add(blocks.function());
            }
        }
        functions.add(
                problem.regularizer() instanceof Regularizer.Separable separable
                        ? separable.penalty()
                        : ((Regularizer.Whole) problem.regularizer()).function());
        String names = functions.stream()
                .filter(function -> !NumericalFailure.isBuiltIn(function))
                .map(function -> function.getClass().getName())
                .distinct()
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "" : ", or look for a fault in " + names;
    }
}
