package org.sdm.newton.internal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Problem;
import org.sdm.api.Prox;
import org.sdm.api.Regularizer;
import org.sdm.api.SmoothFunction;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Lifting;
import org.sdm.newton.internal.model.Layout;
import org.sdm.spi.Finisher;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.Referee;

/** Lets a finisher take the blocks and regularizers that it does not know, by way of their {@link Lifting}. */
final class LiftedFinisher implements Finisher {
    // A lifted start has no values for the new variables and duals, so it says nothing of which kinks bind.
    private static final double ERROR_OF_A_START = 1;
    // As a share of θ: far above the path's last distances from a kink, and too short to magnify its residual.
    private static final double SETTLING_STEP = 1e-3;

    private final Finisher inner;
    private @Nullable Problem latest;
    private @Nullable Lifting ofLatest;

    LiftedFinisher(Finisher inner) {
        this.inner = inner;
    }

    @Override
    public Optional<Plan> plan(Task task) {
        if (Layout.fits(task.problem())) {
            return inner.plan(task);
        }
        if (latest != task.problem()) {
            latest = task.problem();
            ofLatest = Lifting.of(latest, blocks -> true)
                    .filter(found -> Layout.fits(found.problem()))
                    .orElse(null);
        }
        Lifting lifting = ofLatest;
        return lifting == null
                ? Optional.empty()
                : inner.plan(new Task(
                                lifting.problem(),
                                lifting.start(task.start()),
                                Math.max(task.error(), ERROR_OF_A_START),
                                task.tolerance(),
                                task.theta(),
                                task.affordable(),
                                task.threads()))
                        .map(plan -> new Plan(
                                plan.cost(), referee -> plan.action().accept(new Restoring(task, lifting, referee))));
    }

    @Override
    public List<double[]> state() {
        return inner.state();
    }

    /** Has the lifted problem's points judged in the task's. */
    private record Restoring(Task task, Lifting lifting, Referee referee) implements Referee {
        @Override
        public double offer(PrimalDual offered) {
            PrimalDual point = lifting.restore(offered);
            if (!(task.problem().regularizer() instanceof Regularizer.Whole whole)) {
                return referee.offer(point);
            }
            double error = referee.offer(settled(point, whole.function()));
            return error == 0 ? 0 : Math.min(error, referee.offer(point));
        }

        /** Takes a short proximal step, which gives x the exact zeros and ties that R's own prox would. */
        private PrimalDual settled(PrimalDual point, Prox regularizer) {
            Problem problem = task.problem();
            double[] x = point.x().clone();
            double[] pull = Vectors.of(x.length, k -> problem.diagonal().derivative(k, x[k]));
            problem.smooth().ifPresent(smooth -> ((SmoothFunction) smooth).addGradient(x, pull));
            for (int f = 0; f < point.duals().length; f++) {
                problem.terms().get(f).rows().addTransposed(point.duals()[f], pull);
            }
            double step = SETTLING_STEP * task.theta();
            Vectors.addTo(x, -step, pull);
            if (Double.isFinite(Vectors.largest(x))) {
                regularizer.prox(x, step, x);
            }
            return new PrimalDual(x, point.duals());
        }

        @Override
        public boolean offerConflict(PrimalDual ray) {
            return referee.offerConflict(lifting.restoreRay(ray));
        }

        @Override
        public boolean allows(double multiplyAdds, double passes) {
            return referee.allows(multiplyAdds, passes);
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
}
