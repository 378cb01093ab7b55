package org.sdm.apps.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.apps.cli.Page.Block;
import org.sdm.apps.cli.flags.ArgumentParsing;
import org.sdm.core.Solver;

/** Runs what the README, the docs and the help show. docs/contributing.md lists the kinds of block and their markers. */
class DocumentationTest extends CommandFixture {
    /** Its Java and console blocks need Spark, so sdm-spark's {@code SparkPageTest} runs them. */
    private static final String SPARK_PAGE = "docs/spark.md";

    static List<Page> pages() {
        return Page.all();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyBlockDoesWhatThePageSays(Page page) throws IOException, ReflectiveOperationException {
        assertThat(page.prose()).as("every fence is closed").doesNotContainPattern("(?m)^[ >]*(```|~~~)");
        List<String> java = new ArrayList<>();
        for (Block block : page.blocks()) {
            if (page.name().equals(SPARK_PAGE) && Set.of("java", "console").contains(block.language())) {
                continue;
            }
            if (block.language().equals("java") && block.marker().isEmpty()) {
                java.add(block.code());
                continue;
            }
            try {
                check(block);
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError(block.place() + ": " + failure.getMessage(), failure);
            }
        }
        new JavaSnippets(folder, name -> words(name).get(0)).run(java);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```\nunmarked\n```",
                "```sh\nmvn verify\n```",
                "```console\n$ ./sdm --version",
                "```console\n$ ./sdm solve examples/workshop.mps\nobjective  2401\n```",
                "```console\n$ ./sdm solve examples/workshop.mps\nobjective  2400\nstatus     optimal\n```",
                "```console\n$ ./sdm solve examples/absent.mps\n```",
                "```yaml\nvariables: 1\nterms: [no-such-set]\n```",
                "```xml\n<groupId>org.sdm</groupId><artifactId>sdm-apps</artifactId><version>0</version>\n```",
                "```mermaid\na[NoSuchClass: a step]\n```",
                "```java\ndouble two = 1; // → 2\n```",
                "```java\nResult r = Solver.create().solve(Projection.of(1).problem()); // → OPTIMAL at (2)\n```",
                "```java\nLoop hidden = null;\n```",
                "```java\norg.sdm.core.internal.loop.Loop hidden = null;\n```",
                "<!-- read by: sdm project FILE --constraints examples/shares-rules.txt -->\n```text\nwords\n```",
                "<!-- excerpt of: examples/balls.yaml -->\n```yaml\nvariables: 1\n```",
                "<!-- not run: slow -->\n```sh\n./sdm svm data --no-such-flag\n```",
                "<!-- not run: slow -->\n```sh\n.ci/absent\n```",
                "<!-- not run: slow -->\n```java\nint one = 1;\n```"
            })
    void aWrongOrUncoveredBlockFails(String text) {
        assertThatThrownBy(() -> everyBlockDoesWhatThePageSays(new Page("planted.md", text)))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void everyLinkResolves() {
        assertThat(Page.all())
                .allSatisfy(
                        page -> assertThat(page.brokenLinks()).as(page.name()).isEmpty());
        assertThat(new Page("README.md", "# A `b`\n[1](#a-b) [2](#c) [3](absent.md) [4](docs/method.md#absent)")
                        .brokenLinks())
                .containsExactly("#c", "absent.md", "docs/method.md#absent");
    }

    @Test
    void theReadmeLeadsToEveryPage() {
        String readme = Page.textOf(ROOT.resolve("README.md"));
        assertThat(Page.all())
                .filteredOn(page -> !page.name().equals("README.md"))
                .allMatch(page -> readme.contains("](" + page.name() + ")"));
    }

    @Test
    void theExamplesInTheHelpRun() {
        Stream.concat(Stream.of(""), Commands.NAMES.stream()).forEach(name -> {
            String help = sdm(name + " --help").out();
            List<String> examples = help.substring(help.indexOf("Examples:"))
                    .lines()
                    .filter(line -> line.startsWith("  sdm "))
                    .toList();
            assertThat(examples).isNotEmpty();
            examples.forEach(
                    example -> sdm(example.substring("  sdm ".length())).exits(0));
        });
    }

    @Test
    void everyFlagIsDocumented() {
        String docs = Page.all().stream().map(Page::prose).collect(Collectors.joining());
        Set<String> documented = matches("(?<=`)--[\\w-]+", docs).collect(Collectors.toSet());
        for (String name : Commands.NAMES) {
            assertThat(ArgumentParsing.parser(Commands.create(name))
                            .getCommandSpec()
                            .options())
                    .map(option -> option.longestName())
                    .isSubsetOf(documented);
        }
    }

    private void check(Block block) throws IOException {
        String[] marker = block.marker().split(": ", 2);
        switch (block.marker().isEmpty() ? block.language() : marker[0]) {
            case "console" -> runCommands(block.code());
            case "yaml" -> readSample(block.code(), "sdm solve FILE");
            case "read by" -> readSample(block.code(), marker[1]);
            case "excerpt of" ->
                assertThat(Page.textOf(ROOT.resolve(marker[1]))).containsIgnoringWhitespaces(block.code());
            // DocumentedSuitesTest and SparkPageTest parse the flags of these.
            case "sh" ->
                assertThat(block.code().lines())
                        .as("a shell block without a marker runs benchmarks")
                        .allMatch(line -> line.matches("(\\w+=\\S+ )*sdm-bench/run .*"));
            case "xml" -> checkCoordinates(block.code());
            case "mermaid" -> checkDiagram(block.code());
            case "not run", "run by" -> {
                assertThat(block.language()).as("a block that is not run here").isIn("sh", "bat", "text");
                assertThat(marker[0].equals("run by") ? ROOT.resolve(marker[1]) : ROOT)
                        .exists();
                block.code().replace("\\\n", " ").lines().forEach(this::checkWithoutRunning);
            }
            default -> throw new AssertionError("no test covers this block; see docs/contributing.md");
        }
    }

    /** A command must succeed, unless the page shows the status that it ends with. */
    private void runCommands(String block) {
        assertThat(block).startsWith("$ ./sdm ");
        for (String example : block.substring("$ ./sdm ".length()).split("(?m)^\\$ \\./sdm ")) {
            List<String> lines = example.lines().toList();
            Run run = sdm(lines.get(0));
            if (lines.stream().noneMatch(line -> line.matches("status +(?!optimal)[a-z].*"))) {
                run.exits(0);
            }
            Shown.assertAmong(
                    lines.subList(1, lines.size()),
                    (run.out() + run.err()).replace(folder + File.separator, "").replace(ROOT + File.separator, ""));
        }
    }

    /** The sample lies beside copies of the example files that it names. */
    private void readSample(String sample, String command) throws IOException {
        for (String name :
                matches("[\\w-]+\\.(csv|libsvm|txt|mtx)", sample).distinct().toList()) {
            Files.write(
                    folder.resolve(name),
                    Files.readAllBytes(ROOT.resolve("examples").resolve(name)));
        }
        write("sample.txt", sample);
        Run run = sdm(command.substring("sdm ".length()).replace("FILE", "sample.txt") + " --json");
        assertThat(run.optimal().get("warnings")).isEmpty();
    }

    private static void checkCoordinates(String xml) {
        assertThat(xml).contains("<groupId>org.sdm</groupId>", "<version>" + Solver.version() + "</version>");
        assertThat(matches("(?<=<artifactId>)[^<]+", xml))
                .isNotEmpty()
                .allMatch(module -> Files.exists(ROOT.resolve(module).resolve("pom.xml")));
    }

    /** The capitalized words in a diagram's boxes are classes. */
    private static void checkDiagram(String diagram) throws IOException {
        List<String> files = new ArrayList<>();
        for (String module : List.of("sdm-api", "sdm-core")) {
            try (Stream<Path> sources = Files.walk(ROOT.resolve(module).resolve("src/main/java"))) {
                sources.forEach(file -> files.add(file.getFileName().toString()));
            }
        }
        assertThat(matches("\\[.*?]", diagram).flatMap(box -> matches("\\b[A-Z]\\w+", box)))
                .isNotEmpty()
                .allMatch(type -> files.contains(type + ".java"));
    }

    /** The project's files that a shell line names must exist, and the flags that it gives to sdm must parse. */
    private void checkWithoutRunning(String line) {
        assertThat(matches("(?<![\\w/.-])(\\.ci|docs|examples|sdm-[a-z]+)(/[\\w./*-]+)+", line))
                .filteredOn(file -> !file.contains("/target"))
                .allMatch(file -> Files.exists(ROOT.resolve(file)));
        String commands = String.join("|", Commands.NAMES);
        matches("(?<=\\bsdm |\\.jar ) *(" + commands + ")\\b[^#|>)]*", line)
                .map(this::words)
                .forEach(words -> ArgumentParsing.parse(
                        ArgumentParsing.parser(Commands.create(words.get(0))), words.subList(1, words.size())));
    }

    private static Stream<String> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(MatchResult::group);
    }
}
