package org.sdm.core.internal.rounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdm.api.LinearModel;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.RowTerms;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;

/**
 * What the driver solves between two rounds. A picked row counts 1/p times, where p is the chance that it had, and all
 * else is one linear term that gives the model the true value and gradient at the anchor. Constraints that were not
 * picked are left out, or frozen into that term if they have a dual.
 */
final class Subproblem {
    private final Outline outline;
    private final Visit anchor;
    private final Visit latest;
    private final Sample data;
    private final Sample constraints;
    private final double[] damping;
    private final double[] correction;
    private final @Nullable LinearModel model;
    private final @Nullable RowTerms terms;

    /** Takes the data from the anchor, and the constraints from the latest point. */
    Subproblem(Outline outline, Visit anchor, Visit latest, Trust trust) {
        this.outline = outline;
        this.anchor = anchor;
        this.latest = latest;
        boolean complete = trust.isComplete(anchor);
        damping = complete && latest.reply().constraints.picks().isEmpty()
                ? new double[outline.variables()]
                : trust.damping();
        data = new Sample(anchor.reply().data.picks(), outline.variables());
        constraints = new Sample(latest.reply().constraints.picks(), outline.variables());
        correction = new double[outline.variables()];
        if (!trust.isOpening() && !complete) {
            Vectors.copy(anchor.reply().data.dualSum(correction.length), correction);
            data.rows.addTransposed(0, data.ids.length, data.inflated(data.duals), -1, correction);
        }
        model = Optional.ofNullable(outline.loss()).flatMap(data::under).orElse(null);
        terms = Optional.ofNullable(outline.function()).flatMap(data::under).orElse(null);
    }

    int size() {
        return data.ids.length + constraints.ids.length;
    }

    /** Its families are the driver's own, any picked constraints, and the picked data if that has a kink. */
    Problem problem() {
        double[] x = anchor.point().x();
        double[] frozen = latest.reply().constraints.dualSum(x.length);
        boolean allPicked =
                Arrays.stream(constraints.duals).filter(dual -> dual != 0).count()
                        == latest.probe().constraints().duals().ids().length;
        constraints.rows.addTransposed(0, constraints.ids.length, constraints.duals, -1, frozen);
        double[] linear = Vectors.of(x.length, k -> correction[k] + (allPicked ? 0 : frozen[k]));
        Problem.Builder builder = Problems.withoutTerms(outline.local())
                .squaredDistance(x, damping)
                .linear(linear)
                .constant(anchor.reply().data.value() - sampledValue(x) - Vectors.dot(linear, x));
        outline.local().terms().forEach(builder::terms);
        constraints.asConstraints().ifPresent(builder::terms);
        Optional.ofNullable(model).ifPresent(builder::smooth);
        Optional.ofNullable(terms).ifPresent(builder::terms);
        return builder.build();
    }

    List<double[]> startingDuals() {
        List<double[]> duals = new ArrayList<>(List.of(latest.point().duals()));
        if (constraints.ids.length > 0) {
            duals.add(constraints.duals);
        }
        if (terms != null) {
            duals.add(data.inflated(data.duals));
        }
        return duals;
    }

    /** Returns the value that the model, with its damping, gives the data at x. */
    double predictedValue(double[] x) {
        double[] from = anchor.point().x();
        double value = anchor.reply().data.value() + (sampledValue(x) - sampledValue(from));
        for (int k = 0; k < x.length; k++) {
            value += (correction[k] + 0.5 * damping[k] * (x[k] - from[k])) * (x[k] - from[k]);
        }
        return value;
    }

    private double sampledValue(double[] x) {
        double sum = model == null ? 0 : model.value(x);
        for (int j = 0; terms != null && j < terms.size(); j++) {
            sum += terms.weight(j) * terms.function().value(terms.scale(j) * data.rows.dot(j, x) - terms.offset(j));
        }
        return sum;
    }

    /** Returns the duals of all of the shards' constraints, given those of this problem's families. */
    SparseDuals constraintDuals(List<double[]> solved, SparseDuals others) {
        return constraints.dualsIn(outline, solved, others);
    }

    /** Returns the duals of the data that the shards cannot tell for themselves. An inflated row's is not its own. */
    SparseDuals dataDuals(Result solved) {
        RowTerms rows = terms;
        if (rows == null) {
            return SparseDuals.NONE;
        }
        double[] reference = anchor.probe().reference();
        double[] base = reference == null ? solved.x() : reference;
        double[] duals = solved.duals().get(solved.duals().size() - 1);
        PiecewiseLinear kink = KinkShard.kinkOf(rows.function());
        return (reference == null ? SparseDuals.NONE : anchor.probe().data().duals())
                .with(data.ids, Vectors.of(duals.length, j -> {
                    boolean implied = duals[j] == KinkShard.slope(rows, kink, j, data.rows.dot(j, base));
                    return implied || data.chances[j] < 1 ? Double.NaN : duals[j];
                }));
    }
}
