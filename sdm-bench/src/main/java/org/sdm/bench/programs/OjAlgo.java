package org.sdm.bench.programs;

import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.sdm.bench.harness.Contender.Run;
import org.sdm.bench.peers.StandardForm;

/** ojAlgo with its presolve and its own choice of method. */
final class OjAlgo {
    private OjAlgo() {}

    /** Builds a model for each run, outside the timing, because the presolve changes it. */
    static Run solve(StandardForm form, double limitSeconds) {
        ExpressionsBasedModel model = model(form);
        model.options.time_abort = (long) Math.ceil(limitSeconds * 1000);
        model.options.time_suffice = model.options.time_abort;
        long start = System.nanoTime();
        Optimisation.Result result = model.minimise();
        double seconds = (System.nanoTime() - start) / 1e9;
        return new Run(
                IntStream.range(0, result.size())
                        .mapToDouble(result::doubleValue)
                        .toArray(),
                seconds,
                result.getState() == Optimisation.State.INFEASIBLE);
    }

    private static ExpressionsBasedModel model(StandardForm form) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (int k = 0; k < form.variables(); k++) {
            bound(model.addVariable().weight(form.cost(k)), form.lower(k), form.upper(k));
        }
        if (!form.isLinear()) {
            Expression quadratic = model.addExpression().weight(1);
            form.products().forEach(product -> quadratic.add(product.first(), product.second(), product.coefficient()));
        }
        form.forEachRow(row -> {
            Expression constraint = model.addExpression();
            for (int entry = 0; entry < row.columns().length; entry++) {
                constraint.set(row.columns()[entry], row.values()[entry]);
            }
            bound(constraint, row.lower(), row.upper());
        });
        return model;
    }

    private static void bound(ModelEntity<?> entity, double lower, double upper) {
        if (Double.isFinite(lower)) {
            entity.lower(lower);
        }
        if (Double.isFinite(upper)) {
            entity.upper(upper);
        }
    }
}
