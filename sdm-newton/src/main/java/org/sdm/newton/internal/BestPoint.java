package org.sdm.newton.internal;

import java.util.function.Supplier;
import org.sdm.newton.internal.model.Judge;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Referee;

/** Passes work and points on to the referee, within a limit of its own, and remembers the best point. */
final class BestPoint implements Judge {
    private final Referee referee;
    private PrimalDual point;
    private double error;
    private double left = Double.POSITIVE_INFINITY;
    private boolean refused;
    private boolean refuted;

    BestPoint(Referee referee, PrimalDual start, double error) {
        this.referee = referee;
        this.error = error;
        point = start;
    }

    PrimalDual point() {
        return point;
    }

    double error() {
        return error;
    }

    /** Returns whether nothing more is wanted, or granted. */
    boolean isOver() {
        return error == 0 || refused || refuted;
    }

    boolean wasRefused() {
        return refused;
    }

    void limitTo(double work) {
        left = work;
    }

    @Override
    public double offer(PrimalDual offered) {
        double measured = referee.offer(offered);
        if (measured < error) {
            error = measured;
            point = offered;
        }
        return measured;
    }

    @Override
    public boolean dismisses(Supplier<PrimalDual> rough) {
        boolean dismissed = referee instanceof Judge judge && judge.dismisses(rough);
        error = dismissed ? 0 : error;
        return dismissed;
    }

    @Override
    public boolean offerConflict(PrimalDual ray) {
        refuted = refuted || referee.offerConflict(ray);
        return refuted;
    }

    @Override
    public boolean allows(double work, double passes) {
        left -= work;
        refused = refused || left >= 0 && !referee.allows(work, passes);
        return left >= 0 && !refused;
    }

    @Override
    public boolean isCancelled() {
        return referee.isCancelled();
    }

    @Override
    public void factored() {
        referee.factored();
    }
}
