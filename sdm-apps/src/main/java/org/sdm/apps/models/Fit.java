package org.sdm.apps.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.Result;
import org.sdm.api.RowLoss;
import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.oracles.Losses;
import org.sdm.prox.Functions;
import org.sdm.prox.Operators;

/**
 * Builds a penalized regression under linear constraints: minimize Σ v_i·ℓ(a_i·w + b, y_i) / Σ v_i plus any of the
 * penalties. These are written in the penalty factors p_k and in u_k, which is w_k unless the fit is standardized. With
 * a loss of several scores, each score has its own w and b, and all penalties and constraints hold for each. The
 * variables are then centred and scaled, and {@link #predictors} gives w and b.
 *
 * <p>The families of terms are, where present: the constraints, the largest jump, the fused penalty, the groups, and
 * the quantile loss.
 */
public final class Fit extends LinearModelBuilder<Fit> {
    private final double[] targets;
    private RowLoss loss = Losses.squared();
    private @Nullable ScalarProx pinball;
    private double l1;
    private double l2;
    private double fused;
    private double maxJump = Double.POSITIVE_INFINITY;
    private List<int[]> groups = List.of();
    private double groupWeight;

    private Fit(Design design, double[] targets) {
        super(design);
        this.targets = design.perRow("targets", targets);
    }

    /** Starts from the rows a_i and their targets y_i. */
    public static Fit of(Rows features, double... targets) {
        return new Fit(new Design(features), targets);
    }

    /** Sets ℓ, which is ½(score − y)² by default. */
    public Fit loss(RowLoss value) {
        loss = value;
        pinball = null;
        return this;
    }

    /** Sets ℓ to max(q·r, (q − 1)·r), where r = y − score and 0 &lt; q &lt; 1. Each row becomes a term. */
    public Fit quantile(double q) {
        if (!(q > 0 && q < 1)) {
            throw new IllegalArgumentException("the quantile is " + q + "; it must lie strictly between 0 and 1");
        }
        // A term's argument is score − y, which is −r.
        pinball = Operators.pinball(1 - q);
        return this;
    }

    /**
     * Adds a finite number to each row's score, such as the logarithm of its exposure. The problem gains a last variable
     * that is fixed at 1, which {@link #predictors} leaves out.
     */
    public Fit offsets(double... values) {
        design.offsets(values);
        return this;
    }

    /** Sets the weight of Σ p_k·|u_k|, which is 0 by default. */
    public Fit l1(double weight) {
        l1 = Design.nonnegative("the l1 weight", weight);
        return this;
    }

    /** Sets the weight of ½ Σ p_k·u_k², which is 0 by default. */
    public Fit l2(double weight) {
        l2 = Design.nonnegative("the l2 weight", weight);
        return this;
    }

    /** Sets the weight of Σ |u_(k+1) − u_k|, which is 0 by default. */
    public Fit fused(double weight) {
        fused = Design.nonnegative("the fused weight", weight);
        return this;
    }

    /** Demands |w_(k+1) − w_k| ≤ limit. */
    public Fit maxJump(double limit) {
        maxJump = Design.nonnegative("the largest jump", limit);
        return this;
    }

    /** Sets the penalty weight·Σ √|G|·‖(p_k·u_k for k in G)‖, for groups G of features that may overlap. */
    public Fit groups(int[][] members, double weight) {
        groupWeight = Design.nonnegative("the group weight", weight);
        if (Arrays.stream(members).flatMapToInt(Arrays::stream).anyMatch(k -> k < 0 || k >= design.features())) {
            throw new IllegalArgumentException("a group's members must lie from 0 to " + (design.features() - 1));
        }
        groups = Arrays.stream(members)
                .map(group -> Arrays.stream(group).distinct().toArray())
                .toList();
        return this;
    }

    /** Returns the model that a result of {@link #problem()} stands for, as one predictor for each score. */
    public List<LinearPredictor> predictors(Result result) {
        return design.predictors(result.x(), scores());
    }

    @Override
    public Problem problem() {
        int scores = scores();
        double[] scales = design.scales();
        Centring centring = design.centring(scores);
        IntToDoubleFunction unit = k -> scales[k] * centring.scale(k);
        Problem.Builder problem = design.start(scores, centring);
        if (scores > 1 && l2 > 0) {
            // In f, the ridge of a column that was scaled up would shorten the step for all.
            double[] factors = design.penaltyWeights(scores, k -> 1);
            problem.regularizer(new Regularizer.Separable(
                    Operators.elasticNet(l1, l2),
                    factors,
                    design.perVariable(scores, unit, 1),
                    repeated(Double.NEGATIVE_INFINITY, factors.length),
                    repeated(Double.POSITIVE_INFINITY, factors.length)));
        } else {
            problem.ridge(design.penaltyWeights(scores, k -> l2 * unit.applyAsDouble(k) * unit.applyAsDouble(k)));
            if (l1 > 0) {
                problem.regularizer(Operators.l1(l1), design.penaltyWeights(scores, unit));
            }
        }
        for (Terms family : structure(scales)) {
            if (family.size() > 0) {
                design.addForEachScore(problem, family, scores, centring);
            }
        }
        if (!design.hasRows()) {
            return problem.build();
        }
        if (pinball == null) {
            problem.smooth(loss.sum(centring.apply(design.rows()), targets, design.shares()));
        } else {
            problem.terms(
                    RowTerms.of(design.rows(), pinball).withOffsets(targets).withWeights(design.shares()));
        }
        return problem.build();
    }

    @Override
    Fit self() {
        return this;
    }

    private int scores() {
        return pinball == null && design.hasRows() ? loss.scores(targets) : 1;
    }

    /** Returns the families that tie coefficients to each other. */
    private List<Terms> structure(double[] scales) {
        List<Terms> families = new ArrayList<>();
        if (Double.isFinite(maxJump)) {
            Rows jumps = differences();
            families.add(Constraints.between(jumps, repeated(-maxJump, jumps.size()), repeated(maxJump, jumps.size()))
                    .withNames(k -> "the jump from coefficient " + (k + 1) + " to " + (k + 2)));
        }
        if (fused > 0) {
            families.add(RowTerms.of(differences().scaleColumns(scales), Operators.l1(fused)));
        }
        if (groupWeight > 0) {
            families.add(groupNorms(scales));
        }
        return families;
    }

    private Rows differences() {
        RowsBuilder rows = Rows.builder();
        for (int k = 1; k < design.features(); k++) {
            rows.add(k - 1, -1).add(k, 1).endRow();
        }
        return rows.build(design.features());
    }

    private BlockTerms groupNorms(double[] scales) {
        List<int[]> penalized = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (int[] group : groups) {
            int[] members =
                    Arrays.stream(group).filter(k -> design.factor(k) > 0).toArray();
            if (members.length > 0) {
                penalized.add(members);
                weights.add(groupWeight * Math.sqrt(group.length));
            }
        }
        BlockTerms norms = BlockTerms.groups(design.features(), penalized.toArray(int[][]::new), Functions.l2Norm(1));
        return norms.withRows(norms.rows().scaleColumns(design.penaltyWeights(1, k -> scales[k])))
                .withWeights(weights.build().toArray());
    }

    private static double[] repeated(double value, int times) {
        return DoubleStream.generate(() -> value).limit(times).toArray();
    }
}
