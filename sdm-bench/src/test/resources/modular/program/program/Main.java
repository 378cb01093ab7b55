package program;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.sdm.api.BlockTerms;
import org.sdm.api.Choice;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.rows.Rows;
import org.sdm.core.Plugins;
import org.sdm.core.Solver;
import org.sdm.core.wiring.Wiring;
import org.sdm.spi.Schedule;

/** Names no module of plugins, so those must be found as services. */
public final class Main {
    public static void main(String[] args) {
        System.out.println(Solver.class.getModule().getName() + " " + Solver.version());

        Plugins plugins = Plugins.discover().withFolder(Path.of(args[0]));
        Problem disc = near(plugins, "l2-ball:radius=1");
        System.out.println("built-in plugin: " + text(Solver.create().solve(disc)));
        Result vertex = Solver.create().solve(Problem.builder(2)
                .linear(-1, -1)
                .terms(Constraints.atMost(Rows.dense(new double[][] {{1, 2}, {3, 1}, {-1, -3}}), 4, 7, 1))
                .build());
        System.out.println("finisher: " + vertex.provenance().plugins().get("finisher") + ", which factored: "
                + (vertex.work().factorizations() > 0));
        System.out.println("plugin from a folder: " + text(Solver.create().solve(near(plugins, "outside"))));

        Wiring wiring = Wiring.of(binder -> binder.bind(Schedule.class).toInstance(new Half()));
        Result wired = Solver.builder().wiring(wiring).build().solve(disc);
        System.out.println("Guice module: " + text(wired) + " by "
                + wired.provenance().plugins().get("schedule"));

        double[] ones = new double[64];
        Arrays.fill(ones, 1);
        double[][] matrix = new double[64][];
        Arrays.fill(matrix, ones);
        Rows rows = Rows.dense(matrix);
        Module vector = ModuleLayer.boot().findModule("jdk.incubator.vector").orElseThrow();
        double sum = 0;
        // The Vector API is loaded only once a process has done enough work.
        for (int use = 0; use < 1_000_000_000 && !Rows.class.getModule().canRead(vector); use++) {
            sum = rows.dot(63, ones);
        }
        System.out.println("long row: " + sum + ", reading the Vector API: "
                + Rows.class.getModule().canRead(vector));
    }

    private static Problem near(Plugins plugins, String operator) {
        return Problem.builder(2)
                .squaredDistance(3, 4)
                .terms(BlockTerms.whole(2, plugins.prox(Choice.parse(operator))))
                .build();
    }

    private static String text(Result result) {
        return String.format(Locale.ROOT, "%s %.2f %.2f", result.status(), result.x()[0], result.x()[1]);
    }

    private static final class Half implements Schedule {
        @Override
        public double step(long iteration, int sampledTerms) {
            return 0.5;
        }
    }
}
