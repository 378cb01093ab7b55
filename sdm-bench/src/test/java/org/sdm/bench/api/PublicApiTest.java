package org.sdm.bench.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.core.Plugins;

/** Holds the exported packages, and the plugins' ids and parameters, to their committed listings. */
class PublicApiTest {
    private static final Path PROMISED = Path.of("src", "test", "resources", "api");
    private static final Path PRESENT = Path.of("target", "api");

    @ParameterizedTest
    @EnumSource
    void theModuleKeepsItsPromises(SdmModule module) throws IOException {
        compare(module.moduleName(), Listing.of(module));
    }

    @Test
    void thePluginsKeepTheirIdsAndParameters() throws IOException {
        compare("plugins", Listing.of(Plugins.discover().all()));
    }

    @Test
    void noSignatureShowsAHiddenType() {
        List<Class<?>> exported = Arrays.stream(SdmModule.values())
                .flatMap(module -> Listing.types(module).stream())
                .toList();
        Pattern ours = Pattern.compile("org\\.sdm(\\.[\\w$]+)+");
        List<String> shown = exported.stream()
                .flatMap(type -> Listing.of(type).stream())
                .flatMap(line -> ours.matcher(line).results().map(MatchResult::group))
                .distinct()
                .toList();

        assertThat(shown).contains("org.sdm.api.Problem$Builder");
        assertThat(Listing.without(shown, exported.stream().map(Class::getName).toList()))
                .isEmpty();
    }

    @Test
    void aTypeIsListedAsItIsDeclared() {
        assertThat(Listing.of(Map.Entry.class))
                .contains(
                        "java.util.Map$Entry: interface<K extends Object, V extends Object>",
                        "java.util.Map$Entry: abstract V setValue(V)");
        assertThat(Listing.of(java.io.FilterReader.class))
                .contains(
                        "java.io.FilterReader: is a java.io.Reader",
                        "java.io.FilterReader: protected java.io.Reader in",
                        "java.io.FilterReader: protected new(java.io.Reader)",
                        "java.io.FilterReader: long skip(long) throws java.io.IOException");
    }

    @Test
    void losingALineOrAskingMoreOfUsersIsABreak() {
        List<String> promised = List.of("A: interface", "A: int size()", "prox p: plugin");
        List<String> present = List.of(
                "A: interface",
                "A: long size()",
                "A: abstract void run()",
                "B: abstract void run()",
                "prox p: plugin",
                "prox p: number a, required",
                "prox p: number b = 1.0",
                "prox q: number a, required");

        assertThat(Listing.breaks(promised, present))
                .containsExactly("A: int size()", "A: abstract void run()", "prox p: number a, required");
    }

    @Test
    void aMethodMayGainADefaultUnlessLambdasImplementedIt() {
        List<String> promised = List.of("A: abstract int size()", "A: abstract void run()", "B: abstract void run()");
        List<String> present = List.of("A: int size()", "A: abstract void run()", "B: void run()");

        assertThat(Listing.breaks(promised, present)).containsExactly("B: abstract void run()");
    }

    private static void compare(String name, Set<String> present) throws IOException {
        Files.write(Files.createDirectories(PRESENT).resolve(name + ".txt"), present);
        List<String> promised = Files.readAllLines(PROMISED.resolve(name + ".txt"));

        assertThat(Listing.breaks(promised, present))
                .as("This breaks the promise of compatibility. What was released may never be removed or changed,"
                        + " nor gain an abstract method or a required parameter")
                .isEmpty();
        assertThat(Listing.without(present, promised))
                .as("These are new. If they are to be kept for good, run in the project's root:"
                        + " cp sdm-bench/target/api/*.txt sdm-bench/src/test/resources/api/")
                .isEmpty();
    }
}
