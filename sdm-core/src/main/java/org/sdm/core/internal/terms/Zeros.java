package org.sdm.core.internal.terms;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Regularizer;
import org.sdm.api.RowTerms;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.PrimalDual;

/**
 * Finds the variables that a penalty on groups, or on single variables, drops. A step on a term leaves them at 0, but
 * the next step moves them again, if only slightly.
 */
public final class Zeros {
    private final Problem problem;
    private final TermSet terms;
    private final double negligible;
    private final int[] families;

    /** Counts a block as dropped once its prox has shrunk it to this share of its size. */
    public Zeros(Problem problem, TermSet terms, double negligible) {
        this.problem = problem;
        this.terms = terms;
        this.negligible = negligible;
        // Any other R might not allow a 0.
        boolean separable = problem.regularizer() instanceof Regularizer.Separable;
        families = IntStream.range(0, separable ? problem.terms().size() : 0)
                .filter(f -> {
                    Terms family = problem.terms().get(f);
                    return !(family instanceof Constraints)
                            && !(family instanceof BlockTerms blocks
                                    && blocks.function().isSecondOrderCone())
                            && family.rows().nonzeros() == family.rows().size()
                            && family.rows().maxNonzeros() == 1;
                })
                .toArray();
    }

    /** Sets to exactly 0 what a step of size θ on each such term would. */
    public void apply(PrimalDual point, double theta) {
        double[] x = point.x();
        double[] before = families.length == 0 ? x : x.clone();
        for (int f : families) {
            Terms family = problem.terms().get(f);
            for (int j = 0; j < family.size(); j++) {
                double length = theta * terms.family(f).squaredNorm(j);
                if (family instanceof BlockTerms blocks) {
                    applyToBlock(blocks, j, length, new PrimalDual(before, point.duals()), f, x);
                } else if (family instanceof RowTerms rows && rows.weight(j) > 0) {
                    double scale = rows.scale(j);
                    double argument =
                            scale * (rows.rows().dot(j, before) + length * point.duals()[f][j]) - rows.offset(j);
                    double image = rows.function().prox(argument, length * rows.weight(j) * scale * scale);
                    clearIf(Math.abs(image + rows.offset(j)) <= negligible * Math.abs(argument), rows.rows(), j, x);
                }
            }
        }
    }

    private void applyToBlock(BlockTerms blocks, int j, double length, PrimalDual point, int f, double[] x) {
        int first = blocks.start(j);
        double[] v = Vectors.of(
                blocks.start(j + 1) - first,
                i -> blocks.rows().dot(first + i, point.x())
                        - blocks.offset(first + i)
                        + length * point.duals()[f][first + i]);
        double size = Vectors.norm(v);
        if (blocks.weight(j) > 0 && Double.isFinite(size)) {
            blocks.function().prox(v, length * blocks.weight(j), v);
            Arrays.setAll(v, i -> v[i] + blocks.offset(first + i));
            boolean dropped = Vectors.norm(v) <= negligible * size;
            for (int i = 0; i < v.length; i++) {
                clearIf(dropped || v[i] == 0, blocks.rows(), first + i, x);
            }
        }
    }

    private static void clearIf(boolean dropped, Rows rows, int row, double[] x) {
        if (dropped) {
            int[] column = new int[1];
            rows.copyRow(row, column, new double[1]);
            x[column[0]] = 0;
        }
    }
}
