package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.core.Planted.Model;
import org.sdm.core.Planted.Shape;
import org.sdm.core.wiring.Wiring;
import org.sdm.spi.Arguments;
import org.sdm.spi.Oracle;
import org.sdm.spi.OracleProvider;
import org.sdm.spi.Plugin;
import org.sdm.spi.ProxProvider;
import org.sdm.spi.Schedule;
import org.sdm.spi.ScheduleProvider;
import org.sdm.spi.StepFacts;

/** Finding plugins, choosing among them and overriding roles. */
class PluginsTest {
    private static final Settings DEFAULTS = Settings.defaults();

    private final Problem problem = new Planted(Model.PROJECTION, Shape.ORDINARY, 1, 1).problem();

    @Test
    void theBuiltInPluginsAreDiscovered() {
        assertThat(Plugins.discover().all())
                .extracting(plugin -> plugin.kind() + " " + plugin.id())
                .contains("oracle gd", "oracle held", "oracle saga", "loss squared", "loss logistic")
                .contains("prox hinge", "prox box", "prox l1", "prox squared-l2", "prox halfspace", "prox hyperplane")
                .contains("sampling uniform", "sampling shuffled", "schedule constant", "schedule self-tuning");
    }

    @Test
    void aWrongChoiceIsRefusedWithTheAlternatives() {
        assertRefused(Solver.create(), DEFAULTS.withOracle("sage"), "unknown oracle 'sage'", "saga");
        assertRefused(Solver.create(), DEFAULTS.withSampling("any"), "unknown sampling 'any'", "uniform");
        assertRefused(Solver.create(), DEFAULTS.withSchedule("fast"), "unknown schedule 'fast'", "constant");
        assertRefused(Solver.create(), DEFAULTS.withOracle("gd:speed=2"), "'gd'", "no parameter 'speed'");
        assertRefused(Solver.create(), DEFAULTS.withOracle("saga"), "'saga' does not fit", "summed over rows");
    }

    @Test
    void lostServiceFilesAreNamedAsTheCause() {
        Plugin survivor = Plugins.discover().find(ProxProvider.class, "hinge");
        Solver solver = Solver.builder().plugins(Plugins.of(survivor)).build();
        assertRefused(solver, DEFAULTS, "prox hinge", "META-INF/services");
    }

    @Test
    void twoOutsidePluginsCannotShareAnId() {
        Plugins first = Plugins.discover().with(new Fixed("constant"));
        Plugin second = new Fixed("constant") {};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> first.with(second))
                .withMessageContainingAll(
                        "schedule id 'constant'",
                        Fixed.class.getName(),
                        second.getClass().getName());
    }

    @Test
    void anOutsidePluginKeepsItsIdWithANote() {
        Plugin mine = new Fixed("constant");
        Plugin builtIn = Plugins.discover().find(ScheduleProvider.class, "constant");
        for (Plugins plugins :
                List.of(Plugins.of(mine, builtIn), Plugins.discover().with(mine).with(new Fixed("other")))) {
            assertThat(plugins.find(ScheduleProvider.class, "constant")).isSameAs(mine);
            assertThat(plugins.all())
                    .filteredOn(plugin -> plugin.id().equals("constant"))
                    .containsExactly(mine);
            assertThat(plugins.findBuiltIn(ScheduleProvider.class, "constant")).hasSameClassAs(builtIn);
            assertThat(plugins.notes())
                    .singleElement()
                    .asString()
                    .contains("schedule id 'constant'", Fixed.class.getName());
        }
        assertThat(Plugins.discover().notes()).isEmpty();
    }

    @Test
    void everyBuiltInScheduleAndOracleGivesWayButStaysTheDefault() {
        Plugin[] rivals = Stream.<Plugin>concat(
                        Plugins.discover().ofKind(ScheduleProvider.class).stream()
                                .map(known -> new Fixed(known.id())),
                        Plugins.discover().ofKind(OracleProvider.class).stream().map(known -> new Unfit(known.id())))
                .toArray(Plugin[]::new);
        Solver solver =
                Solver.builder().plugins(Plugins.discover().with(rivals)).build();
        assertThat(solver.plugins().notes()).hasSameSizeAs(rivals);
        for (Settings settings : List.of(DEFAULTS, DEFAULTS.withPlain(true), DEFAULTS.withBundle("spdhg"))) {
            assertThat(solver.solve(problem, settings).x())
                    .isEqualTo(Solver.create().solve(problem, settings).x());
        }
        Stepper named = solver.stepper(problem, DEFAULTS.withBundle("spdhg").withSchedule("constant"));
        named.step();
        assertThat(named.stepSize()).isEqualTo(0.05);
        assertRefused(solver, DEFAULTS.withOracle("gd"), "it fits nothing");
    }

    @Test
    void theBuildersPluginIsUsedUnlessTheSettingsNameAnother() {
        Solver solver = Solver.builder().schedule(new Fixed("mine")).build();
        assertThat(solver.solve(problem).provenance().plugins()).containsEntry("schedule", "mine");
        assertThat(solver.solve(problem, DEFAULTS.withSchedule("self-tuning"))
                        .provenance()
                        .plugins())
                .containsEntry("schedule", "self-tuning");
    }

    @Test
    void aGuiceModuleOverridesARole() {
        AbstractModule bundle = new AbstractModule() {
            @Provides
            Schedule schedule(StepFacts facts) {
                return new FixedStep(0.5 / facts.terms().count());
            }
        };
        List<Double> steps = new ArrayList<>();
        Result result = Solver.builder()
                .wiring(Wiring.of(bundle))
                .build()
                .solve(problem, DEFAULTS.withListener(progress -> steps.add(progress.step())));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.provenance().plugins()).containsEntry("schedule", FixedStep.class.getName());
        assertThat(steps).containsOnly(0.5 / problem.termCount());
    }

    private void assertRefused(Solver solver, Settings settings, String... phrases) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(problem, settings))
                .withMessageContainingAll(phrases);
    }

    private record FixedStep(double size) implements Schedule {
        @Override
        public double step(long iteration, int sampledTerms) {
            return size;
        }
    }

    private static class Fixed extends ScheduleProvider {
        Fixed(String id) {
            super(id, "always 0.05");
        }

        @Override
        public Schedule create(StepFacts facts, Arguments arguments) {
            return new FixedStep(0.05);
        }
    }

    private static final class Unfit extends OracleProvider {
        Unfit(String id) {
            super(id, "takes an id");
        }

        @Override
        public Optional<String> misfit(Problem problem) {
            return Optional.of("it fits nothing");
        }

        @Override
        public Oracle create(Problem problem, Arguments arguments) {
            throw new AssertionError("it was chosen although it does not fit");
        }
    }
}
