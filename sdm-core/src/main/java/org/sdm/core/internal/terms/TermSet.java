package org.sdm.core.internal.terms;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.sdm.api.BlockTerms;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.RowTerms;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.core.internal.checkpoint.Ledger;
import org.sdm.core.internal.iterate.Movable;
import org.sdm.core.internal.iterate.Point;
import org.sdm.core.internal.iterate.Preconditioner;
import org.sdm.core.internal.math.Workers;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.PrimalDual;
import org.sdm.spi.TermFacts;

/** All of a problem's terms, numbered through the families. A disjoint family has one number. */
public final class TermSet implements TermFacts {
    private static final int SAMPLED_ROWS = 64;

    private final Family[] families;
    private final int[] firstTerm;
    private final double[] costs;
    private final double entries;
    private final double[][] duals;
    private final boolean[] batched;
    private final boolean canSettle;
    private final Workers workers;

    /** The threads that each family may use. */
    private final Workers[] workersOf;

    /** Prepares the problem's terms, with all duals 0. */
    public TermSet(Problem problem) {
        this(problem, Workers.NONE);
    }

    /** Does the same, for passes and disjoint families on threads. */
    public TermSet(Problem problem, Workers workers) {
        this(problem.terms().stream().map(TermSet::familyOf).toList(), workers);
    }

    /** Takes families that only a loop will use. */
    public TermSet(List<? extends Family> given, Workers workers) {
        this.workers = workers;
        batched = new boolean[given.size()];
        families = given.toArray(Family[]::new);
        workersOf = given.stream()
                .map(family -> workers.areSeveral() && family.disjoint && family.overlaps() ? Workers.NONE : workers)
                .toArray(Workers[]::new);
        duals = given.stream().map(family -> family.duals).toArray(double[][]::new);
        entries = given.stream().mapToDouble(family -> family.rows.nonzeros()).sum();
        canSettle = given.stream().anyMatch(family -> !family.disjoint);
        costs = new double[families.length];
        firstTerm = new int[families.length + 1];
        for (int f = 0; f < families.length; f++) {
            int size = families[f].squaredNorms.length;
            batched[f] = families[f].disjoint
                    && families[f] instanceof Batched
                    && coversMuch(families[f].rows.nonzeros(), families[f].rows);
            firstTerm[f + 1] = firstTerm[f] + (families[f].disjoint ? 1 : size);
            for (int j = 0; j < size; j++) {
                costs[f] += families[f].cost(j);
            }
        }
    }

    /** Prepares the problem's terms, which must be equalities, to keep only the sums of their duals. */
    public static TermSet dualFree(Problem problem) {
        return new TermSet(problem.terms().stream().map(DualFreeFamily::of).toList(), Workers.NONE);
    }

    /** Prepares one family. */
    public static TermSet of(Terms terms) {
        return new TermSet(List.of(familyOf(terms)), Workers.NONE);
    }

    private static Family familyOf(Terms terms) {
        if (terms instanceof Constraints constraints) {
            return new ConstraintFamily(constraints);
        }
        return terms instanceof RowTerms rowTerms
                ? KinkFamily.orGeneral(rowTerms)
                : new BlockFamily((BlockTerms) terms);
    }

    /** Makes the steps fit an iterate with this preconditioner. Measurements stay as they are. */
    public void precondition(Preconditioner preconditioner) {
        for (Family family : families) {
            family.precondition(preconditioner);
        }
    }

    /** Takes the step on one term, and returns ‖A_j‖²·‖Δβ_j‖². */
    public double step(int term, double theta, Movable x) {
        int f = familyIndex(term);
        Family family = families[f];
        if (!family.disjoint) {
            return family.step(term - firstTerm[f], theta, x);
        }
        return stepDisjoint(f, theta, x);
    }

    private double stepDisjoint(int f, double theta, Movable x) {
        Family family = families[f];
        double moved = 0;
        if (batched[f]
                && x instanceof Point point
                && !point.isPreconditioned()
                && point.repaysOpening(family.rows.nonzeros())) {
            Point.Open open = point.open();
            for (double part :
                    workersOf[f].map(family.squaredNorms.length, costs[f], 0, (from, to) -> ((Batched) family)
                            .stepTogether(from, to, theta, open))) {
                moved += part;
            }
            return moved;
        }
        for (int j = 0; j < family.squaredNorms.length; j++) {
            moved += family.step(j, theta, x);
        }
        return moved;
    }

    private int familyIndex(int term) {
        if (families.length == 1) {
            return 0;
        }
        int low = 0;
        int high = families.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (firstTerm[middle] <= term) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Returns whether the term's dual would stay as it is if x moved by up to {@code margin}. */
    public boolean isSettled(int term, double margin) {
        int f = familyIndex(term);
        return !families[f].disjoint && families[f].isSettled(term - firstTerm[f], margin);
    }

    /** Returns roughly how many multiply-adds a step on the term takes. */
    public double cost(int term) {
        int f = familyIndex(term);
        return families[f].disjoint ? costs[f] : families[f].cost(term - firstTerm[f]);
    }

    /** Returns whether any term can be left out, as a family of disjoint terms never is. */
    public boolean canSettle() {
        return canSettle;
    }

    /** Returns whether all terms are disjoint families, which on average fill a batch and cover much of x. */
    public boolean isSweptInSets() {
        return families.length > 0
                && !canSettle
                && members() >= (long) Family.BATCH * families.length
                && coversMuch(entries / families.length, families[0].rows);
    }

    /** Opening the iterate costs O(d), which only a family that covers much of it repays. */
    private static boolean coversMuch(double entries, Rows rows) {
        return 8 * entries >= rows.columns();
    }

    /**
     * The terms that screening has kept.
     *
     * @param count how many there are
     * @param cost roughly how many multiply-adds a pass over them takes
     */
    public record Kept(int count, double cost) {}

    /** Moves those of the first terms, which are in increasing order, that are not settled to the front. */
    public Kept dropSettled(int[] terms, int count, double margin) {
        int kept = 0;
        double cost = 0;
        for (int f = 0, i = 0; f < families.length; f++) {
            Family family = families[f];
            for (int first = firstTerm[f], end = firstTerm[f + 1]; i < count && terms[i] < end; i++) {
                if (family.disjoint || !family.isSettled(terms[i] - first, margin)) {
                    cost += family.disjoint ? costs[f] : family.cost(terms[i] - first);
                    terms[kept++] = terms[i];
                }
            }
        }
        return new Kept(kept, cost);
    }

    /** Returns the largest |a·move| / ‖a‖ among some evenly spread row terms. */
    public double largestChange(double[] move) {
        double largest = 0;
        for (Family family : families) {
            int size = family instanceof ScalarFamily && !family.disjoint ? family.squaredNorms.length : 0;
            for (int j = 0; j < size; j += Math.max(1, size / SAMPLED_ROWS)) {
                double change = Math.abs(family.rows.dot(j, move));
                largest = Math.max(largest, Vectors.ratio(change, Math.sqrt(family.squaredNorms[j])));
            }
        }
        return largest;
    }

    /** Returns the number of the f-th family's first term, or of all terms when f is the number of families. */
    public int firstTerm(int f) {
        return firstTerm[f];
    }

    /** Returns the f-th family. */
    public Family family(int f) {
        return families[f];
    }

    /** Returns the threads that passes run on. */
    public Workers workers() {
        return workers;
    }

    /** Saves or restores the duals, and whatever else the families remember. */
    public void exchange(Ledger ledger) {
        for (int f = 0; f < families.length; f++) {
            families[f].exchange(ledger.part(Integer.toString(f)));
        }
    }

    /** Returns the live duals, by family. */
    public double[][] duals() {
        return duals;
    }

    /** Adds every term's share of the certificate, and returns the families that add to the objective there. */
    public BitSet measure(PrimalDual point, Tally tally) {
        BitSet valued = new BitSet();
        for (int f = 0; f < families.length; f++) {
            double before = tally.value;
            tally.value = 0;
            Measurable family = (Measurable) families[f];
            double[] beta = point.duals()[f];
            tally.addAll(
                    families[f].squaredNorms.length,
                    costs[f],
                    families[f].disjoint && family instanceof Batched,
                    workersOf[f],
                    (from, to, part) -> family.measure(from, to, point.x(), beta, part));
            valued.set(f, tally.value != 0);
            tally.value += before;
        }
        return valued;
    }

    /** Lets every row term see x. */
    public void observe(double[] x) {
        for (Family family : families) {
            if (family instanceof ScalarFamily rows) {
                rows.observe(x);
            }
        }
    }

    /** Returns y = Σ A_jᵀβ_j for the live duals. */
    public double[] dualSum(int variables) {
        double[] y = new double[variables];
        for (Family family : families) {
            family.addDualSum(y);
        }
        return y;
    }

    /** Returns √(Σ ‖A_j‖²·‖β_j − other_j‖²), with the norms that the steps use. */
    public double dualDistance(double[][] beta, double[][] other) {
        double sum = 0;
        for (int f = 0; f < families.length; f++) {
            sum += families[f].squaredDistance(beta[f], other[f], families[f].stepNorms);
        }
        return Math.sqrt(sum);
    }

    /** Returns √(Σ ‖A_j‖²·‖β_j‖²) over one family. */
    public double dualNorm(int f, double[] beta) {
        return Math.sqrt(families[f].squaredSize(beta));
    }

    /** Returns how much the terms' values can change in all as x moves this far, leaving out those with no bound on that. */
    public double sensitivity(double distance) {
        double sum = 0;
        for (Family family : families) {
            sum += ((Measurable) family).sensitivity(distance);
        }
        return sum;
    }

    /** Returns the sum of the terms' finite values at x = 0. */
    public double valueAtOrigin() {
        return Arrays.stream(families)
                .mapToDouble(family -> ((Measurable) family).valueAtOrigin())
                .sum();
    }

    /** Returns the norm of the distances from 0 at which the terms start to act: a guess at the size of x. */
    public double typicalDistance() {
        double sum = 0;
        for (Family family : families) {
            for (int j = 0; j < family.squaredNorms.length; j++) {
                double threshold = ((Measurable) family).threshold(j);
                sum += family.squaredNorms[j] > 0 ? threshold * threshold / family.squaredNorms[j] : 0;
            }
        }
        return Math.sqrt(sum);
    }

    /** Returns the number of terms, counting each one of a disjoint family. */
    public long members() {
        long members = 0;
        for (Family family : families) {
            members += family.squaredNorms.length;
        }
        return members;
    }

    /** Returns the number of matrix entries in all terms. */
    public double entries() {
        return entries;
    }

    /** Returns roughly how many multiply-adds a pass over all terms takes. */
    public double passCost() {
        return Arrays.stream(costs).sum();
    }

    @Override
    public int count() {
        return firstTerm[families.length];
    }

    @Override
    public double norm(int term) {
        return Math.sqrt(largest(term, (family, j) -> family.squaredNorms[j]));
    }

    @Override
    public double smoothness(int term) {
        return largest(
                term,
                (family, j) ->
                        family.squaredNorms[j] == 0 ? 0 : family.squaredNorms[j] * ((Measurable) family).smoothness(j));
    }

    private double largest(int term, ToDoubleBiFunction<Family, Integer> property) {
        int f = familyIndex(term);
        IntStream members = families[f].disjoint
                ? IntStream.range(0, families[f].squaredNorms.length)
                : IntStream.of(term - firstTerm[f]);
        return members.mapToDouble(j -> property.applyAsDouble(families[f], j))
                .max()
                .orElse(0);
    }
}
