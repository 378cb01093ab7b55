package org.sdm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.inject.AbstractModule;
import com.google.inject.Module;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.name.Named;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdm.api.Loss;
import org.sdm.api.Problem;
import org.sdm.api.Progress;
import org.sdm.api.Provenance;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.core.wiring.Wiring;
import org.sdm.oracles.Losses;
import org.sdm.spi.Finisher;
import org.sdm.spi.FinisherProvider;
import org.sdm.spi.Plugin;
import org.sdm.spi.RestartProvider;
import org.sdm.spi.RestartRule;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.Screen;
import org.sdm.spi.ScreenProvider;
import org.sdm.spi.StopProvider;
import org.sdm.spi.StopRule;
import org.sdm.spi.TermFacts;

class WiringTest {
    private static final Settings DEFAULTS = Settings.defaults();
    private static final Solver DEFAULT = Solver.create();
    private static final Plugins PLUGINS = DEFAULT.plugins();

    private static Solver wired(Module module) {
        return Solver.builder().wiring(Wiring.of(module)).build();
    }

    private static void assertSame(Result actual, Result expected) {
        assertThat(actual)
                .usingRecursiveComparison()
                .ignoringFields("seconds", "provenance.settings")
                .isEqualTo(expected);
    }

    @Test
    void anEmptyModuleGivesTheDefaultsBits() {
        for (Problem problem : Samples.all()) {
            assertSame(wired(binder -> {}).solve(problem), DEFAULT.solve(problem));
        }
    }

    static Stream<Object[]> overrides() {
        RestartProvider restart = PLUGINS.find(RestartProvider.class, "none");
        ScreenProvider screen = PLUGINS.find(ScreenProvider.class, "none");
        FinisherProvider finisher = PLUGINS.find(FinisherProvider.class, "none");
        StopProvider stop = PLUGINS.find(StopProvider.class, "none");
        return Stream.of(
                        ways(
                                restart,
                                RestartProvider.class,
                                RestartRule.class,
                                RestartRule.NONE,
                                Solver.builder().restart(restart)),
                        ways(
                                screen,
                                ScreenProvider.class,
                                Screen.class,
                                Screen.NONE,
                                Solver.builder().screen(screen)),
                        ways(
                                finisher,
                                FinisherProvider.class,
                                Finisher.class,
                                Finisher.NONE,
                                Solver.builder().finisher(finisher)),
                        ways(
                                stop,
                                StopProvider.class,
                                StopRule.class,
                                StopRule.NONE,
                                Solver.builder().stop(stop)))
                .flatMap(ways -> ways);
    }

    private static <P extends Plugin, R> Stream<Object[]> ways(
            P provider, Class<P> kind, Class<R> type, R role, Solver.Builder builder) {
        return Stream.of(
                new Object[] {provider.kind(), "none", builder.build()},
                new Object[] {
                    provider.kind(), "none", wired(binder -> binder.bind(kind).toInstance(provider))
                },
                new Object[] {
                    provider.kind(),
                    role.getClass().getName(),
                    wired(binder -> binder.bind(type).toInstance(role))
                });
    }

    @ParameterizedTest
    @MethodSource("overrides")
    void overridingOneRoleLeavesTheRestAlone(String kind, String player, Solver solver) {
        Settings named =
                switch (kind) {
                    case "restart" -> DEFAULTS.withRestart("none");
                    case "screen" -> DEFAULTS.withScreen("none");
                    case "finisher" -> DEFAULTS.withFinisher("none");
                    default -> DEFAULTS.withStop("none");
                };
        for (Problem problem : Samples.all()) {
            Provenance usual = DEFAULT.solve(problem).provenance();
            Map<String, String> expected = new HashMap<>(usual.plugins());
            expected.put(kind, player);
            Result result = solver.solve(problem);

            assertThat(result.provenance().plugins()).isEqualTo(expected);
            assertThat(result.provenance().reductions()).isNotEmpty().isEqualTo(usual.reductions());
            assertThat(result.provenance().notes()).isEmpty();
            assertThat(result.x()).isEqualTo(DEFAULT.solve(problem, named).x());
        }
    }

    @Test
    void anOwnSamplerKeepsTheOtherRolesAndTheScaling() {
        SamplerProvider shuffled = PLUGINS.find(SamplerProvider.class, "shuffled");
        Result usual = DEFAULT.solve(Samples.badlyScaled());
        assertSame(Solver.builder().sampling(shuffled).build().solve(Samples.badlyScaled()), usual);
        assertSame(
                wired(binder -> binder.bind(SamplerProvider.class).toInstance(shuffled))
                        .solve(Samples.badlyScaled()),
                usual);
    }

    @Test
    void aBindingWithNoEffectIsAnError() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> wired(binder -> binder.bind(Loss.class).toInstance(Losses.squared())))
                .withMessageContainingAll("org.sdm.api.Loss", "no effect");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> wired(binder -> {
                    binder.bind(Screen.class).toInstance(Screen.NONE);
                    binder.bind(ScreenProvider.class).toInstance(PLUGINS.find(ScreenProvider.class, "margin"));
                }))
                .withMessageContainingAll("ScreenProvider", "no effect");
    }

    @Test
    void aChoiceThatAModuleOverridesGetsANote() {
        Result result = wired(binder -> binder.bind(Screen.class).toInstance(Screen.NONE))
                .solve(Samples.program(), DEFAULTS.withScreen("margin"));
        assertThat(result.provenance().notes())
                .containsExactly("the screen 'margin' is not used, since a module binds that role");
    }

    @Test
    void singletonRolesLastOneRun() {
        List<Sampler> made = new ArrayList<>();
        Solver solver = wired(new AbstractModule() {
            @Provides
            @Singleton
            Sampler sampler(TermFacts terms, @Named("id") String id) {
                SamplerProvider provider = PLUGINS.find(SamplerProvider.class, id);
                made.add(provider.create(terms, provider.arguments(Map.of())));
                return made.get(made.size() - 1);
            }

            @Provides
            @Named("id")
            String id() {
                return "cyclic";
            }

            @Provides
            @Singleton
            Screen screen(Sampler sampler) {
                assertThat(sampler).isSameAs(made.get(made.size() - 1));
                return Screen.NONE;
            }
        });
        assertThat(made).isEmpty();
        assertSame(solver.solve(Samples.badlyScaled()), solver.solve(Samples.badlyScaled()));
        assertThat(made).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void aProviderCannotInjectTheFactsOfARun() {
        Module module = new AbstractModule() {
            @Provides
            ScreenProvider screen(Problem problem) {
                return PLUGINS.find(ScreenProvider.class, "none");
            }
        };
        assertThatIllegalArgumentException()
                .isThrownBy(() -> wired(module))
                .withMessageContaining("org.sdm.api.Problem");
    }

    @Test
    void aStopRuleEndsTheRunWithItsReason() {
        List<Progress> heard = new ArrayList<>();
        StopRule second =
                latest -> heard.add(latest) && heard.size() == 2 ? Optional.of("two checks") : Optional.empty();
        Result result = wired(binder -> binder.bind(StopRule.class).toInstance(second))
                .solve(Samples.badlyScaled(), Outcomes.STEPS_ALONE.withTolerance(1e-12));

        assertThat(result.status()).isEqualTo(Status.PASS_LIMIT);
        assertThat(result.message()).startsWith("two checks");
        assertThat(result.iterations()).isEqualTo(heard.get(1).iterations());
    }

    @Test
    void aStopRuleEndsAReducedRunForGood() {
        Result result = DEFAULT.solve(
                Samples.program(),
                Outcomes.STEPS_ALONE.withTolerance(1e-14).withStop("objective:below=-2:infeasibility=0.5"));

        assertThat(result.provenance().reductions()).contains("presolve");
        assertThat(result.message()).startsWith("the objective has reached -2");
        assertThat(result.objective()).isLessThanOrEqualTo(-2);
    }
}
