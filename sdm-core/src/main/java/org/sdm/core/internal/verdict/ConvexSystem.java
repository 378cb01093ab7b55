package org.sdm.core.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdm.internal.numerics.Vectors;

/**
 * Linear constraints, bounds and convex sets on one vector.
 *
 * @param linear the constraints and bounds
 * @param sets the rest
 * @param clues faces of the sets to start from
 */
record ConvexSystem(LinearSystem linear, List<Membership> sets, List<Cut> clues) {
    // Up to this many variables a dense factorization costs next to nothing, and it is the more accurate.
    private static final int FEW_VARIABLES = 50;
    // From this many on, a conflict of the linear part alone is found sooner without the sets.
    private static final int MANY_VARIABLES = 150;

    ConvexSystem(LinearSystem linear, List<Membership> sets) {
        this(linear, sets, List.of());
    }

    /** Adds a face for each set that has duals. Where there is a conflict, a run's duals grow along its proof. */
    ConvexSystem withCluesFrom(double[][] duals) {
        List<Cut> faces = new ArrayList<>();
        for (int s = 0; s < sets.size(); s++) {
            Membership set = sets.get(s);
            int end = set.start() + set.offsets().length;
            if (set.family() < duals.length && end <= duals[set.family()].length) {
                double[] dual = Arrays.copyOfRange(duals[set.family()], set.start(), end);
                double length = Vectors.norm(dual);
                Optional<Face> face = length > 0 && Double.isFinite(length)
                        ? set.set().faceAlong(Far.times(1 / length, dual), 1)
                        : Optional.empty();
                if (face.isPresent()) {
                    faces.add(Cut.of(s, set, face.get()));
                }
            }
        }
        return new ConvexSystem(linear, sets, faces);
    }

    int width() {
        return linear.lower().length;
    }

    /** Looks for a solution or a refutation, by cutting planes or by sparse Newton steps on the linear part. */
    Finding search(Means meter) {
        if (width() <= (sets.isEmpty() ? FEW_VARIABLES : MANY_VARIABLES)) {
            Finding dense = new CuttingPlanes(this, meter).search();
            return dense.point().isPresent() || dense.refutation().isPresent()
                    ? dense
                    : new Finding(
                            Optional.empty(), PhaseOne.search(linear, meter).refutation());
        }
        Finding sparse = PhaseOne.search(linear, meter);
        return sets.isEmpty() || sparse.refutation().isPresent() ? sparse : new CuttingPlanes(this, meter).search();
    }
}
