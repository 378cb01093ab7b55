package org.sdm.bench.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Provides;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdm.core.Plugins;
import org.sdm.spi.FinisherProvider;

/** All other tests run on the class path. These make sure that the module path gives the same. */
class ModulesTest {
    private static final String SERVICES = "META-INF/services/";
    private static final Path SOURCES = Path.of("src", "test", "resources", "modular");

    /** The finisher exports nothing, so it is known only as a service. */
    private static final Class<?> FINISHER =
            Plugins.discover().find(FinisherProvider.class, "newton").getClass();

    /** A class from each library that the solver needs. */
    private static final List<Class<?>> LIBRARIES = List.of(
            com.google.inject.Guice.class,
            com.google.common.collect.ImmutableList.class,
            com.google.common.util.concurrent.internal.InternalFutures.class,
            jakarta.inject.Inject.class,
            org.aopalliance.aop.Advice.class,
            org.apache.commons.math3.linear.EigenDecomposition.class,
            org.ejml.data.DMatrixRMaj.class,
            org.ejml.dense.row.CommonOps_DDRM.class,
            org.ejml.sparse.csc.CommonOps_DSCC.class,
            org.jspecify.annotations.Nullable.class,
            com.google.errorprone.annotations.Immutable.class,
            com.google.j2objc.annotations.Weak.class,
            org.slf4j.Logger.class);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void theDescriptorProvidesWhatTheServiceFilesList(SdmModule module) {
        Map<String, List<String>> listed = module.files().stream()
                .filter(file -> file.startsWith(SERVICES))
                .collect(Collectors.toMap(file -> file.substring(SERVICES.length()), module::lines));

        assertThat(module.descriptor().provides().stream()
                        .collect(Collectors.toMap(Provides::service, Provides::providers)))
                .isEqualTo(listed);
    }

    @ParameterizedTest
    @EnumSource
    void noInternalPackageIsExportedToAll(SdmModule module) {
        assertThat(module.exportedPackages()).isNotEmpty().noneMatch(name -> name.matches(".*\\.(internal|cli)\\b.*"));
    }

    @Test
    void theFinisherIsAServiceThatNeedsOnlyTheApi() {
        ModuleDescriptor newton = ModuleFinder.of(SdmModule.home(FINISHER))
                .find("org.sdm.newton")
                .orElseThrow()
                .descriptor();

        assertThat(newton.exports()).isEmpty();
        assertThat(newton.provides()).flatMap(Provides::providers).containsExactly(FINISHER.getName());
        assertThat(newton.requires())
                .map(ModuleDescriptor.Requires::name)
                .containsOnly("java.base", "org.sdm.api", "org.jspecify");
        assertThat(SdmModule.CORE.descriptor().requires())
                .noneMatch(needed -> needed.name().equals(newton.name()));
    }

    @Test
    void aModularProgramFindsPluginsAndOverridesARole() throws IOException, InterruptedException {
        String path = Stream.concat(
                        Stream.of(SdmModule.API, SdmModule.CORE, SdmModule.ORACLES, SdmModule.PROX)
                                .map(SdmModule::home),
                        Stream.concat(Stream.of(FINISHER), LIBRARIES.stream()).map(SdmModule::home))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        Path program = compile("program", "--module-path", path);
        Path plugins = packPlugin();
        Path output = folder.resolve("output.txt");
        Path errors = folder.resolve("errors.txt");

        Process run = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "--module-path=" + path + File.pathSeparator + program,
                        "--module=program/program.Main",
                        plugins.toString())
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        try {
            assertThat(run.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            run.destroyForcibly();
        }

        // The projection of (3, 4) on the unit disc, and (3, 4) shrunk by 1.
        assertThat(Files.readAllLines(output))
                .as(Files.readString(errors))
                .containsExactly(
                        "org.sdm.core " + org.sdm.core.Solver.version(),
                        "built-in plugin: OPTIMAL 0.60 0.80",
                        "finisher: newton, which factored: true",
                        "plugin from a folder: OPTIMAL 2.00 3.00",
                        "Guice module: OPTIMAL 0.60 0.80 by program.Main$Half",
                        "long row: 64.0, reading the Vector API: true");
    }

    private Path packPlugin() throws IOException {
        Path classes = compile("plugin", "--class-path", SdmModule.API.home().toString());
        Files.writeString(
                Files.createDirectories(classes.resolve(SERVICES)).resolve("org.sdm.spi.ProxProvider"),
                "plugin.Absolute");
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        String[] arguments = {"cf", plugins.resolve("absolute.jar").toString(), "-C", classes.toString(), "."};
        assertThat(java.util.spi.ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, arguments))
                .isZero();
        return plugins;
    }

    private Path compile(String project, String pathOption, String path) throws IOException {
        Path classes = folder.resolve(project);
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString(), pathOption, path));
        try (Stream<Path> files = Files.walk(SOURCES.resolve(project))) {
            files.filter(Files::isRegularFile).map(Path::toString).forEach(arguments::add);
        }
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
        assertThat(status).as("%s", log).isZero();
        return classes;
    }
}
