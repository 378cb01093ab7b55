package org.sdm.apps.models;

import static org.sdm.apps.models.PixelGrid.COLOURS;

/** The blocks (Dx p, Dy q, (Dy p + Dx q)/√2) over the planes u, p and q: the symmetric gradient of the field (p, q). */
final class StrainStencil extends PixelStencil {
    private static final double SHEAR = Math.sqrt(0.5);

    private final int p;
    private final int q;

    StrainStencil(PixelGrid grid, int[] sites) {
        super(sites, grid.width(), 3 * grid.size(), 2, 2, 4);
        p = grid.size();
        q = 2 * grid.size();
    }

    private double shear(int site, double[] x) {
        return SHEAR * (difference(site, DOWN, p, x) + difference(site, RIGHT, q, x));
    }

    private void addShear(int site, double scale, double[] x) {
        addDifference(site, DOWN, p, SHEAR * scale, x);
        addDifference(site, RIGHT, q, SHEAR * scale, x);
    }

    @Override
    public int nonzeros(int row) {
        return row % 3 == 2 ? 4 : 2;
    }

    @Override
    public double squaredNorm(int row) {
        int site = sites[row / 3];
        return switch (row % 3) {
            case 0 -> 2 * neighbours(site, RIGHT);
            case 1 -> 2 * neighbours(site, DOWN);
            default -> neighbours(site, RIGHT) + neighbours(site, DOWN);
        };
    }

    @Override
    public int copyRow(int row, int[] columns, double[] values) {
        int site = sites[row / 3];
        int count =
                switch (row % 3) {
                    case 0 -> appendColumns(site, RIGHT, p, columns, 0);
                    case 1 -> appendColumns(site, DOWN, q, columns, 0);
                    default -> appendColumns(site, RIGHT, q, columns, appendColumns(site, DOWN, p, columns, 0));
                };
        fillValues(values, count, row % 3 == 2 ? SHEAR : 1);
        return count;
    }

    @Override
    public double dot(int row, double[] x) {
        int site = sites[row / 3];
        return switch (row % 3) {
            case 0 -> difference(site, RIGHT, p, x);
            case 1 -> difference(site, DOWN, q, x);
            default -> shear(site, x);
        };
    }

    @Override
    public void addTo(int row, double scale, double[] x) {
        int site = sites[row / 3];
        switch (row % 3) {
            case 0 -> addDifference(site, RIGHT, p, scale, x);
            case 1 -> addDifference(site, DOWN, q, scale, x);
            default -> addShear(site, scale, x);
        }
    }

    @Override
    void multiplyRun(int pixel, int count, double[] x, double[] out, int at) {
        int inP = p + pixel;
        int inQ = q + pixel;
        int belowP = inP + width;
        int belowQ = inQ + width;
        for (int i = 0; i < count; i++) {
            int k = COLOURS * i;
            double ofP = x[inP + k];
            double ofQ = x[inQ + k];
            out[at + 3 * i] = x[inP + k + 1] - ofP;
            out[at + 3 * i + 1] = x[belowQ + k] - ofQ;
            out[at + 3 * i + 2] = SHEAR * ((x[belowP + k] - ofP) + (x[inQ + k + 1] - ofQ));
        }
    }

    @Override
    void addRun(int pixel, int count, double[] coefficients, int at, double su, double[] u, double sv, double[] v) {
        addInP(p + pixel, count, coefficients, at, su, u, sv, v);
        addInQ(q + pixel, count, coefficients, at, su, u, sv, v);
    }

    private void addInP(
            int pixel, int count, double[] coefficients, int at, double su, double[] u, double sv, double[] v) {
        for (int i = 0; i < count; i++) {
            addDifferences(
                    pixel + COLOURS * i, coefficients[at + 3 * i], SHEAR * coefficients[at + 3 * i + 2], su, u, sv, v);
        }
    }

    private void addInQ(
            int pixel, int count, double[] coefficients, int at, double su, double[] u, double sv, double[] v) {
        for (int i = 0; i < count; i++) {
            addDifferences(
                    pixel + COLOURS * i,
                    SHEAR * coefficients[at + 3 * i + 2],
                    coefficients[at + 3 * i + 1],
                    su,
                    u,
                    sv,
                    v);
        }
    }
}
