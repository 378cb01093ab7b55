package org.sdm.apps.models;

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
    void multiplyBlocks(int from, int to, double[] x, double[] out) {
        for (int j = from, at = 0; j < to; j++, at += 3) {
            int site = sites[j];
            int inP = p + pixel(site);
            int inQ = q + pixel(site);
            double ofP = x[inP];
            double ofQ = x[inQ];
            if (isInner(site)) {
                out[at] = x[inP + 1] - ofP;
                out[at + 1] = x[inQ + width] - ofQ;
                out[at + 2] = SHEAR * ((x[inP + width] - ofP) + (x[inQ + 1] - ofQ));
            } else {
                out[at] = difference(site, RIGHT, p, x);
                out[at + 1] = difference(site, DOWN, q, x);
                out[at + 2] = shear(site, x);
            }
        }
    }

    @Override
    void addBlocks(int from, int to, double[] coefficients, double scale, double[] x) {
        for (int j = from, at = 0; j < to; j++, at += 3) {
            int site = sites[j];
            double alongP = scale * coefficients[at];
            double alongQ = scale * coefficients[at + 1];
            double across = SHEAR * scale * coefficients[at + 2];
            if (isInner(site)) {
                int inP = p + pixel(site);
                int inQ = q + pixel(site);
                x[inP] -= alongP + across;
                x[inP + 1] += alongP;
                x[inP + width] += across;
                x[inQ] -= alongQ + across;
                x[inQ + 1] += across;
                x[inQ + width] += alongQ;
            } else {
                addDifference(site, RIGHT, p, alongP, x);
                addDifference(site, DOWN, q, alongQ, x);
                addDifference(site, DOWN, p, across, x);
                addDifference(site, RIGHT, q, across, x);
            }
        }
    }
}
