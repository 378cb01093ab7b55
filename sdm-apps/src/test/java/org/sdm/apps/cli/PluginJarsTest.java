package org.sdm.apps.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.sdm.core.Plugins;
import org.sdm.spi.Plugin;

/** Builds plugin jars, sound and broken, and loads them as a user would. */
class PluginJarsTest extends CommandFixture {
    private static final String SERVICES = "META-INF/services/org.sdm.spi.LossProvider";
    private static final String FIT = "fit examples/sales.csv --loss mine";

    @Test
    void aLossIsSelectedByItsIdOnEveryKindOfCommand() throws IOException {
        jar("a.jar", provider("Mine", "mine", "", ""));
        write("line.csv", "x,y", "0,1", "1,3", "2,5");
        assertThat(withPlugins("plugins").exits(0).out()).contains("mine");
        assertThat(withPlugins("fit line.csv --loss mine").exits(0).out()).contains("optimal");
        withPlugins("compare fit line.csv --loss mine --oracle gd,saga").exits(0);
        withPlugins("plugins --plugins " + plugins().resolve(".")).exits(0);
        sdm("fit line.csv --loss mine").exits(2);
    }

    @Test
    void aLossWithOnlyLocalCurvatureBringsItsLinkAndItsRange() throws IOException {
        jar("a.jar", listed(compile("Mine", """
                import org.sdm.api.*;
                import org.sdm.spi.*;
                public class Mine extends LossProvider implements Loss {
                    public Mine() { super("mine", "y/mean + mean/y"); }
                    public Loss create(Arguments arguments) { return this; }
                    public double value(double s, double y) { return y * Math.exp(-s) + Math.exp(s) / y; }
                    public double derivative(double s, double y) { return Math.exp(s) / y - y * Math.exp(-s); }
                    public double prediction(double s) { return Math.exp(s); }
                    public void checkTarget(double y) {
                        if (y <= 0) throw new IllegalArgumentException("mine needs positive targets");
                    }
                }
                """), "Mine"));
        // For two targets the best mean is their geometric one, where the loss is 2 + 1/2.
        write("pairs.csv", "x,y", "0,1", "0,4", "1,300", "1,1200");
        withPlugins("fit pairs.csv --loss mine --tol 1e-12 --out model.json").exits(0);
        Run predicted = withPlugins("predict model.json pairs.csv").exits(0);
        assertThat(predicted.out().lines().mapToDouble(Double::parseDouble).toArray())
                .containsExactly(new double[] {2, 2, 600, 600}, within(1e-2));
        assertThat(predicted.err()).contains("mean loss 2.5,");
        sdm("predict model.json pairs.csv").isRefused("model.json", "mine", "--plugins");
        write("zero.csv", "x,y", "0,1", "1,0");
        withPlugins("fit zero.csv --loss mine").isRefused("zero.csv, line 3", "mine needs positive targets");
    }

    @Test
    void theInstallationsFolderNeedsNoFlag() throws IOException {
        System.setProperty("sdm.plugins", plugins().toString());
        try {
            assertThat(sdm("plugins").exits(0).out()).doesNotContain(" mine ");
            jar("a.jar", provider("Mine", "mine", "", ""));
            assertThat(sdm("plugins").exits(0).out()).contains(" mine ");
        } finally {
            System.clearProperty("sdm.plugins");
        }
    }

    @Test
    void twoPluginsKeepTheirOwnVersionsOfALibrary() throws IOException {
        for (String name : new String[] {"one", "two"}) {
            Path library = compile("Library", "public class Library { public static String id = \"" + name + "\"; }");
            jar(name + "/library.jar", library);
            jar(name + "/plugin.jar", listed(compile("Mine", source("Mine", "Library.id", "", ""), library), "Mine"));
        }
        assertThat(Plugins.of().withFolder(plugins()).all())
                .extracting(Plugin::id)
                .containsExactly("one", "two");
    }

    @Test
    void theHostsOtherClassesAreHidden() throws IOException {
        jar("a.jar", provider("Mine", "mine", "org.sdm.core.Solver.version();", ""));
        assertRefused("plugins", "a.jar", "org/sdm/core/Solver is missing", "only the JDK and sdm-api");
    }

    @Test
    void aRepeatedIdNamesBothJars() throws IOException {
        Path classes = provider("Mine", "mine", "", "");
        jar("a.jar", classes);
        jar("b c+.jar", classes);
        assertRefused("plugins", "loss id 'mine'", "a.jar", "b c+.jar");
    }

    @Test
    void anOutsidePluginKeepsABuiltInIdButDoesNotBecomeTheDefault() throws IOException {
        jar("a.jar", provider("Mine", "squared", "", ""));
        write("line.csv", "x,y", "0,0", "1,2", "2,1");
        // The best line leaves the residuals −½, 1 and −½, whose mean square is ½.
        JsonNode named = withPlugins("fit line.csv --loss squared --json").optimal();
        assertThat(named.get("objective").doubleValue()).isCloseTo(1 + 0.5, within(1e-5));
        assertThat(Run.texts(named.get("notes")))
                .anyMatch(note -> note.matches(".*loss id 'squared'.*Mine.*a\\.jar.*"));
        assertThat(withPlugins("fit line.csv --json").optimal().get("objective").doubleValue())
                .isCloseTo(0.5 / 2, within(1e-6));
        assertThat(withPlugins("fit line.csv --loss squared").out()).containsPattern("note +the loss id 'squared'");
        assertThat(withPlugins("plugins").exits(0).err()).contains("note: the loss id 'squared'");
    }

    @Test
    void anEstimatorThatReturnsZeroWinsNoComparison() throws IOException {
        Path classes = compile("Zero", """
                import java.util.Optional;
                import org.sdm.api.*;
                import org.sdm.spi.*;
                public class Zero extends OracleProvider implements Oracle {
                    public Zero() { super("zero", "estimates nothing"); }
                    public Optional<String> misfit(Problem problem) { return Optional.empty(); }
                    public Oracle create(Problem problem, Arguments arguments) { return this; }
                    public void begin(Sweep sweep, Iterate x) {}
                    public void estimate(Iterate x) {}
                    public double maxStep(int terms) { return 0.1; }
                    public double epochCost() { return 1; }
                }
                """);
        Files.move(listed(classes, "Zero").resolve(SERVICES), classes.resolve(SERVICES.replace("Loss", "Oracle")));
        jar("a.jar", classes);
        for (String flags : List.of("", "--l2 0.1", "--l1 0.1", "--constraints examples/sales-rules.txt")) {
            JsonNode runs = withPlugins(
                            "compare fit examples/sales.csv --oracle zero,saga --max-passes 5000 --json " + flags)
                    .exits(0)
                    .json()
                    .get("runs");
            assertThat(runs.findValuesAsText("status")).as(flags).containsExactly("pass-limit", "optimal");
            assertThat(runs.at("/0/objective").doubleValue())
                    .as(flags)
                    .isGreaterThan(2 * runs.at("/1/objective").doubleValue());
        }
    }

    @Test
    void aProviderThatThrowsIsNamed() throws IOException {
        String failure = "if (true) throw new IllegalStateException(\"no licence\");";
        jar("a.jar", provider("Mine", "mine", failure, ""));
        assertRefused("plugins", "a.jar", "Mine", "no licence");
        jar("a.jar", provider("Mine", "mine", "", failure));
        assertRefused(FIT, "a.jar", "no licence");
    }

    @Test
    void aNewerApiInTheManifestIsRefused() throws IOException {
        Path classes = provider("Mine", "mine", "", "");
        jar("a.jar", classes, "SDM-Api-Version: " + Plugin.API_VERSION);
        withPlugins("plugins").exits(0);
        jar("a.jar", classes, "SDM-Api-Version: 99");
        assertRefused("plugins", "a.jar", "newer api 99", "has api " + Plugin.API_VERSION);
        jar("a.jar", classes, "SDM-Api-Version: new");
        assertRefused("plugins", "a.jar", "not a whole number");
    }

    @Test
    void aCallToANewerApiIsRefusedWheneverItHappens() throws IOException {
        Path future = compile("Sweep", "package org.sdm.spi; public class Sweep { public static void later() {} }");
        jar("a.jar", listed(compile("Mine", source("Mine", "\"mine\"", "Sweep.later();", ""), future), "Mine"));
        assertRefused("plugins", "a.jar", "newer", "Sweep.later");
        jar("a.jar", listed(compile("Mine", source("Mine", "\"mine\"", "", "Sweep.later();"), future), "Mine"));
        assertRefused(FIT, "a.jar", "newer", "Sweep.later");

        // A schedule is made inside Guice, which wraps what it throws.
        Path schedule = compile("Late", """
                import org.sdm.spi.*;
                public class Late extends ScheduleProvider {
                    public Late() { super("late", "too new"); }
                    public Schedule create(StepFacts facts, Arguments arguments) { Sweep.later(); return null; }
                }
                """, future);
        Files.move(listed(schedule, "Late").resolve(SERVICES), schedule.resolve(SERVICES.replace("Loss", "Schedule")));
        jar("a.jar", schedule);
        assertRefused("svm examples/points.libsvm --schedule late", "a.jar", "newer", "Sweep.later");
    }

    @Test
    void lostServiceFilesAreFound() throws IOException {
        Path classes = provider("Mine", "mine", "", "");
        Files.delete(classes.resolve(SERVICES));
        jar("a.jar", classes);
        assertRefused("plugins", "a.jar", SERVICES + " does not list Mine");

        Path unmerged = provider("Other", "other", "", "");
        Files.copy(classes.resolve("Mine.class"), unmerged.resolve("Mine.class"));
        jar("a.jar", unmerged);
        assertRefused("plugins", "a.jar", "does not list Mine.", "fat jar");

        jar("a.jar", listed(classes, "Misspelt"));
        assertRefused("plugins", "a.jar", "Misspelt not found");
    }

    @Test
    void whatIsNoPluginIsRefused() throws IOException {
        assertRefused("plugins", "no such folder");
        jar("a.jar", compile("Library", "class Library {}"));
        assertRefused("plugins", "a.jar", "no provider");
        write("plugins/a.jar", "text");
        assertRefused("plugins", "a.jar", "not a readable jar");
        assertThat(sdm("plugins --plugins plugins/a.jar").exits(2).err()).contains("not a folder");
    }

    private Path plugins() {
        return folder.resolve("plugins");
    }

    private Run withPlugins(String command) {
        return sdm(command + " --plugins " + plugins());
    }

    private void assertRefused(String command, String... phrases) {
        String error = withPlugins(command).exits(2).err();
        assertThat(error).contains(phrases).hasLineCount(1);
    }

    private Path provider(String name, String id, String constructing, String creating) throws IOException {
        return listed(compile(name, source(name, '"' + id + '"', constructing, creating)), name);
    }

    private static String source(String name, String id, String constructing, String creating) {
        return """
                import org.sdm.api.*;
                import org.sdm.spi.*;
                public class %1$s extends LossProvider implements Loss {
                    public %1$s() { super(%2$s, "a square"); %3$s }
                    public Loss create(Arguments arguments) { %4$s return this; }
                    public double value(double s, double y) { return 1 + (s - y) * (s - y); }
                    public double derivative(double s, double y) { return 2 * (s - y); }
                    public double smoothness() { return 2; }
                }
                """.formatted(name, id, constructing, creating);
    }

    private static Path listed(Path classes, String provider) throws IOException {
        Files.createDirectories(classes.resolve(SERVICES).getParent());
        Files.writeString(classes.resolve(SERVICES), provider);
        return classes;
    }

    private Path compile(String name, String source) throws IOException {
        return compile(name, source, plugins());
    }

    private Path compile(String name, String source, Path library) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path file = Files.writeString(folder.resolve(name + ".java"), source);
        String classPath = library + File.pathSeparator + System.getProperty("java.class.path");
        tool("javac", "-proc:none", "-implicit:none", "-cp", classPath, "-d", classes.toString(), file.toString());
        return classes;
    }

    private void jar(String name, Path classes, String... manifest) throws IOException {
        Path jar = plugins().resolve(name);
        Files.createDirectories(jar.getParent());
        write("manifest.txt", manifest);
        tool("jar", "cfm", jar.toString(), folder.resolve("manifest.txt").toString(), "-C", classes.toString(), ".");
    }

    private static void tool(String name, String... arguments) {
        StringWriter log = new StringWriter();
        int status =
                ToolProvider.findFirst(name).orElseThrow().run(new PrintWriter(log), new PrintWriter(log), arguments);
        assertThat(status).as("%s", log).isZero();
    }
}
