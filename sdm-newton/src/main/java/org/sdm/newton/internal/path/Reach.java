package org.sdm.newton.internal.path;

/** The inverse lengths at which a move meets the boundary, in the slacks and in the duals. */
final class Reach {
    double primal;
    double dual;

    void addPrimal(double inverseLength) {
        primal = inverseLength > primal ? inverseLength : primal;
    }

    void addDual(double inverseLength) {
        dual = inverseLength > dual ? inverseLength : dual;
    }

    double either() {
        return Math.max(primal, dual);
    }
}
