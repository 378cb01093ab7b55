package org.sdm.apps.models;

/** The blocks (Dx u − s·p, Dy u − s·q) over the planes u, p and q. With s = 0 the only plane is u. */
final class GradientStencil extends PixelStencil {
    private final int plane;
    private final double slope;

    GradientStencil(PixelGrid grid, int[] sites, double slope) {
        super(sites, grid.width(), (slope == 0 ? 1 : 3) * grid.size(), entries(slope), entries(slope));
        plane = grid.size();
        this.slope = slope;
    }

    private static int entries(double slope) {
        return slope == 0 ? 2 : 3;
    }

    private static int direction(int row) {
        return row % 2 == 0 ? RIGHT : DOWN;
    }

    /** Returns the index of the site's p or q. */
    private int slopeAt(int site, int direction) {
        return (direction == RIGHT ? plane : 2 * plane) + pixel(site);
    }

    private double component(int site, int direction, double[] x) {
        double difference = difference(site, direction, 0, x);
        return slope == 0 ? difference : difference - slope * x[slopeAt(site, direction)];
    }

    private void addComponent(int site, int direction, double scale, double[] x) {
        addDifference(site, direction, 0, scale, x);
        if (slope != 0) {
            x[slopeAt(site, direction)] -= slope * scale;
        }
    }

    @Override
    public int nonzeros(int row) {
        return entries(slope);
    }

    @Override
    public double squaredNorm(int row) {
        return 2 * neighbours(sites[row / 2], direction(row)) + slope * slope;
    }

    @Override
    public int copyRow(int row, int[] columns, double[] values) {
        int count = appendColumns(sites[row / 2], direction(row), 0, columns, 0);
        fillValues(values, count, 1);
        if (slope != 0) {
            columns[count] = slopeAt(sites[row / 2], direction(row));
            values[count++] = -slope;
        }
        return count;
    }

    @Override
    public double dot(int row, double[] x) {
        return component(sites[row / 2], direction(row), x);
    }

    @Override
    public void addTo(int row, double scale, double[] x) {
        addComponent(sites[row / 2], direction(row), scale, x);
    }

    @Override
    void multiplyBlocks(int from, int to, double[] x, double[] out) {
        for (int i = 0; i < to - from; i++) {
            int site = sites[from + i];
            int at = pixel(site);
            double here = x[at];
            out[2 * i] = (site & RIGHT) == 0 ? 0 : x[at + 1] - here;
            out[2 * i + 1] = (site & DOWN) == 0 ? 0 : x[at + width] - here;
        }
        if (slope != 0) {
            subtractSlopes(from, to, x, out);
        }
    }

    private void subtractSlopes(int from, int to, double[] x, double[] out) {
        for (int i = 0; i < to - from; i++) {
            int at = plane + pixel(sites[from + i]);
            out[2 * i] -= slope * x[at];
            out[2 * i + 1] -= slope * x[at + plane];
        }
    }

    @Override
    void addBlocks(int from, int to, double[] coefficients, double scale, double[] x) {
        for (int i = 0; i < to - from; i++) {
            int site = sites[from + i];
            int at = pixel(site);
            double right = scale * coefficients[2 * i];
            double down = scale * coefficients[2 * i + 1];
            if (isInner(site)) {
                x[at] -= right + down;
                x[at + 1] += right;
                x[at + width] += down;
            } else {
                addDifference(site, RIGHT, 0, right, x);
                addDifference(site, DOWN, 0, down, x);
            }
        }
        if (slope != 0) {
            addSlopes(from, to, coefficients, -slope * scale, x);
        }
    }

    private void addSlopes(int from, int to, double[] coefficients, double scale, double[] x) {
        for (int i = 0; i < to - from; i++) {
            int at = plane + pixel(sites[from + i]);
            x[at] += scale * coefficients[2 * i];
            x[at + plane] += scale * coefficients[2 * i + 1];
        }
    }
}
