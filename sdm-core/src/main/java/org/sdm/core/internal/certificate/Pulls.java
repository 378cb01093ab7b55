package org.sdm.core.internal.certificate;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Diagonal;
import org.sdm.api.Problem;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.api.rows.RowsBuilder;
import org.sdm.core.internal.iterate.Coordinates;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.terms.TermSet;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;

/**
 * The sizes of the terms that add up to the gradient, against which a residual is judged. By Cauchy and Schwarz, a
 * family's terms in one coordinate are at most the norm of its column times that of its duals. The duals of constraints
 * have no say: two that cancel can be as large as they like.
 */
final class Pulls {
    private final Problem problem;
    private final TermSet terms;
    private final RegularizerProx regularizer;
    private final SmoothPart smooth;
    private @Nullable Rows columnNorms;

    Pulls(Problem problem, TermSet terms, RegularizerProx regularizer, SmoothPart smooth) {
        this.problem = problem;
        this.terms = terms;
        this.regularizer = regularizer;
        this.smooth = smooth;
    }

    /** The sizes at one point. */
    final class At {
        private final double[] own;
        private final double[] ofFamilies;
        private final double ofSmooth;
        private final double ofObjective;
        private final double ofAll;

        /** Takes the families that add to the objective, the smooth part's pull, and the gradient that R is left with. */
        At(PrimalDual point, BitSet valued, double ofSmooth, double[] gradient) {
            this.ofSmooth = ofSmooth;
            own = new double[gradient.length];
            for (int k = 0; k < own.length; k++) {
                own[k] = ownPull(k, point.x()[k], gradient[k]);
            }
            ofFamilies = Vectors.of(point.duals().length, f -> terms.dualNorm(f, point.duals()[f]));
            double ofWhole = regularizer.isSeparable() ? 0 : Vectors.dot(gradient, gradient);
            double squared =
                    Vectors.dot(own, own) + ofWhole + (ofSmooth == 0 ? 0 : Math.pow(ofSmooth * smooth.norm(), 2));
            ofAll = Math.sqrt(squared + Vectors.dot(ofFamilies, ofFamilies));
            ofObjective = Math.sqrt(squared
                    + valued.stream()
                            .mapToDouble(f -> ofFamilies[f] * ofFamilies[f])
                            .sum());
            for (int f = valued.nextClearBit(0); f < ofFamilies.length; f = valued.nextClearBit(f + 1)) {
                ofFamilies[f] = ofFamilies[f] > 0 ? ofObjective : 0;
            }
        }

        /** Returns the norm of the objective's own terms. */
        double ofObjective() {
            return ofObjective;
        }

        /** Returns the norm of all terms, which their rounding is in proportion to. */
        double ofAll() {
            return ofAll;
        }

        /** Returns the size in each coordinate. One that has no terms of its own answers to those of the others. */
        double[] byCoordinate() {
            double[] sizes = own.clone();
            columnNorms().addTransposed(ofFamilies, sizes);
            if (ofSmooth > 0) {
                Vectors.addTo(sizes, ofSmooth, smooth.columnNorms());
            }
            for (int k = 0; k < sizes.length; k++) {
                sizes[k] = sizes[k] > 0 ? sizes[k] : ofObjective;
            }
            return sizes;
        }
    }

    /** An R whose slopes are not known exerts whatever is left for it to balance. */
    private double ownPull(int k, double x, double gradient) {
        Diagonal diagonal = problem.diagonal();
        Coordinates coordinates = regularizer.coordinates();
        return Math.abs(diagonal.curvature(k) * (x - diagonal.centre(k)))
                + Math.abs(diagonal.linear(k) + smooth.linear(k))
                + (regularizer.isSeparable() && coordinates.isKinked(k)
                        ? coordinates.right(k) > -coordinates.left(k) ? coordinates.right(k) : -coordinates.left(k)
                        : regularizer.isSeparable() ? Math.abs(gradient) : 0);
    }

    /** Returns a row for each family, with the norms of its columns once its terms are scaled to the norm 1. */
    private Rows columnNorms() {
        Rows known = columnNorms;
        if (known == null) {
            RowsBuilder rows = Rows.builder();
            double[] shares = new double[problem.variables()];
            for (int f = 0; f < problem.terms().size(); f++) {
                addColumnNorms(f, shares, rows);
            }
            known = rows.build(problem.variables());
            columnNorms = known;
        }
        return known;
    }

    /** Takes time in proportion to the family's entries, and leaves the shares at 0 again. */
    private void addColumnNorms(int f, double[] shares, RowsBuilder norms) {
        Terms family = problem.terms().get(f);
        Rows rows = family.rows();
        int[] columns = new int[rows.maxNonzeros()];
        double[] values = new double[columns.length];
        int[] touched = new int[(int) Math.min(shares.length, rows.nonzeros())];
        int count = 0;
        for (int j = 0, row = 0; j < family.size(); j++) {
            double squared = terms.family(f).squaredNorm(j);
            for (int end = Problems.firstRow(family, j + 1); row < end; row++) {
                int entries = squared > 0 ? rows.copyRow(row, columns, values) : 0;
                for (int e = 0; e < entries && count < touched.length; e++) {
                    if (shares[columns[e]] == 0) {
                        shares[columns[e]] = Double.MIN_VALUE;
                        touched[count++] = columns[e];
                    }
                }
                addSquares(1 / squared, entries, columns, values, shares);
            }
        }
        Arrays.sort(touched, 0, count);
        for (int i = 0; i < count; i++) {
            double share = shares[touched[i]];
            norms.add(touched[i], share > Double.MIN_VALUE && Double.isFinite(share) ? Math.sqrt(share) : 0);
            shares[touched[i]] = 0;
        }
        norms.endRow();
    }

    private static void addSquares(double factor, int entries, int[] columns, double[] values, double[] sums) {
        for (int e = 0; e < entries; e++) {
            sums[columns[e]] += factor * values[e] * values[e];
        }
    }
}
