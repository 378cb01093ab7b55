package org.sdm.bench.harness;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A solver that holds one problem in memory. Equal tolerances should give equal answers, so seeds are fixed. */
public interface Contender extends AutoCloseable {
    /** The solver and its version, for the table. */
    String name();

    /** The stopping tolerances to try, in the solver's own sense, loosest first. At least one. */
    List<Double> ladder();

    /** Solves from scratch. The contender keeps the clock, so that it can leave out reading and transport. */
    Run solve(double tolerance) throws IOException;

    /** Solves likewise, but gives up after this long if it can. It then returns nothing, and solves no more. */
    default Optional<Run> solveWithin(double tolerance, double seconds) throws IOException {
        return Optional.of(solve(tolerance));
    }

    /** Whether it gets faster as it runs, as code in this JVM does. */
    default boolean needsWarmUp() {
        return false;
    }

    @Override
    default void close() throws IOException {}

    /** An answer, the wall-clock time that solving took, and whether the solver calls the problem infeasible. */
    record Run(double[] x, double seconds, boolean infeasible) {
        /** The word that a process answers with, in place of x, for an infeasible problem. */
        public static final String INFEASIBLE = "infeasible";

        /** An answer that is no verdict. */
        public Run(double[] x, double seconds) {
            this(x, seconds, false);
        }

        /** Reads a line that holds the seconds and then x or {@link #INFEASIBLE}, separated by spaces. */
        public static Run parse(String line) {
            String[] words = line.split(" ");
            boolean infeasible = words[words.length - 1].equals(INFEASIBLE);
            double[] x = Arrays.stream(words, 1, infeasible ? 1 : words.length)
                    .mapToDouble(
                            word -> word.equals("nan") || word.endsWith("inf") ? Double.NaN : Double.parseDouble(word))
                    .toArray();
            return new Run(x, Double.parseDouble(words[0]), infeasible);
        }

        /** Times a solver in this JVM, which is spared the garbage of earlier runs. */
        public static Run timed(Supplier<double[]> solver) {
            System.gc();
            long start = System.nanoTime();
            double[] x = solver.get();
            return new Run(x, (System.nanoTime() - start) / 1e9);
        }
    }
}
