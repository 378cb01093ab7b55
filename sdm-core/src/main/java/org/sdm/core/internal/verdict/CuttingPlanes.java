package org.sdm.core.internal.verdict;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Constraints;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Meter;
import org.sdm.internal.numerics.Vectors;

/**
 * Decides a system by projecting a point again and again on a polyhedron that holds its solutions. Each round adds the
 * constraints that the point breaks most, and a face of each set that it lies outside. The rounds end at a point that
 * breaks nothing, or at an empty polyhedron, whose multipliers are the proof.
 */
final class CuttingPlanes {
    // A plane is met if it is broken by less than this share of its terms: a few roundings.
    private static final double MET = 3e-15;
    // A step spreads rounding of the point's whole length over all its entries.
    private static final double SPREAD = 0.1;
    // Dependent constraints magnify each other's rounding, so a conflict too slight to prove widens MET, up to a limit.
    private static final double WIDENING = 8;
    private static final double WIDEST = 2e-12;
    // A point's rounding could hide a conflict once it exceeds this share of the planes' first distance.
    private static final double BLUR = 1e-4;
    // Sets that run alongside each other lead the point outwards round by round, where flat columns take one leap.
    // After this many rounds that each add a share to its length, the limit is near the slightest provable conflict.
    private static final int DRIFTING = 8;
    private static final double OUTWARDS = 1.2;
    private static final double BLUR_AFTER_DRIFT = 1e-9;
    // Within this multiple of that distance the point is as large as the data demand. Beyond it, rounding must be less
    // than plain to see.
    private static final double NEAR = 100;
    // A completion costs about as much as a few rounds.
    private static final int ROUNDS_PER_COMPLETION = 4;
    // Faces along the axes close off the corners of small cones, which other faces only approach.
    private static final int MOST_AXES = 64;
    // Each active plane costs a dense vector, so more broken bounds than this become one plane.
    private static final int MOST_BOUNDS = 300;
    // A polyhedron needs some planes for each variable to follow a curved set.
    private static final int PLANES_PER_VARIABLE = 8;
    private static final int SPARE_PLANES = 50;

    private final ConvexSystem system;
    private final Meter meter;
    private final Constraints bounds;
    private final double[] units;
    private final RowSum scratch;
    private final double entries;
    private final List<Plane> lasting = new ArrayList<>();
    private final List<Plane> planes = new ArrayList<>();
    private final BitSet hasAxial = new BitSet();
    private Projection projection;
    private @Nullable Refutation refutation;
    private double tolerance = MET;
    private double firstDistance;
    private int roundsOutwards;
    private double[] anchor;

    CuttingPlanes(ConvexSystem system, Meter meter) {
        this.system = system;
        this.meter = meter;
        int width = system.width();
        bounds = Constraints.between(
                Rows.selection(width, IntStream.range(0, width).toArray()),
                system.linear().lower(),
                system.linear().upper());
        anchor = new double[width];
        units = Units.of(system);
        scratch = new RowSum(width);
        entries = system.linear().families().stream()
                        .mapToDouble(family -> family.rows().nonzeros())
                        .sum()
                + system.sets().stream().mapToDouble(CuttingPlanes::cost).sum()
                + width;
        projection = new Projection(width, meter, this::refutes);
        system.clues().forEach(cut -> lasting.add(new Plane(cut, units, scratch)));
    }

    /** A face takes a handful of operators, each of which may sort or decompose its argument. */
    private static double cost(Membership set) {
        int size = set.offsets().length;
        return 200
                + 50.0 * size
                + 3.0
                        * IntStream.range(set.start(), set.start() + size)
                                .mapToLong(set.rows()::nonzeros)
                                .sum();
    }

    Finding search() {
        for (int round = 1; meter.allows(entries, 1); round++) {
            List<Plane> broken = broken();
            if (broken.isEmpty()) {
                return isTrustworthy() ? Finding.of(x()) : Finding.NOTHING;
            }
            forgetOldPlanes();
            planes.addAll(broken);
            if (round % ROUNDS_PER_COMPLETION == 0 && !system.sets().isEmpty()) {
                complete();
            }
            projection.anchor();
            anchor = x();
            double length = Vectors.norm(projection.point());
            Projection.Step step = project();
            roundsOutwards += Vectors.norm(projection.point()) > OUTWARDS * length ? 1 : 0;
            while (step == Projection.Step.BLOCKED && tolerance < WIDEST) {
                tolerance *= WIDENING;
                projection = new Projection(units.length, meter, this::refutes);
                step = project();
            }
            if (step != Projection.Step.MET) {
                return refutation == null ? Finding.NOTHING : Finding.of(refutation);
            }
        }
        return Finding.NOTHING;
    }

    /** Returns the latest point. */
    double[] x() {
        return Vectors.of(units.length, k -> units[k] * projection.point()[k]);
    }

    /** Returns whether the point breaks nothing for a better reason than its own rounding. */
    private boolean isTrustworthy() {
        double[] u = projection.point();
        boolean near = tolerance == MET && Vectors.norm(u) <= NEAR * firstDistance;
        return near
                || tolerance * Vectors.norm(u) <= (roundsOutwards < DRIFTING ? BLUR : BLUR_AFTER_DRIFT) * firstDistance
                        && projection.active().stream()
                                .allMatch(plane -> tolerance * plane.size(u) * plane.length
                                        <= Combination.PLAIN_VIOLATION * Vectors.norm(plane.cut.normal()));
    }

    private void complete() {
        double[] x = x();
        RowsInvolved.in(projection.holding(), units, meter)
                .map(RowsInvolved::cancellingNormals)
                .orElse(Map.of())
                .forEach((index, normal) -> {
                    Membership set = system.sets().get(index);
                    set.set()
                            .faceAlong(normal, Vectors.norm(set.image(x)))
                            .ifPresent(face -> planes.add(new Plane(Cut.of(index, set, face), units, scratch)));
                });
    }

    private boolean refutes(List<Cut> cuts) {
        refutation = new CutRefinement(system.linear(), units, meter)
                .refute(cuts, anchor)
                .orElse(null);
        return refutation != null;
    }

    private Projection.Step project() {
        List<Plane> all = Stream.concat(lasting.stream(), planes.stream()).toList();
        double cost = all.stream().mapToDouble(plane -> plane.entries() + 5).sum();
        double[] u = projection.point();
        while (meter.allows(cost, 0)) {
            double floor = floor();
            Plane worst = null;
            double largest = 0;
            for (Plane plane : all) {
                double excess = plane.excess(u);
                if (excess > largest && excess > tolerance * (plane.size(u) + floor)) {
                    worst = plane;
                    largest = excess;
                }
            }
            Projection.Step step = worst == null ? Projection.Step.MET : projection.meet(worst);
            if (worst == null || step != Projection.Step.MET) {
                return step;
            }
        }
        return Projection.Step.OUT_OF_WORK;
    }

    private double floor() {
        return SPREAD * Vectors.norm(projection.point());
    }

    /** Returns the planes that the point breaks most. */
    private List<Plane> broken() {
        double[] x = x();
        Worst worst = new Worst();
        offerRows(Cut.Source.BOUND, 0, bounds, x, worst);
        for (int f = 0; f < system.linear().families().size(); f++) {
            offerRows(Cut.Source.CONSTRAINT, f, system.linear().families().get(f), x, worst);
        }
        for (int s = 0; s < system.sets().size(); s++) {
            Membership set = system.sets().get(s);
            double[] z = set.image(x);
            Face face = set.set().faceAgainst(z).orElse(null);
            if (face != null && worst.offer(Cut.of(s, set, face))) {
                addAxial(s, set, Vectors.norm(z));
            }
        }
        return worst.planes();
    }

    private void offerRows(Cut.Source source, int index, Constraints family, double[] x, Worst worst) {
        List<Cut> singles = new ArrayList<>();
        for (int j = 0; j < family.size(); j++) {
            double t = family.rows().dot(j, x);
            if (t > family.upper(j) || t < family.lower(j)) {
                Cut cut = Cut.of(source, index, family, j, t > family.upper(j) ? 1 : -1);
                if (family.rows().nonzeros(j) == 1 && !system.sets().isEmpty()) {
                    singles.add(cut);
                } else {
                    worst.offer(cut);
                }
            }
        }
        if (singles.size() <= MOST_BOUNDS || !worst.offer(faceOfBox(singles))) {
            singles.forEach(worst::offer);
        }
    }

    /** Returns the sum of broken bounds of one family, each weighted by its distance, as a projection on them would. */
    private Cut faceOfBox(List<Cut> cuts) {
        Cut first = cuts.get(0);
        double[] normal = new double[first.rows().size()];
        double bound = 0;
        double size = 0;
        for (Cut cut : cuts) {
            Plane plane = new Plane(cut, units, scratch);
            Cut weighted = cut.times(Math.max(0, plane.excess(projection.point())) / plane.length);
            normal[cut.start()] = weighted.normal()[0];
            bound += weighted.bound();
            size += weighted.sizeOfBound();
        }
        return new Cut(first.source(), first.index(), first.rows(), 0, normal, bound, size);
    }

    private void addAxial(int index, Membership set, double size) {
        if (!hasAxial.get(index) && set.offsets().length <= MOST_AXES) {
            hasAxial.set(index);
            Face.axes(set.offsets().length)
                    .flatMap(axis -> set.set().faceAlong(axis, size).stream())
                    .forEach(face -> lasting.add(new Plane(Cut.of(index, set, face), units, scratch)));
        }
    }

    private void forgetOldPlanes() {
        int surplus = planes.size() - PLANES_PER_VARIABLE * units.length - SPARE_PLANES;
        if (surplus > 0) {
            Set<Plane> active = new HashSet<>(projection.active());
            planes.subList(0, surplus).removeIf(plane -> !active.contains(plane));
        }
    }

    /** Keeps the planes that are broken most: enough to fix every variable twice over. */
    private final class Worst {
        private record Broken(Plane plane, double excess) {}

        private final PriorityQueue<Broken> queue = new PriorityQueue<>(Comparator.comparingDouble(Broken::excess));
        private final double floor = floor();

        /** Returns whether the cut is broken. */
        boolean offer(Cut cut) {
            Plane plane = new Plane(cut, units, scratch);
            double excess = plane.excess(projection.point());
            if (!(excess > tolerance * (plane.size(projection.point()) + floor))) {
                return false;
            }
            firstDistance = planes.isEmpty() ? Math.max(firstDistance, excess) : firstDistance;
            queue.add(new Broken(plane, excess));
            if (queue.size() > 2 * units.length + SPARE_PLANES) {
                queue.remove();
            }
            return true;
        }

        List<Plane> planes() {
            return queue.stream().map(Broken::plane).toList();
        }
    }
}
