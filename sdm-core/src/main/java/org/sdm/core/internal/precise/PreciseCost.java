package org.sdm.core.internal.precise;

import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Composite;
import org.sdm.api.Constraints;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Quadratic;
import org.sdm.api.Regularizer;
import org.sdm.api.Smooth;
import org.sdm.api.SmoothFunction;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.linear.PivotedCholesky;

/** Roughly how many multiply-adds the parts of a {@link PreciseCheck} take, known before any is done. */
public final class PreciseCost {
    // The check holds a few dense matrices of this order, of 128 MB each.
    private static final int MAX_VARIABLES = 4000;
    // A product in extended precision takes about ten operations, and its row has to be copied.
    private static final double PRECISE_PRODUCT = 6;
    private static final double SCALAR_ANSWER = 15;
    // A prox of unknown form, such as one that sorts, for each of its arguments.
    private static final double GENERAL_ANSWER = 60;
    // Typical numbers of Newton steps, and of lengths that each tries.
    private static final double STEPS_IF_SMOOTH = 3;
    private static final double STEPS_OTHERWISE = 20;
    private static final double TRIALS = 5;

    private final int variables;
    private final boolean smooth;
    private final boolean curved;
    private double entries;
    private double answers;
    private double curvature;
    private long dataRows;

    /** Adds up the costs. */
    public PreciseCost(Problem problem) {
        variables = problem.variables();
        smooth = problem.terms().isEmpty()
                && problem.regularizer() instanceof Regularizer.Separable separable
                && IntStream.range(0, variables).allMatch(separable::ignores);
        curved = problem.diagonal().smoothness() > 0;
        entries = variables;
        answers = SCALAR_ANSWER * variables + 300;
        for (Terms family : problem.terms()) {
            addRows(family.rows(), !(family instanceof Constraints));
            if (family instanceof BlockTerms) {
                addBlocks(family.rows(), family.size());
            }
        }
        problem.smooth().map(Smooth::parts).orElse(List.of()).forEach(this::add);
        if (problem.regularizer() instanceof Regularizer.Whole) {
            answers += GENERAL_ANSWER * variables;
            curvature += 2 * GENERAL_ANSWER * variables * variables;
        }
    }

    private void add(Smooth part) {
        if (part instanceof LinearModel model) {
            addRows(model.rows(), true);
        } else if (part instanceof Quadratic quadratic) {
            entries += quadratic.matrix().nonzeros();
            answers += quadratic.matrix().nonzeros();
            curvature += 4.0 * variables * variables;
        } else if (part instanceof Composite composite) {
            // Its Hessian is too costly to insist on where a penalty steadies the fit.
            addRows(composite.rows(), smooth && !curved);
            addBlocks(composite.rows(), composite.blocks());
        } else if (part instanceof SmoothFunction function) {
            answers += function.gradientCost(variables);
            curvature += 2.0 * variables * function.gradientCost(variables);
        } else {
            curvature = Double.POSITIVE_INFINITY;
        }
    }

    private void addRows(Rows rows, boolean ofObjective) {
        double nonzeros = rows.nonzeros();
        entries += nonzeros + rows.size();
        answers += SCALAR_ANSWER * rows.size();
        curvature += nonzeros * nonzeros / (4.0 * Math.max(1, rows.size()));
        dataRows += ofObjective && nonzeros > rows.size() ? rows.size() : 0;
    }

    private void addBlocks(Rows rows, int blocks) {
        double directions = Math.min(variables, (double) rows.size() / Math.max(1, blocks));
        answers += GENERAL_ANSWER * rows.size();
        curvature += 2 * GENERAL_ANSWER * directions * rows.size();
        curvature += blocks < rows.size() ? (double) variables * (rows.nonzeros() + rows.size()) : 0;
    }

    /** Returns the cost of a typical check, or +∞ if the problem has too many variables or an f that is only sampled. */
    public double typical() {
        return variables > MAX_VARIABLES
                ? Double.POSITIVE_INFINITY
                : (smooth ? STEPS_IF_SMOOTH : STEPS_OTHERWISE) * (factor() + precisePass() + TRIALS * answers);
    }

    /**
     * Returns whether the objective fits data that alone must determine x: it has no fewer rows than there are
     * variables, or nothing else has a say. Nearly dependent columns can then hide any fall of the objective.
     */
    public boolean isDeterminedByData() {
        return dataRows >= variables || smooth && !curved && dataRows > 0;
    }

    double factor() {
        return curvature + PivotedCholesky.cost(variables);
    }

    double precisePass() {
        return PRECISE_PRODUCT * entries + answers;
    }

    double answers() {
        return answers;
    }
}
