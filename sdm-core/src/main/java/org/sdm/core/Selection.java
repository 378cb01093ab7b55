package org.sdm.core;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sdm.api.Choice;
import org.sdm.api.Problem;
import org.sdm.api.Settings;
import org.sdm.core.internal.log.Loggers;
import org.sdm.core.internal.loop.Defaults;
import org.sdm.core.internal.loop.Roles;
import org.sdm.core.internal.loop.Setup;
import org.sdm.spi.Oracle;
import org.sdm.spi.OracleProvider;
import org.sdm.spi.Plugin;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.Schedule;
import org.sdm.spi.ScheduleProvider;
import org.sdm.spi.StepFacts;
import org.slf4j.Logger;

/** Chooses the plugins of one run: those that the settings name, else the solver's own, else the best that fit. */
final class Selection implements Defaults {
    private static final Logger LOG = Loggers.of(Solver.class);

    private final Setup setup;
    private final Settings settings;

    /** The settings before a bundle has filled them in. */
    private final Settings asked;

    private final Plugins plugins;
    private final List<Plugin> preferred;
    private final Map<String, String> ids = new LinkedHashMap<>();

    Selection(Setup setup, Settings asked, Plugins plugins, List<Plugin> preferred) {
        this.setup = setup;
        this.asked = asked;
        this.plugins = plugins;
        this.preferred = preferred;
        settings = setup.settings();
    }

    @Override
    public Setup setup() {
        return setup;
    }

    @Override
    public Oracle oracle() {
        OracleProvider provider = pick(OracleProvider.class, Settings::oracle, this::bestOracle);
        provider.misfit(setup.form().problem()).ifPresent(reason -> {
            throw new IllegalArgumentException("oracle '" + provider.id() + "' does not fit this problem: " + reason);
        });
        Map<String, Object> given = new HashMap<>(given(settings.oracle()));
        if (settings.batch().isPresent() && takesBatches(provider)) {
            given.putIfAbsent(OracleProvider.BATCH.name(), settings.batch().getAsInt());
        } else if (settings.batch().orElse(1) > 1) {
            LOG.warn("oracle '{}' draws no batches, so the batch size has no effect", provider.id());
        }
        return provider.create(setup.form().problem(), provider.arguments(given));
    }

    @Override
    public Sampler sampler() {
        String id = settings.plain() ? "uniform" : "shuffled";
        SamplerProvider provider =
                pick(SamplerProvider.class, Settings::sampling, () -> byDefault(SamplerProvider.class, id));
        return provider.create(setup.form().terms(), provider.arguments(given(settings.sampling())));
    }

    @Override
    public Schedule schedule(StepFacts facts) {
        String id = settings.plain() || settings.step().isPresent() ? "constant" : "self-tuning";
        ScheduleProvider provider =
                pick(ScheduleProvider.class, Settings::schedule, () -> byDefault(ScheduleProvider.class, id));
        double safe = facts.oracle().maxStep(facts.terms().count());
        if (settings.step().orElse(0) > safe) {
            LOG.warn(
                    "the step {} is above the oracle's safe bound {}; the run may diverge",
                    settings.step().getAsDouble(),
                    (float) safe);
        }
        return provider.create(facts, provider.arguments(given(settings.schedule())));
    }

    /** Returns the id for each role, or the class that a module has bound to it. */
    Map<String, String> ids(Roles roles) {
        Map<String, String> all = new LinkedHashMap<>();
        settings.bundle().ifPresent(name -> all.put("bundle", name));
        all.put("oracle", ids.getOrDefault("oracle", roles.oracle().getClass().getName()));
        all.put(
                "sampling",
                ids.getOrDefault("sampling", roles.sampler().getClass().getName()));
        all.put(
                "schedule",
                ids.getOrDefault("schedule", roles.schedule().getClass().getName()));
        return Collections.unmodifiableMap(all);
    }

    private <P extends Plugin> P pick(Class<P> kind, Function<Settings, Optional<Choice>> role, Supplier<P> fallback) {
        Optional<Choice> choice = role.apply(settings);
        Optional<P> own = preferred.stream()
                .filter(plugin -> kind.isInstance(plugin)
                        && choice.map(c -> c.id().equals(plugin.id())).orElse(true))
                .map(kind::cast)
                .reduce((earlier, later) -> later);
        P provider = own.orElseGet(() -> choice.map(c ->
                        role.apply(asked).isPresent() ? plugins.find(kind, c.id()) : plugins.findBuiltIn(kind, c.id()))
                .orElseGet(fallback));
        ids.put(provider.kind(), provider.id());
        return provider;
    }

    /** A solver without the built-in plugins gets the only one of the kind that it has. */
    private <P extends Plugin> P byDefault(Class<P> kind, String id) {
        List<P> known = plugins.candidates(kind);
        return known.size() == 1 ? known.get(0) : plugins.findBuiltIn(kind, id);
    }

    private OracleProvider bestOracle() {
        Problem problem = setup.form().problem();
        boolean batches = settings.batch().isPresent();
        List<OracleProvider> known = plugins.candidates(OracleProvider.class);
        Comparator<OracleProvider> ranking = Comparator.comparing((OracleProvider provider) ->
                        batches && takesBatches(provider) && provider.preference(problem) >= 0)
                .thenComparing(provider -> !settings.plain() || provider.isCoveredByTheory())
                .thenComparing(provider -> provider.preference(problem));
        return known.stream()
                .filter(provider -> provider.misfit(problem).isEmpty())
                .max(ranking)
                .orElseGet(() -> known.isEmpty() ? plugins.find(OracleProvider.class, "gd") : known.get(0));
    }

    private static boolean takesBatches(OracleProvider provider) {
        return provider.parameters().contains(OracleProvider.BATCH);
    }

    private static Map<String, Object> given(Optional<Choice> choice) {
        return choice.map(Choice::arguments).orElse(Map.of());
    }
}
