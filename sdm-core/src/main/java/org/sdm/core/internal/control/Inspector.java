package org.sdm.core.internal.control;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Accuracy;
import org.sdm.api.Problem;
import org.sdm.core.internal.certificate.Certificate;
import org.sdm.core.internal.certificate.Measurement;
import org.sdm.core.internal.certificate.VariableBounds;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.iterate.RegularizerProx;
import org.sdm.core.internal.loop.Setup;
import org.sdm.core.internal.math.LongVector;
import org.sdm.core.internal.math.Rounding;
import org.sdm.core.internal.precise.PreciseObjective;
import org.sdm.internal.numerics.Vectors;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.PrimalDual;

/** Makes full passes, counts them, and keeps the best point that they have seen. */
final class Inspector {
    // Steps on a term of bounded slope cover a fixed distance, so coming from this far takes as many times longer.
    private static final double FAR_OUT = 1e3;

    private final Setup setup;
    private final Budget budget;
    private final Certificate certificate;
    private final VariableBounds bounds;
    private @Nullable Candidate best;

    Inspector(Setup setup, Budget budget) {
        this.setup = setup;
        this.budget = budget;
        certificate = new Certificate(
                setup.problem(),
                setup.terms(),
                setup.regularizer(),
                setup.settings().tolerance());
        bounds = new VariableBounds(setup.problem(), setup.regularizer().coordinates());
    }

    double cost() {
        return certificate.cost();
    }

    /** Checks a point after moving its x, which must lie in R's domain, within the plain bounds. */
    Candidate check(PrimalDual point, Origin origin) {
        return check(point, null, origin);
    }

    /** Does the same, against given duals for a linear model's rows. */
    Candidate check(PrimalDual point, double @Nullable [] slopes, Origin origin) {
        Candidate candidate = measure(point, slopes, origin);
        if (!isHardMargin(candidate)) {
            return candidate;
        }
        double stretch = 1 + setup.settings().tolerance() / 8;
        double[] stretched = Vectors.of(point.x().length, k -> stretch * point.x()[k]);
        Candidate other = measure(new PrimalDual(stretched, point.duals()), slopes, origin);
        return other.error() < candidate.error() ? other : candidate;
    }

    /**
     * Tells whether all of the gap lies in terms that are otherwise 0, as with a margin under a huge weight. There
     * rounding alone can exceed the tolerance, while a slightly longer x clears every margin.
     */
    private boolean isHardMargin(Candidate candidate) {
        double tolerance = setup.settings().tolerance();
        double ofTerms = candidate.measurement().termsValue();
        double size = Math.abs(candidate.accuracy().objective());
        return candidate.error() > tolerance
                && setup.regularizer().isSeparable()
                && ofTerms > 0
                && Math.abs(candidate.accuracy().gap() - ofTerms) <= tolerance / 4 * (size - ofTerms);
    }

    private Candidate measure(PrimalDual point, double @Nullable [] slopes, Origin origin) {
        bounds.enforce(point.x());
        Candidate candidate = new Candidate(point, certificate.check(point, slopes), origin);
        budget.spendOnPasses(certificate.cost(), 1);
        budget.reached(candidate.error());
        boolean unmeasurable = candidate.accuracy().evidence() == Accuracy.Evidence.NONE;
        if (best == null) {
            best = new Candidate(point.copy(), candidate.measurement(), origin);
        } else if (isBetter(candidate, best) || unmeasurable && Double.isFinite(Vectors.norm(point.x()))) {
            best.point().copyFrom(point);
            best = new Candidate(best.point(), candidate.measurement(), origin);
        }
        return candidate;
    }

    /** A gap above the objective says nothing, as under a noisy oracle. Then the later point wins unless it is worse in itself. */
    private static boolean isBetter(Candidate later, Candidate earlier) {
        Accuracy now = later.accuracy();
        Accuracy before = earlier.accuracy();
        if (Double.isFinite(later.error()) && now.relativeGap() > 1 && before.relativeGap() > 1) {
            return now.infeasibility() < before.infeasibility()
                    || now.infeasibility() == before.infeasibility() && now.objective() < before.objective();
        }
        return later.error() < earlier.error();
    }

    /** Returns the error of a mean of iterates. It lies off the kinks of a penalty, and is then not for the user. */
    double errorOfMean(PrimalDual point) {
        setup.regularizer().enterDomain(point.x());
        if (setup.regularizer().isSeparable()
                && !setup.regularizer().coordinates().isPenalized()) {
            return check(point, Origin.AVERAGE).error();
        }
        budget.spendOnPasses(certificate.cost(), 1);
        return certificate.check(point).error();
    }

    Optional<Candidate> best() {
        return Optional.ofNullable(best);
    }

    /** Returns whether a point is so much worse than 0 that the way from there is the shorter one. */
    boolean isFarOut(Candidate candidate) {
        if (candidate.error() < 0.5) {
            return false;
        }
        double atOrigin = certificate.sizeAtOrigin();
        return atOrigin > 0 && !(candidate.measurement().variablePart() < FAR_OUT * atOrigin);
    }

    /**
     * Returns the candidate in the user's variables. Where the way there rounds, the objective and the constraints are
     * measured anew, and the change is forgiven only up to the objective's own rounding error.
     */
    Answer inUserUnits(Candidate candidate) {
        PrimalDual point = new PrimalDual(
                setup.scaling().toOriginal(candidate.point().x()),
                setup.settings().dualFree()
                        ? new double[setup.original().terms().size()][0]
                        : candidate.point().duals());
        Accuracy scaled = candidate.accuracy();
        if (!setup.scaling().rounds()) {
            return new Answer(point, scaled, candidate.origin(), List.of());
        }
        Problem original = setup.original();
        new VariableBounds(original, new RegularizerProx(original).coordinates()).enforce(point.x());
        PreciseObjective precise = new PreciseObjective(original).anchorAt(LongVector.of(point.x()));
        budget.spendOnPasses(certificate.cost(), 1);
        double value = precise.variablePart();
        double lost = Math.abs(value
                - candidate.measurement().variablePart()
                + (precise.constant() - Problems.constant(setup.problem())));
        double relative = scaled.relativeGap() + Vectors.ratio(lost, Rounding.size(value, precise.constant()));
        boolean forgiven = relative > setup.settings().tolerance() && lost <= precise.rounding();
        return new Answer(
                point,
                new Accuracy(
                        value + precise.constant(),
                        scaled.gap() + lost,
                        forgiven ? scaled.relativeGap() : relative,
                        precise.infeasibility(),
                        scaled.residual(),
                        scaled.evidence()),
                candidate.origin(),
                List.of());
    }

    void exchange(Ledger ledger) {
        certificate.exchange(ledger);
        Candidate known = best;
        if (known == null) {
            PrimalDual room = new PrimalDual(
                            new double[setup.problem().variables()],
                            setup.terms().duals())
                    .copy();
            known = new Candidate(
                    room,
                    new Measurement(
                            new Accuracy(0, 0, 0, 0, 0, Accuracy.Evidence.NONE),
                            0,
                            room.x().clone(),
                            0,
                            0),
                    Origin.START);
        }
        best = known.exchange(ledger);
    }
}
