package org.sdm.apps.models;

import static org.sdm.apps.models.PixelGrid.COLOURS;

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
    void multiplyRun(int pixel, int count, double[] x, double[] out, int at) {
        if (slope != 0) {
            multiplyRunWithSlopes(pixel, count, x, out, at);
            return;
        }
        int below = pixel + width;
        for (int i = 0; i < count; i++) {
            double here = x[pixel + COLOURS * i];
            out[at + 2 * i] = x[pixel + COLOURS * i + 1] - here;
            out[at + 2 * i + 1] = x[below + COLOURS * i] - here;
        }
    }

    private void multiplyRunWithSlopes(int pixel, int count, double[] x, double[] out, int at) {
        int below = pixel + width;
        int inP = pixel + plane;
        int inQ = inP + plane;
        for (int i = 0; i < count; i++) {
            double here = x[pixel + COLOURS * i];
            out[at + 2 * i] = x[pixel + COLOURS * i + 1] - here - slope * x[inP + COLOURS * i];
            out[at + 2 * i + 1] = x[below + COLOURS * i] - here - slope * x[inQ + COLOURS * i];
        }
    }

    @Override
    void addRun(int pixel, int count, double[] coefficients, int at, double su, double[] u, double sv, double[] v) {
        for (int i = 0; i < count; i++) {
            addDifferences(pixel + COLOURS * i, coefficients[at + 2 * i], coefficients[at + 2 * i + 1], su, u, sv, v);
        }
        if (slope != 0) {
            addSlopes(pixel + plane, count, coefficients, at, -slope * su, u, -slope * sv, v);
        }
    }

    private void addSlopes(
            int inP, int count, double[] coefficients, int at, double su, double[] u, double sv, double[] v) {
        int inQ = inP + plane;
        for (int i = 0; i < count; i++) {
            int k = COLOURS * i;
            double right = coefficients[at + 2 * i];
            double down = coefficients[at + 2 * i + 1];
            double uOfP = u[inP + k] + su * right;
            double uOfQ = u[inQ + k] + su * down;
            double vOfP = v[inP + k] + sv * right;
            v[inQ + k] += sv * down;
            v[inP + k] = vOfP;
            u[inP + k] = uOfP;
            u[inQ + k] = uOfQ;
        }
    }
}
