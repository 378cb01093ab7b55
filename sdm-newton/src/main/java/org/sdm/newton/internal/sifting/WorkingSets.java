package org.sdm.newton.internal.sifting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdm.api.LinearModel;
import org.sdm.api.Problem;
import org.sdm.api.Smooth;
import org.sdm.api.SmoothFunction;
import org.sdm.api.Terms;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;
import org.sdm.spi.PrimalDual;

/** The constraints and variables that seem to matter, and the pricing that finds more of them. */
final class WorkingSets {
    // A round on this share of a matrix costs about as much as the passes that price the rest.
    private static final int FIRST_SHARE = 16;
    // At most one constraint a variable binds, and one variable a row is free. More candidates than this many times
    // that save no further round.
    private static final int MOST_PER_PARTNER = 12;
    // With fewer, the last round is hardly smaller than the whole.
    private static final int CANDIDATES_PER_PARTNER = 5;
    // Without a penalty, the first rounds go to finding columns that meet the equations at all.
    private static final int BOUNDS_PER_PENALTY = 10;
    // Fewer are not worth a round of their own.
    private static final int FEWEST = 100;
    // Each round may add this share of what it had.
    private static final double GROWTH = 0.6;
    // A violation or reduced cost counts above this share of the tolerance, relative to x or to the gradient.
    private static final double NEGLIGIBLE = 1e-3;

    private final Problem problem;
    private final double tolerance;
    private final KinksAtZero kinks;
    private final List<Slack> slacks;
    private final List<Members> terms = new ArrayList<>();
    private final int[] batches;
    private final int batchOfVariables;
    private final Members variables;
    private final double passCost;

    /** Starts with those that cannot be left out. */
    WorkingSets(Problem problem, double tolerance) {
        this.problem = problem;
        this.tolerance = tolerance;
        kinks = new KinksAtZero(problem);
        slacks = problem.terms().stream().map(Slack::new).toList();
        List<Rows> matrices = Stream.concat(
                        problem.terms().stream().map(Terms::rows),
                        problem.smooth().map(Smooth::parts).orElse(List.of()).stream()
                                .flatMap(part ->
                                        part instanceof LinearModel model ? Stream.of(model.rows()) : Stream.empty()))
                .toList();
        passCost = matrices.stream()
                        .mapToDouble(rows -> rows.nonzeros() + 5.0 * rows.size())
                        .sum()
                + 5.0 * problem.variables();
        int[] held =
                IntStream.range(0, problem.variables()).filter(kinks::holds).toArray();
        long lasting = matrices.stream().mapToLong(Rows::size).sum();
        for (int f = 0; f < slacks.size(); f++) {
            lasting -= IntStream.range(0, problem.terms().get(f).size())
                    .filter(slacks.get(f)::mayBeSlack)
                    .count();
        }
        batchOfVariables = batch(held.length, Math.max(FEWEST, lasting));
        long droppable = matrices.stream().mapToLong(Rows::size).sum() - lasting;
        long rows =
                lasting + (isWorth(droppable, problem.variables() - held.length + batchOfVariables) ? 0 : droppable);
        boolean sparse = Arrays.stream(held).allMatch(kinks::isPenalized)
                ? isWorth(held.length, rows)
                : lasting > 0 && isWorth(held.length, BOUNDS_PER_PENALTY * rows);
        variables = new Members(problem.variables(), k -> !sparse || !kinks.holds(k));
        long free = variables.size() + (sparse ? batchOfVariables : 0);
        batches = new int[slacks.size()];
        for (int f = 0; f < batches.length; f++) {
            Slack slack = slacks.get(f);
            int size = problem.terms().get(f).size();
            long sets = IntStream.range(0, size).filter(slack::mayBeSlack).count();
            batches[f] = batch(sets, free);
            terms.add(new Members(size, j -> !slack.mayBeSlack(j) || !isWorth(sets, free)));
        }
    }

    private static int batch(long candidates, long partners) {
        return (int) Math.max(FEWEST, Math.min(candidates / FIRST_SHARE, MOST_PER_PARTNER * partners));
    }

    private static boolean isWorth(long candidates, long partners) {
        return candidates >= CANDIDATES_PER_PARTNER * Math.max(FEWEST, partners);
    }

    /** Returns whether anything is left out. */
    boolean isPartial() {
        return variables.missing() > 0 || terms.stream().anyMatch(members -> members.missing() > 0);
    }

    /** Returns the work of one pass over the whole problem. */
    double passCost() {
        return passCost;
    }

    /** Takes in the constraints nearest to binding at a guess, and the variables that are, or are nearest to being, free. */
    void startAt(PrimalDual guess) {
        for (int f = 0; f < batches.length; f++) {
            if (terms.get(f).missing() > 0) {
                terms.get(f).takeIn(slacks.get(f).excessAt(guess.x()), Double.NEGATIVE_INFINITY, batches[f]);
            }
        }
        if (variables.missing() > 0) {
            double[] gradient = gradientAt(guess, false);
            double[] sizes = Vectors.of(gradient.length, k -> Math.abs(guess.x()[k]));
            double[] sorted = IntStream.range(0, sizes.length)
                    .filter(k -> !variables.has(k))
                    .mapToDouble(k -> sizes[k])
                    .sorted()
                    .toArray();
            int taken = variables.takeIn(sizes, sorted[sorted.length - 1 - batchOfVariables * 3 / 4], batchOfVariables);
            variables.takeIn(
                    Vectors.of(gradient.length, k -> kinks.excess(k, gradient[k], false)),
                    Double.NEGATIVE_INFINITY,
                    batchOfVariables - taken);
        }
    }

    Excerpt excerpt() {
        return new Excerpt(
                problem, variables.list(), terms.stream().map(Members::list).toArray(int[][]::new));
    }

    /** Takes in the worst of what a point of the whole shows to be missing, and returns whether there was any. */
    boolean grow(PrimalDual point, boolean ray) {
        int taken = 0;
        double floor = NEGLIGIBLE * tolerance * Vectors.largest(point.x());
        for (int f = 0; f < batches.length && !ray; f++) {
            Members members = terms.get(f);
            taken += members.missing() == 0
                    ? 0
                    : members.takeIn(slacks.get(f).excessAt(point.x()), floor, most(members, batches[f]));
        }
        if (variables.missing() > 0) {
            double[] gradient = gradientAt(point, ray);

            double[] scores = Vectors.of(gradient.length, k -> kinks.excess(k, gradient[k], ray));
            taken += variables.takeIn(
                    scores, NEGLIGIBLE * tolerance * Vectors.largest(gradient), most(variables, batchOfVariables));
        }
        return taken > 0;
    }

    private static int most(Members members, int batch) {
        return (int) Math.max(batch, GROWTH * members.size());
    }

    private double[] gradientAt(PrimalDual point, boolean ray) {
        double[] gradient = Vectors.of(
                problem.variables(), k -> ray ? 0 : problem.diagonal().derivative(k, point.x()[k]));
        problem.smooth().filter(smooth -> !ray).ifPresent(smooth -> ((SmoothFunction) smooth)
                .addGradient(point.x(), gradient));
        for (int f = 0; f < point.duals().length; f++) {
            problem.terms().get(f).rows().addTransposed(point.duals()[f], gradient);
        }
        return gradient;
    }
}
