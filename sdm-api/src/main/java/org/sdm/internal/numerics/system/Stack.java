package org.sdm.internal.numerics.system;

import java.util.Arrays;
import java.util.List;
import org.sdm.api.rows.Rows;

/**
 * Matrices one below the other, under the identity. A vector has a place for each variable, and then for each row. An
 * instance serves one caller at a time.
 */
public final class Stack {
    private final int variables;
    private final List<Rows> blocks;
    private final int[] starts;
    private final double[][] room;
    private final double entries;

    /** Takes blocks with this many columns each. */
    public Stack(int variables, List<Rows> blocks) {
        this.variables = variables;
        this.blocks = blocks;
        starts = new int[blocks.size() + 1];
        starts[0] = variables;
        room = new double[blocks.size()][];
        double sum = 0;
        for (int b = 0; b < room.length; b++) {
            room[b] = new double[blocks.get(b).size()];
            starts[b + 1] = Math.addExact(starts[b], room[b].length);
            sum += blocks.get(b).nonzeros();
        }
        entries = sum;
    }

    /** Returns the number of variables, which is also the place of the first row. */
    public int variables() {
        return variables;
    }

    /** Returns the number of places. */
    public int size() {
        return starts[room.length];
    }

    /** Returns the blocks. */
    public List<Rows> blocks() {
        return blocks;
    }

    /** Returns the place of a block's first row. */
    public int start(int block) {
        return starts[block];
    }

    /** Returns the number of entries in the blocks. */
    public double entries() {
        return entries;
    }

    /** Returns a block's share of a vector. */
    public double[] slice(int block, double[] vector) {
        return Arrays.copyOfRange(vector, starts[block], starts[block + 1]);
    }

    /** Writes Ax to the rows' places of {@code out}, which may be the vector that holds x. */
    public void forward(double[] x, double[] out) {
        for (int b = 0; b < room.length; b++) {
            blocks.get(b).multiply(x, room[b]);
            System.arraycopy(room[b], 0, out, starts[b], room[b].length);
        }
    }

    /** Adds Aᵀy to the variables' places of {@code out}, where y is in the rows' places. */
    public void addBackward(double[] y, double[] out) {
        for (int b = 0; b < room.length; b++) {
            System.arraycopy(y, starts[b], room[b], 0, room[b].length);
            blocks.get(b).addTransposed(room[b], out);
        }
    }

    /** Takes the entries of one row. */
    public interface RowVisitor {
        /** The arrays are reused for the next row. */
        void visit(int place, int count, int[] columns, double[] values);
    }

    /** Shows every row, in order. */
    public void forEachRow(RowVisitor visitor) {
        int[] columns = new int[variables];
        double[] values = new double[variables];
        for (int b = 0; b < room.length; b++) {
            Rows rows = blocks.get(b);
            for (int row = 0; row < rows.size(); row++) {
                visitor.visit(starts[b] + row, rows.copyRow(row, columns, values), columns, values);
            }
        }
    }
}
