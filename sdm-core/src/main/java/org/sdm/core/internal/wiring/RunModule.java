package org.sdm.core.internal.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sdm.api.Problem;
import org.sdm.api.Settings;
import org.sdm.core.internal.loop.Roles;
import org.sdm.spi.Finisher;
import org.sdm.spi.Oracle;
import org.sdm.spi.RestartRule;
import org.sdm.spi.Sampler;
import org.sdm.spi.Schedule;
import org.sdm.spi.Screen;
import org.sdm.spi.StepFacts;
import org.sdm.spi.StopRule;
import org.sdm.spi.TermFacts;

/** What one run offers to modules that bind the roles themselves: its facts, and the roles that they leave alone. */
final class RunModule extends AbstractModule {
    private final Supplier<Selection> run;

    RunModule(Supplier<Selection> run) {
        this.run = run;
    }

    /** Makes the loop and the schedule share one oracle, even where a module binds it without a scope. */
    private record ChosenOracle(Oracle oracle) {}

    static Roles rolesIn(Injector injector) {
        return new Roles(
                injector.getInstance(ChosenOracle.class).oracle(),
                injector.getInstance(Sampler.class),
                injector.getInstance(Schedule.class),
                injector.getInstance(RestartRule.class),
                injector.getInstance(Screen.class),
                injector.getInstance(Finisher.class),
                injector.getInstance(StopRule.class));
    }

    @Override
    protected void configure() {
        offer(Problem.class, Selection::problem);
        offer(Settings.class, selection -> selection.setup().settings());
        offer(TermFacts.class, selection -> selection.setup().form().terms());
        offer(Oracle.class, Selection::oracle);
        offer(Sampler.class, Selection::sampler);
        offer(RestartRule.class, Selection::restart);
        offer(Screen.class, Selection::screen);
        offer(Finisher.class, Selection::finisher);
        offer(StopRule.class, Selection::stop);
    }

    private <T> void offer(Class<T> type, Function<Selection, T> maker) {
        bind(type).toProvider(() -> maker.apply(run.get())).in(Singleton.class);
    }

    @Provides
    @Singleton
    ChosenOracle chosenOracle(Oracle oracle) {
        return new ChosenOracle(oracle);
    }

    @Provides
    @Singleton
    StepFacts stepFacts(ChosenOracle chosen) {
        return run.get().stepFacts(chosen.oracle());
    }

    @Provides
    @Singleton
    Schedule schedule(StepFacts facts) {
        return run.get().schedule(facts);
    }
}
