package org.sdm.internal.numerics.system;

/**
 * A direction in a run of equally soft rows along which they have another softness, as the rows of a cone do. The bends
 * of one run are orthogonal.
 */
public final class Bend {
    /** The place of the first row. */
    public final int from;
    /** A unit vector or 0, with an entry for each row. */
    public final double[] direction;

    final int block;
    private double softness = 1;

    /** Takes rows that lie in one block of the stack. */
    public Bend(int block, int from, int length) {
        this.block = block;
        this.from = from;
        direction = new double[length];
    }

    /** Sets the softness along the direction. */
    public void setSoftness(double value) {
        softness = value;
    }

    double softness() {
        return softness;
    }

    /** Adds scale·e·eᵀv to {@code out}. */
    void addProjection(double scale, double[] v, double[] out) {
        double along = 0;
        for (int i = 0; i < direction.length; i++) {
            along += direction[i] * v[from + i];
        }
        for (int i = 0; i < direction.length; i++) {
            out[from + i] += scale * along * direction[i];
        }
    }
}
