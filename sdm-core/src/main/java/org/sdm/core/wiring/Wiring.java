package org.sdm.core.wiring;

import com.google.inject.Module;
import java.util.List;
import org.sdm.api.Problem;
import org.sdm.api.Settings;
import org.sdm.spi.Finisher;
import org.sdm.spi.FinisherProvider;
import org.sdm.spi.Oracle;
import org.sdm.spi.RestartRule;
import org.sdm.spi.Sampler;
import org.sdm.spi.Schedule;
import org.sdm.spi.Screen;
import org.sdm.spi.StepFacts;
import org.sdm.spi.StopRule;
import org.sdm.spi.TermFacts;

/**
 * The Guice modules that override a solver's roles. Each role that they leave alone stays as in the default solver.
 *
 * <p>A module may bind {@link Reductions} and each role's provider, such as {@link FinisherProvider}, once for the solver.
 * Or it binds the role itself: {@link Oracle}, {@link Sampler}, {@link Schedule}, {@link RestartRule}, {@link Screen},
 * {@link Finisher} or {@link StopRule}. Those are made anew for each run, which is as long as their singletons last, and
 * may inject each other, the {@link Problem}, {@link Settings}, {@link TermFacts} and {@link StepFacts}. A binding that
 * nothing would use is an error.
 *
 * <p>On the module path, open the package of a class with {@code @Provides} or {@code @Inject} members to
 * {@code com.google.guice}.
 */
public final class Wiring {
    private final List<Module> modules;

    private Wiring(List<Module> modules) {
        this.modules = modules;
    }

    /** Returns the wiring in which these modules' bindings win. */
    public static Wiring of(Module... modules) {
        return new Wiring(List.of(modules));
    }

    /** Returns the modules, which may be none. */
    public List<Module> modules() {
        return modules;
    }
}
