package org.sdm.apps.internal.io.problem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Regularizer;
import org.sdm.api.ScalarProx;

/** The sum of entries whose pieces share no variable, so that the prox is taken piece by piece. */
final class PlacedRegularizer implements Prox {
    private record Piece(Entry entry, int index) {
        double weight() {
            return entry.weights()[index];
        }

        int variable(int i) {
            return entry.map().variables()[entry.starts()[index] + i];
        }

        double offset(int i) {
            return entry.map().offsets()[entry.starts()[index] + i];
        }

        void write(double[] image, double[] x) {
            for (int i = 0; i < image.length; i++) {
                x[variable(i)] = image[i] + offset(i);
            }
        }
    }

    private final List<Piece> pieces = new ArrayList<>();
    private final BitSet covered = new BitSet();

    PlacedRegularizer(List<Entry> entries, Layout layout) {
        for (Entry entry : entries) {
            for (int j = 0; j < entry.pieces(); j++) {
                if (entry.weights()[j] > 0) {
                    add(new Piece(entry, j), layout);
                }
            }
        }
    }

    /** Makes the entries R: bounds and a separable penalty if they are no more than that. */
    static void addTo(Problem.Builder problem, List<Entry> entries, Layout layout) {
        List<Entry> penalties = new ArrayList<>();
        double[] lower = Values.filled(layout.size(), Double.NEGATIVE_INFINITY);
        double[] upper = Values.filled(layout.size(), Double.POSITIVE_INFINITY);
        for (Entry entry : entries) {
            if (!entry.map().picksVariables()) {
                throw entry.node().error("a regularizer takes no matrix, data or scale; put this under \"terms\"");
            }
            if (!TermReader.constraints(entry)
                    .map(box -> tighten(box, lower, upper))
                    .orElse(false)) {
                penalties.add(entry);
            }
        }
        Entry only = penalties.size() == 1 ? penalties.get(0) : null;
        if (penalties.isEmpty()) {
            problem.bounds(lower, upper);
        } else if (only != null
                && only.function() instanceof ScalarProx scalar
                && !only.map().hasOffset()) {
            double[] weights = new double[layout.size()];
            only.map().rows().addTransposed(only.rowWeights(), weights);
            problem.bounds(lower, upper).regularizer(scalar, weights);
        } else {
            Prox whole = only != null && entries.size() == 1 && only.isPlain()
                    ? only.function()
                    : new PlacedRegularizer(entries, layout);
            problem.regularizer(new Regularizer.Whole(
                    whole, entries.stream().map(TermReader::family).toList()));
        }
    }

    /** Returns false if a row is not a bound on one variable. The rows before it are applied all the same. */
    private static boolean tighten(Constraints box, double[] lower, double[] upper) {
        int[] column = new int[1];
        double[] factor = new double[1];
        for (int row = 0; row < box.size(); row++) {
            if (box.rows().nonzeros(row) > 1 || box.rows().copyRow(row, column, factor) != 1 || factor[0] != 1) {
                return false;
            }
            lower[column[0]] = Math.max(lower[column[0]], box.lower(row));
            upper[column[0]] = Math.min(upper[column[0]], box.upper(row));
        }
        return true;
    }

    private void add(Piece piece, Layout layout) {
        for (int i = 0; i < piece.entry().size(piece.index()); i++) {
            if (covered.get(piece.variable(i))) {
                throw piece.entry()
                        .node()
                        .error("the regularizer already acts on " + layout.name(piece.variable(i))
                                + "; put what overlaps under \"terms\"");
            }
            covered.set(piece.variable(i));
        }
        pieces.add(piece);
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (Piece piece : pieces) {
            sum += piece.weight() * piece.entry().function().value(piece.entry().image(piece.index(), x));
        }
        return sum;
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
        System.arraycopy(x, 0, out, 0, x.length);
        for (Piece piece : pieces) {
            double[] image = piece.entry().image(piece.index(), out);
            piece.entry().function().prox(image, step * piece.weight(), image);
            piece.write(image, out);
        }
    }

    @Override
    public void projectToDomain(double[] x, double[] out) {
        System.arraycopy(x, 0, out, 0, x.length);
        for (Piece piece : pieces) {
            double[] image = piece.entry().image(piece.index(), out);
            piece.entry().function().projectToDomain(image, image);
            piece.write(image, out);
        }
    }

    @Override
    public double conjugate(double[] y) {
        double sum = 0;
        for (int k = covered.nextClearBit(0); k < y.length; k = covered.nextClearBit(k + 1)) {
            sum += y[k] == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        for (Piece piece : pieces) {
            double[] slopes = new double[piece.entry().size(piece.index())];
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] = y[piece.variable(i)] / piece.weight();
                sum += y[piece.variable(i)] * piece.offset(i);
            }
            sum += piece.weight() * piece.entry().function().conjugate(slopes);
        }
        return sum;
    }
}
