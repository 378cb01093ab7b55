package org.sdm.apps.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdm.apps.cli.console.Console;
import org.sdm.apps.cli.console.Interruption;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.core.Plugins;
import org.sdm.core.Solver;

/** What the commands tell, and where. */
class ConsoleTest extends CommandFixture {
    @Test
    void progressShowsOnlyOnATerminalAndIsRemoved() {
        assertThat(errOnTerminal("svm examples/points.libsvm"))
                .contains("\rpass ", "objective")
                .endsWith(" \r")
                .doesNotContain("\n");
        assertThat(errOnTerminal("svm examples/points.libsvm --quiet")).isEmpty();
        assertThat(sdm("svm examples/points.libsvm").err()).isEmpty();
    }

    @Test
    void theLogStaysOutOfTheResult() {
        Run run = sdm("svm examples/points.libsvm --verbose --json");
        assertThat(run.x()).hasSize(5);
        assertThat(run.err()).isNotEmpty();
    }

    @Test
    void helpListsEveryCommandAndEachHasExamples() {
        String overview = sdm("--help").exits(0).out();
        for (String name : Commands.NAMES) {
            assertThat(overview).contains("\n  " + name + " ");
            String help = sdm(name + " --help").exits(0).out();
            assertThat(help).contains("Usage: sdm " + name, "Examples:");
            assertThat(sdm("help " + name).out()).isEqualTo(help);
        }
        assertThat(sdm("--version").exits(0).out()).isEqualTo("sdm " + Solver.version() + "\n");
    }

    @Test
    void pluginsListsAllThatIsLoaded() {
        JsonNode listed = sdm("plugins --json").exits(0).json();
        assertThat(listed).hasSameSizeAs(Plugins.discover().all());
        assertThat(listed.findValuesAsText("kind")).contains("oracle", "prox", "loss", "sampling", "schedule");
        assertThat(listed).anySatisfy(plugin -> {
            assertThat(plugin.get("id").textValue()).isEqualTo("saga");
            assertThat(plugin.get("summary").textValue()).isNotBlank();
            assertThat(plugin.get("parameters").findValuesAsText("name")).contains("batch");
        });
        assertThat(sdm("plugins").exits(0).out()).contains(listed.findValuesAsText("summary"));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 6, 0",
        "-0.0, 6, 0",
        "1200, 2, 1200",
        "0.00123456, 3, 0.00123",
        "-1.26e-7, 2, -1.3e-7",
        "9999999, 3, 1e7",
        "1142271.588, 10, 1142271.588",
        "NaN, 3, unknown",
        "-Infinity, 3, -inf"
    })
    void numbersAreRoundedToSignificantDigits(double value, int digits, String text) {
        assertThat(NumberText.rounded(value, digits)).isEqualTo(text);
    }

    private String errOnTerminal(String command) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        new Cli(new Console(OutputStream.nullOutputStream(), err, true), new Interruption())
                .run(words(command).toArray(String[]::new));
        return err.toString(StandardCharsets.UTF_8);
    }
}
