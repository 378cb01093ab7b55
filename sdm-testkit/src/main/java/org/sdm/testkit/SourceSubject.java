package org.sdm.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.sdm.api.Cuts;

/** The checks of {@link TermSourceContract}. */
final class SourceSubject extends Subject {
    private static final int POINTS = 140;
    // Far above the rounding of a short sum, and far below any tolerance in use.
    private static final double SLACK = 1e-9;
    // Enough to bring a distance of 10³ down to rounding.
    private static final int BISECTIONS = 64;

    private final TermSourceContract.Case given;
    private final List<double[]> points = new ArrayList<>();

    SourceSubject(TermSourceContract.Case given) {
        super(given.name());
        this.given = given;
        RandomGenerator random = new SplittableRandom(1);
        for (int p = 0; p < POINTS; p++) {
            points.add(Vectors.plus(
                    given.inside(), Math.pow(10, p % 7 - 3), Vectors.gaussian(given.inside().length, 1, random)));
        }
    }

    private record Cut(double[] row, double upper, double violation) {
        double excess(double[] x) {
            return Vectors.dot(row, x) - upper;
        }

        @Override
        public String toString() {
            return Arrays.toString(row) + " x <= " + upper;
        }
    }

    void validity() {
        require(
                isFeasible(given.inside()),
                "the case's point or measure is wrong",
                "the point %s is not feasible",
                Arrays.toString(given.inside()));
        List<double[]> feasible = Stream.concat(
                        Stream.of(given.inside()), points.stream().map(this::lastFeasibleTowards))
                .toList();
        for (double[] x : points) {
            for (Cut cut : ask(x.clone())) {
                for (double[] allowed : feasible) {
                    require(
                            cut.excess(allowed)
                                    <= SLACK * (Math.abs(cut.upper) + Vectors.norm(cut.row) * Vectors.norm(allowed)),
                            "a wrong sign, bound or subgradient, or a set that is not convex",
                            "the cut %s removes the feasible point %s",
                            cut,
                            allowed);
                }
            }
        }
    }

    private boolean isFeasible(double[] x) {
        return given.violation().applyAsDouble(x) <= 0;
    }

    private double[] lastFeasibleTowards(double[] point) {
        double[] in = given.inside();
        double[] out = point;
        for (int b = 0; b < BISECTIONS; b++) {
            double[] middle = Vectors.plus(in, 0.5, Vectors.minus(out, in));
            boolean feasible = isFeasible(middle);
            in = feasible ? middle : in;
            out = feasible ? out : middle;
        }
        return in;
    }

    void completeness() {
        require(
                !points.stream().allMatch(this::isFeasible),
                "the case's set is too wide",
                "no random point breaks a constraint");
        for (double[] x : points) {
            double expected = Math.max(0, given.violation().applyAsDouble(x));
            Optional<Cut> worst = ask(x.clone()).stream().max(Comparator.comparingDouble(Cut::violation));
            double found = Math.max(0, worst.map(Cut::violation).orElse(0.0));
            require(
                    Math.abs(found - expected) <= SLACK * (1 + expected),
                    "the search skips constraints, or ends at the first broken one",
                    "the worst violation offered is %s, not %s, at %s",
                    found,
                    expected,
                    x);
            worst.filter(cut -> cut.violation > SLACK)
                    .ifPresent(cut -> require(
                            cut.excess(x) > 0,
                            "the cut is not the tangent at x",
                            "the cut %s does not remove %s",
                            cut,
                            x));
        }
    }

    void repeatability() {
        List<String> first = points.stream().map(x -> ask(x.clone()).toString()).toList();
        for (int p = POINTS - 1; p >= 0; p--) {
            double[] x = points.get(p).clone();
            require(
                    ask(x).toString().equals(first.get(p)),
                    "the source remembers earlier calls, or is random",
                    "the cuts differ when asked again at %s",
                    Arrays.toString(x));
            require(Arrays.equals(x, points.get(p)), "x is used as scratch space", "x was changed");
        }
    }

    private List<Cut> ask(double[] x) {
        List<Cut> cuts = new ArrayList<>();
        given.source().separate(x, new Cuts() {
            @Override
            public void atMost(int[] columns, double[] values, double upper) {
                atMost(columns, values, upper, (Vectors.dot(row(columns, values), x) - upper) / (1 + Math.abs(upper)));
            }

            @Override
            public void atMost(int[] columns, double[] values, double upper, double violation) {
                cuts.add(new Cut(row(columns, values), upper, violation));
            }
        });
        return cuts;
    }

    private double[] row(int[] columns, double[] values) {
        double[] row = new double[given.inside().length];
        require(
                columns.length == values.length && Arrays.stream(columns).allMatch(k -> k >= 0 && k < row.length),
                "columns count from 0",
                "a cut has the columns %s for the values %s",
                Arrays.toString(columns),
                values);
        for (int e = 0; e < columns.length; e++) {
            row[columns[e]] += values[e];
        }
        return row;
    }
}
