package org.sdm.apps.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.apps.cli.Statement.Part;
import org.sdm.apps.internal.io.problem.ParsedProblem;
import org.sdm.core.Solver;

/**
 * Solves random fits plainly and in disguise, and attacks the check on them. {@code -Dsdm.disguises=N} sets how many,
 * and {@code -Dsdm.first=SEED} where they start.
 */
class DisguiseTest extends CommandFixture {
    private static final int COUNT = Integer.getInteger("sdm.disguises", 200);
    private static final int FIRST = Integer.getInteger("sdm.first", 0);
    // On these, the full pass alone accepts a point that is far out, or gains by breaking a set in its small units.
    private static final int[] HARD = {2900, 3839, 4900, 5373, 5445, 5730, 14323, 16664, 20493};
    // Ten times the tolerance, since breaking a constraint within its tolerance can gain that much.
    private static final double AGREEMENT = 1e-5;
    private static final double CLEARLY_WORSE = 1e-4;

    private final Solver solver = Solver.create();
    private final List<String> falsehoods = new ArrayList<>();

    private record Ending(String status, double objective, double[] x) {}

    @Test
    void aDisguiseChangesNoVerdict() {
        List<String> unsolved = new ArrayList<>();
        int slow = 0;
        for (int seed : seeds()) {
            Disguise disguise = new Disguise(seed);
            Result plain = solve(disguise.plain, settings -> settings.withTolerance(1e-8));
            long start = System.nanoTime();
            Ending ending = solveByAnyRoute(disguise, seed);
            slow += System.nanoTime() - start > 5e9 ? 1 : 0;
            String name = "seed " + seed + " " + disguise.tricks + ": " + ending.status() + " at " + ending.objective();
            if (ending.status().equals("optimal")) {
                compare(name, disguise, plain, ending);
            } else {
                boolean drawn = seed >= FIRST && seed < FIRST + COUNT;
                (!ending.status().equals("pass-limit") ? falsehoods : drawn ? unsolved : new ArrayList<String>())
                        .add(name);
            }
        }
        unsolved.forEach(System.out::println);
        System.out.printf(
                "%d disguised problems: %d false verdicts, %d without one, %d over 5 s%n",
                COUNT, falsehoods.size(), unsolved.size(), slow);

        assertThat(falsehoods).isEmpty();
        assertThat(unsolved).hasSizeLessThanOrEqualTo(COUNT / 100);
    }

    private static int[] seeds() {
        return IntStream.concat(IntStream.range(FIRST, FIRST + COUNT), Arrays.stream(HARD))
                .toArray();
    }

    /** Each point is a feasible one of both problems, so neither may be clearly better than one called optimal. */
    private void compare(String name, Disguise disguise, Result plain, Ending ending) {
        Statement statement = disguise.disguised;
        double value = statement.value(ending.x());
        double other = disguise.factor * disguise.plain.value(plain.x());
        double slack = AGREEMENT * Math.abs(other) + statement.resolution(ending.x());
        boolean known = plain.status() == Status.OPTIMAL;
        if (!(value <= other + slack) && (known || disguise.plain.violation(plain.x()) <= 0)
                || known && value < other - slack) {
            falsehoods.add(name + ", which is " + value + " for " + other);
        }
        if (!(Math.abs(ending.objective() - statement.constant() - value)
                <= slack + 4 * Math.ulp(statement.constant()))) {
            falsehoods.add(name + ", but its x has " + value);
        }
        if (!(statement.violation(ending.x()) <= AGREEMENT)) {
            falsehoods.add(name + ", but breaks a constraint by " + statement.violation(ending.x()));
        }
    }

    @Test
    void noPoorPointIsAcceptedWhateverItsDuals() {
        int attacks = 0;
        for (int seed = FIRST; seed < FIRST + COUNT; seed++) {
            Disguise disguise = new Disguise(seed);
            Statement statement = disguise.disguised;
            Problem problem = read(statement).problem();
            Result best = solver.solve(problem, Settings.defaults().withMaxPasses(20_000));
            SplittableRandom random = new SplittableRandom(seed);
            for (double[] x :
                    best.status() == Status.OPTIMAL ? poorPoints(disguise, best.x(), random) : List.<double[]>of()) {
                for (List<double[]> duals : duals(best, random)) {
                    attacks++;
                    attack("seed " + seed + " " + disguise.tricks, statement, problem, best, x, duals);
                }
            }
        }
        System.out.printf("%d attacks: %d accepted%n", attacks, falsehoods.size());

        assertThat(attacks).isGreaterThan(COUNT);
        assertThat(falsehoods).isEmpty();
    }

    /** Only the check of the start runs, with all the work that it wants but no way to move. */
    private void attack(
            String name, Statement statement, Problem problem, Result best, double[] x, List<double[]> duals) {
        Settings settings = Settings.defaults().withPolish(false).withStart(x, duals);
        boolean[] stepped = {false};
        Result result = solver.solve(
                problem,
                settings.withMaxPasses(400)
                        .withListener(check -> stepped[0] = check.iterations() > 0)
                        .withCancellation(() -> stepped[0]));
        if (result.status() == Status.OPTIMAL
                ? isPoor(statement, result.x(), best.x())
                : result.ray().isPresent()) {
            falsehoods.add(name + ": " + result.status() + " at " + result.accuracy() + " for " + best.objective());
        }
    }

    private static boolean isPoor(Statement statement, double[] x, double[] best) {
        double least = statement.value(best);
        return !(statement.value(x) - least < CLEARLY_WORSE * Math.abs(least) + statement.resolution(best));
    }

    /** Moves ever further along a direction that is ordinary in the plain problem, and so may be nearly flat in disguise. */
    private static List<double[]> poorPoints(Disguise disguise, double[] best, SplittableRandom random) {
        double[] direction = disguise.randomDirection(random);
        List<double[]> points = new ArrayList<>();
        for (double length = 1e-6; points.isEmpty() && length < 1e3; length *= 2) {
            double[] x = along(best, length, direction);
            if (isPoor(disguise.disguised, x, best)) {
                points.add(x);
            }
        }
        points.add(along(best, Math.pow(10, random.nextInt(3, 280)), direction));
        return points;
    }

    private static double[] along(double[] x, double length, double[] direction) {
        return IntStream.range(0, x.length)
                .mapToDouble(k -> x[k] + length * direction[k])
                .toArray();
    }

    /** Returns helpful duals, wrong ones, huge ones and ones whose squares overflow. */
    private static List<List<double[]>> duals(Result best, SplittableRandom random) {
        List<DoubleUnaryOperator> changes = List.of(
                dual -> dual,
                dual -> dual * random.nextGaussian(),
                dual -> 1e17 * random.nextGaussian(),
                dual -> 1e300);
        return changes.stream()
                .limit(best.duals().isEmpty() ? 1 : changes.size())
                .map(change -> best.duals().stream()
                        .map(family -> Arrays.stream(family).map(change).toArray())
                        .toList())
                .toList();
    }

    private ParsedProblem read(Statement statement) {
        return ParsedProblem.parse(statement.asProblemFile(), Path.of("problem.yaml"), solver.plugins(), 1);
    }

    private Result solve(Statement statement, UnaryOperator<Settings> change) {
        ParsedProblem parsed = read(statement);
        return solver.solve(parsed.problem(), change.apply(parsed.settings()));
    }

    private Ending solveByAnyRoute(Disguise disguise, int seed) {
        Statement statement = disguise.disguised;
        Optional<Ending> byCommand = seed % 2 == 0 ? solveByCommand(statement) : Optional.empty();
        if (byCommand.isPresent()) {
            disguise.tricks.add("command");
            return byCommand.get();
        }
        if (seed % 4 == 0) {
            write("problem.yaml", statement.asProblemFile());
            return ending(sdm("solve problem.yaml --json"), 1, 0);
        }
        Result result = solve(statement, settings -> settings.withSeed(seed));
        return new Ending(result.status().id(), result.objective(), result.x());
    }

    /** Returns nothing if no command states the problem. */
    private Optional<Ending> solveByCommand(Statement statement) {
        Part data = statement.parts().get(0);
        int features = statement.variables() - 1;
        String loss = Map.of(
                        Formulas.SQUARED, "squared",
                        Formulas.HUBER, "huber",
                        Formulas.LOGISTIC, "logistic",
                        Formulas.QUANTILE, "quantile --quantile 0.75",
                        Formulas.HINGE, "")
                .get(data.function());
        if (loss == null || Arrays.stream(data.rows()).anyMatch(row -> Math.abs(row[features]) != 1)) {
            return Optional.empty();
        }
        double total = Arrays.stream(data.weights()).sum();
        Map<String, Double> penalties = new TreeMap<>();
        for (Part part : statement.parts().subList(1, statement.parts().size())) {
            if (!part.picksVariables() || part.function() != Formulas.L1 && part.function() != Formulas.RIDGE) {
                return Optional.empty();
            }
            penalties.merge(part.function() == Formulas.L1 ? " --l1 " : " --l2 ", part.weights()[0], Double::sum);
        }
        if (loss.isEmpty() && !penalties.keySet().equals(Set.of(" --l2 "))) {
            return Optional.empty();
        }
        writeTable(data, features);
        StringBuilder command =
                new StringBuilder(loss.isEmpty() ? "svm" : "fit").append(" data.csv --json --weights v --target y");
        double unit = loss.isEmpty() ? penalties.get(" --l2 ") : total;
        if (loss.isEmpty()) {
            command.append(" -c ").append(1 / unit);
        } else {
            command.append(" --loss ").append(loss);
            penalties.forEach((flag, weight) -> command.append(flag).append(weight / total));
        }
        return Optional.of(ending(sdm(command.toString()), unit, statement.constant()));
    }

    private void writeTable(Part data, int features) {
        boolean classifies = Disguise.CLASSIFIERS.contains(data.function().type());
        List<String> lines = new ArrayList<>();
        lines.add(IntStream.range(0, features).mapToObj(k -> "c" + k + ",").collect(Collectors.joining()) + "v,y");
        for (int i = 0; i < data.rows().length; i++) {
            double[] row = data.rows()[i];
            lines.add(IntStream.range(0, features)
                            .mapToObj(k -> row[k] * row[features] + ",")
                            .collect(Collectors.joining())
                    + data.weights()[i] + "," + (classifies ? row[features] : data.offsets()[i]));
        }
        write("data.csv", lines.toArray(String[]::new));
    }

    private static Ending ending(Run run, double unit, double constant) {
        if (run.out().isEmpty()) {
            return new Ending(run.err(), Double.NaN, new double[0]);
        }
        JsonNode result = run.json();
        DoubleStream intercept = result.has("intercept")
                ? DoubleStream.of(result.get("intercept").asDouble())
                : DoubleStream.empty();
        return new Ending(
                result.get("status").textValue(),
                unit * result.get("objective").asDouble() + constant,
                DoubleStream.concat(Arrays.stream(Run.numbers(result.get("x"))), intercept)
                        .toArray());
    }
}
