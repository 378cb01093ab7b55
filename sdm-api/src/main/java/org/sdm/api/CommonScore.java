package org.sdm.api;

/**
 * Roughly the t that minimizes Σ w_i·ℓ(t, y_i), which gives a loss without a bound on its curvature a scale.
 *
 * @param score that t, or 0 if there is none
 * @param curvature the weighted mean of ℓ″ near t, which is finite and positive
 */
record CommonScore(double score, double curvature) {
    // Scores beyond 2^100 are taken to have run off.
    private static final int MAX_DOUBLINGS = 100;
    // Enough for a loss of residuals whose targets agree in their first nine digits.
    private static final int MAX_HALVINGS = 30;
    // Units are powers of two, so they gain nothing from a curvature that is known better than to this factor.
    private static final double ALIKE = 2;

    static CommonScore of(LinearModel model) {
        double side = slope(model, 0) > 0 ? -1 : 1;
        double near = 0;
        double far = side;
        double rise = side * slope(model, far);
        for (int doubling = 0; rise < 0 && doubling < MAX_DOUBLINGS; doubling++) {
            near = far;
            far *= 2;
            rise = side * slope(model, far);
        }
        if (!(rise > 0) && !(rise == 0 && side * slope(model, 2 * far) > 0)) {
            return at(0, curvature(model, 0));
        }
        double atNear = curvature(model, near);
        double atFar = curvature(model, far);
        for (int halving = 0;
                halving < MAX_HALVINGS && !(Math.max(atNear, atFar) <= ALIKE * Math.min(atNear, atFar));
                halving++) {
            double middle = 0.5 * (near + far);
            if (side * slope(model, middle) < 0) {
                near = middle;
                atNear = curvature(model, near);
            } else {
                far = middle;
                atFar = curvature(model, far);
            }
        }
        return at(0.5 * (near + far), 0.5 * (atNear + atFar));
    }

    private static CommonScore at(double score, double curvature) {
        return new CommonScore(score, curvature > 0 && Double.isFinite(curvature) ? curvature : 1);
    }

    private static double slope(LinearModel model, double score) {
        double sum = 0;
        for (int i = 0; i < model.size(); i++) {
            sum += model.slope(i, score);
        }
        return sum;
    }

    private static double curvature(LinearModel model, double score) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < model.size(); i++) {
            sum += model.curvature(i, score);
            total += model.weight(i);
        }
        return sum / total;
    }
}
