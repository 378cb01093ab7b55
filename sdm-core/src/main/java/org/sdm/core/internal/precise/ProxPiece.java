package org.sdm.core.internal.precise;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.BlockTerms;
import org.sdm.api.PiecewiseLinear;
import org.sdm.api.Prox;
import org.sdm.api.RowTerms;
import org.sdm.api.ScalarProx;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.math.Rounding;
import org.sdm.internal.numerics.Vectors;

/** Terms w_j·φ(s_j·t_j) that are known by their prox. With v = t + β/σ, the image is p = prox(v) and the answer σ(v − p). */
final class ProxPiece extends BlockPiece {
    // Units within a block that differ a thousandfold leave a full pass three digits of the tolerance in the smallest.
    private static final double UNEVEN = 1e6;

    private final Prox function;
    private final @Nullable PiecewiseLinear radial;
    private final IntToDoubleFunction weights;
    private final IntToDoubleFunction scales;
    private final double totalWeight;
    private final Stiffness stiffness;
    private final double[] duals;
    private final double[] images;
    private boolean uneven;

    private ProxPiece(Rows rows, double[] offsets, Blocks blocks, Prox function) {
        super(rows, offsets, blocks.count(), blocks.starts());
        this.function = function;
        radial = function instanceof ScalarProx ? null : function.radial().orElse(null);
        weights = blocks.weights();
        scales = blocks.scales();
        totalWeight = IntStream.range(0, blocks.count()).mapToDouble(weights).sum();
        stiffness = new Stiffness(blocks.count());
        duals = new double[rows.size()];
        images = new double[rows.size()];
    }

    private record Blocks(
            int count, IntUnaryOperator starts, IntToDoubleFunction weights, IntToDoubleFunction scales) {}

    static ProxPiece of(RowTerms terms) {
        return new ProxPiece(
                terms.rows(),
                Vectors.of(terms.size(), j -> terms.offset(j) / terms.scale(j)),
                new Blocks(terms.size(), j -> j, terms::weight, terms::scale),
                terms.function());
    }

    static ProxPiece of(BlockTerms terms) {
        return new ProxPiece(
                terms.rows(),
                Vectors.of(terms.rows().size(), terms::offset),
                new Blocks(terms.size(), terms::start, terms::weight, j -> 1),
                terms.function());
    }

    /** Returns the point of the domain that is nearest to t, in φ's own argument. */
    private double[] inDomain(int j, double[] t) {
        double[] point = Vectors.of(t.length, i -> scales.applyAsDouble(j) * t[i]);
        if (weights.applyAsDouble(j) > 0) {
            function.projectToDomain(point, point);
        }
        return point;
    }

    @Override
    double valueOf(int j, double[] t) {
        double weight = weights.applyAsDouble(j);
        return weight == 0 ? 0 : weight * function.value(inDomain(j, t));
    }

    private double[] shifted(int j, double[] t) {
        return Vectors.of(t.length, i -> t[i] + duals[start(j) + i] / stiffness.of(j));
    }

    private double[] image(int j, double[] v) {
        double scale = scales.applyAsDouble(j);
        double[] image = Vectors.of(v.length, i -> scale * v[i]);
        function.prox(image, weights.applyAsDouble(j) * scale * scale / stiffness.of(j), image);
        Arrays.setAll(image, i -> image[i] / scale);
        return image;
    }

    /** The conjugate's own prox, where there is one, spares the cancellation in v − p. */
    @Override
    double[] answer(int j, double[] t) {
        double sigma = stiffness.of(j);
        double factor = weights.applyAsDouble(j) * scales.applyAsDouble(j);
        if (factor == 0) {
            return new double[t.length];
        }
        double[] v = shifted(j, t);
        if (function instanceof ScalarProx scalar) {
            double step = sigma / (factor * scales.applyAsDouble(j));
            return Vectors.of(v.length, i -> factor * scalar.conjugateProx(sigma * v[i] / factor, step));
        }
        if (radial != null) {
            double perLength = pullPerLength(j, radial, Vectors.norm(v));
            return Vectors.of(v.length, i -> perLength * v[i]);
        }
        double[] image = image(j, v);
        return Vectors.of(v.length, i -> sigma * (v[i] - image[i]));
    }

    private double pullPerLength(int j, PiecewiseLinear profile, double length) {
        double step = stiffness.of(j) / weights.applyAsDouble(j);
        if (length == 0) {
            return profile.knot(0) == 0 ? stiffness.of(j) : 0;
        }
        return weights.applyAsDouble(j) * profile.conjugateProx(step * length, step) / length;
    }

    @Override
    double[] derivative(int j, double[] t, double[] direction) {
        PiecewiseLinear profile = radial;
        if (profile == null || weights.applyAsDouble(j) == 0) {
            return super.derivative(j, t, direction);
        }
        double[] v = shifted(j, t);
        double length = Vectors.norm(v);
        double radius = profile.prox(length, weights.applyAsDouble(j) / stiffness.of(j));
        boolean atKnot = IntStream.range(0, profile.knots()).anyMatch(i -> profile.knot(i) == radius);
        double across = pullPerLength(j, profile, length);
        double along = Vectors.ratio(Vectors.dot(v, direction), length * length);
        double extra = ((atKnot ? stiffness.of(j) : 0) - across) * along;
        return Vectors.of(v.length, i -> across * direction[i] + extra * v[i]);
    }

    /** The step lies between the rounding of v and the distance ‖v − p‖, beyond which the prox changes its form. */
    @Override
    double differenceStep(int j, double[] t, double[] direction) {
        double pulled = Vectors.largest(answer(j, t)) / stiffness.of(j);
        double rounding = Math.ulp(1.0) * (Vectors.largest(t) + pulled);
        double room = function instanceof ScalarProx ? Vectors.largest(t) + pulled : pulled;
        return Math.cbrt(rounding) * Math.pow(room, 2.0 / 3) / Vectors.largest(direction);
    }

    @Override
    double share(int j) {
        return Vectors.ratio(weights.applyAsDouble(j), totalWeight);
    }

    /** A set is 0 wherever it is probed, and needs no search. */
    @Override
    double[] naturalCurvatures(double scale) {
        double[] far = Vectors.of(arguments.length, i -> (i % 3 - 0.9) * (1 + Math.abs(arguments[i])) / Math.ulp(1.0));
        boolean isSet = IntStream.range(0, terms()).allMatch(j -> value(j, arguments) == 0 && value(j, far) == 0)
                && !(function instanceof ScalarProx);
        return isSet ? new double[arguments.length] : super.naturalCurvatures(scale);
    }

    @Override
    boolean constrains(int row) {
        return true;
    }

    @Override
    boolean isOpaque() {
        return terms() < rows.size()
                && !(function instanceof ScalarProx)
                && (uneven || Double.isFinite(function.smoothness()));
    }

    @Override
    void setStiffness(double[] resistance) {
        for (int j = 0; j < terms(); j++) {
            double least = Arrays.stream(slice(j, resistance)).min().orElseThrow();
            stiffness.setResistance(j, least);
            uneven |= Vectors.largest(slice(j, resistance)) > UNEVEN * least;
        }
    }

    @Override
    Stiffness stiffness() {
        return stiffness;
    }

    @Override
    void settle(double[] at) {
        for (int j = 0; j < terms(); j++) {
            double[] t = slice(j, at);
            double[] next = answer(j, t);
            double[] image = weights.applyAsDouble(j) == 0 ? t : image(j, shifted(j, t));
            stiffness.noteMove(j, Vectors.distance(next, slice(j, duals)), Vectors.norm(next));
            System.arraycopy(next, 0, duals, start(j), t.length);
            System.arraycopy(image, 0, images, start(j), t.length);
        }
    }

    @Override
    double gap() {
        double sum = 0;
        for (int j = 0; j < terms(); j++) {
            double[] inside = inDomain(j, slice(j, arguments));
            double gap = value(j, arguments) - value(j, images);
            double gain = 0;
            for (int i = 0, row = start(j); i < inside.length; i++, row++) {
                double t = inside[i] / scales.applyAsDouble(j);
                gap -= duals[row] * (t - images[row]);
                gain += duals[row] * (arguments[row] - t);
            }
            sum += Math.abs(gap) + Math.abs(gain) + lostInProx(j);
        }
        return sum;
    }

    /**
     * An answer σ(v − p) is a subgradient only up to σ times the rounding of p, which far out is all of it. A set is
     * spared, since 0 is a subgradient at each of its points.
     */
    private double lostInProx(int j) {
        double[] image = slice(j, images);
        double value = radial == null ? valueOf(j, image) : 0;
        double lost = 0;
        for (int i = 0; value != 0 && i < image.length; i++) {
            double own = stiffness.of(j) * Math.ulp(image[i]) * Math.abs(image[i]);
            // An entry that φ does not depend on loses nothing.
            double entry = image[i];
            image[i] /= 2;
            lost += own <= Rounding.OF_A_SUM * Math.abs(value) || duals[start(j) + i] != 0 || valueOf(j, image) != value
                    ? own
                    : 0;
            image[i] = entry;
        }
        return lost;
    }

    @Override
    void startFrom(double[] given) {
        Vectors.copy(given, duals);
    }

    @Override
    void addDuals(double[] sums) {
        Vectors.addTo(sums, 1, duals);
    }

    @Override
    void pin(double[] pinned) {
        for (int row = 0; row < duals.length; row++) {
            if (images[row] == 0 && duals[row] != 0) {
                pinRow(row, 0, pinned);
            }
        }
    }

    /** Returns how far each of a block's arguments lies from the nearest point of the domain. */
    private double[] excess(int j) {
        double[] inside = inDomain(j, slice(j, arguments));
        return Vectors.of(inside.length, i -> Math.abs(arguments[start(j) + i] - inside[i] / scales.applyAsDouble(j)));
    }

    @Override
    double violation(int j) {
        return Arrays.stream(excess(j)).sum();
    }

    /** A large entry that the projection leaves alone is no excuse for the others. */
    @Override
    double sizeOfViolated(int j, double[] sizes) {
        double[] excess = excess(j);
        return IntStream.range(0, excess.length)
                .filter(i -> excess[i] != 0)
                .mapToDouble(i -> sizes[start(j) + i])
                .sum();
    }

    @Override
    double strain(int j, double[] resistances, double[] forgiven) {
        double[] excess = excess(j);
        return IntStream.range(0, excess.length)
                .mapToDouble(
                        i -> resistances[start(j) + i] * Math.pow(Math.max(0, excess[i] - forgiven[start(j) + i]), 2))
                .sum();
    }

    @Override
    double bound(int j) {
        double[] inside = inDomain(j, slice(j, arguments));
        double[] excess = excess(j);
        return inside.length == 1
                ? Math.abs(inside[0] / scales.applyAsDouble(j) + offsets[start(j)])
                : Vectors.largest(Vectors.of(inside.length, i -> excess[i] == 0 ? 0 : inside[i]));
    }
}
