package org.sdm.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.sdm.api.Problem;
import org.sdm.api.Provenance;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.core.internal.checkpoint.Journal;
import org.sdm.core.internal.control.Answer;
import org.sdm.core.internal.control.Convexity;
import org.sdm.core.internal.control.Outcome;
import org.sdm.core.internal.control.Run;
import org.sdm.core.internal.loop.Roles;
import org.sdm.core.internal.loop.Setup;
import org.sdm.core.internal.presolve.Presolve;
import org.sdm.core.internal.wiring.Assembly;
import org.sdm.core.wiring.Wiring;
import org.sdm.spi.OracleProvider;
import org.sdm.spi.Plugin;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.ScheduleProvider;

/**
 * Minimizes f(x) + Σ φ_j(x) + R(x) by the Stochastic Decoupling Method. A solver is immutable, and may run any number
 * of problems side by side.
 */
public final class Solver {
    private static final String VERSION = readVersion();

    private final Plugins plugins;
    private final List<Plugin> preferred;
    private final Wiring wiring;

    /** Roles of the caller's own must see the problem as it was stated. */
    private final boolean rolesGiven;

    private Solver(Builder builder) {
        plugins = builder.plugins;
        preferred = List.copyOf(builder.preferred);
        wiring = builder.wiring;
        rolesGiven = !preferred.isEmpty() || !wiring.modules().isEmpty();
    }

    /** Returns a solver that chooses among the plugins on the class path or module path. */
    public static Solver create() {
        return builder().build();
    }

    /** Starts a solver with plugins or roles of your own. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the version of SDM. */
    public static String version() {
        return VERSION;
    }

    /** Returns the plugins that this solver chooses from. */
    public Plugins plugins() {
        return plugins;
    }

    /** Solves with the default settings. */
    public Result solve(Problem problem) {
        return solve(problem, Settings.defaults());
    }

    /**
     * Solves the problem. Reaching a limit is no error: the result's status says why the run ended.
     *
     * @throws IllegalArgumentException if the problem is not convex, or a plugin or bundle is unknown or does not fit it
     */
    public Result solve(Problem problem, Settings settings) {
        long start = System.nanoTime();
        Convexity.require(problem);
        Journal journal = new Journal(problem, settings);
        Result result = rolesGiven
                ? run(problem, settings, start, journal)
                : Presolve.solve(problem, settings, (target, limits) -> run(target, limits, start, journal));
        journal.flush();
        return result;
    }

    private Result run(Problem problem, Settings settings, long start, Journal journal) {
        Selection selection = select(problem, settings);
        Roles roles = Assembly.roles(selection, wiring);
        Outcome outcome = new Run(selection.setup(), roles, start).solve(journal);
        Answer answer = outcome.answer();
        return new Result(
                outcome.status(),
                outcome.message(),
                answer.point().x(),
                List.of(answer.point().duals()),
                outcome.ray(),
                answer.accuracy(),
                outcome.passes(),
                outcome.iterations(),
                1e-9 * (System.nanoTime() - start),
                new Provenance(VERSION, selection.ids(roles), selection.setup().settings(), answer.origin()),
                answer.warnings(problem));
    }

    /** Returns the paper's algorithm, as with {@link Settings#withPlain}, ready for its first step. */
    public Stepper stepper(Problem problem, Settings settings) {
        Selection selection = select(problem, settings.withPlain(true).withThreads(1));
        return new Stepper(selection.setup().start(Assembly.roles(selection, wiring)));
    }

    private Selection select(Problem problem, Settings given) {
        Settings settings = given.bundle()
                .map(name -> Bundle.named(name).complete(problem, given))
                .orElse(given);
        return new Selection(Setup.of(problem, settings, rolesGiven), given, plugins, preferred);
    }

    private static String readVersion() {
        try (InputStream stream = Objects.requireNonNull(Solver.class.getResourceAsStream("version.txt"))) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Assembles a solver. */
    public static final class Builder {
        private final List<Plugin> preferred = new ArrayList<>();
        private Plugins plugins = Plugins.discover();
        private Wiring wiring = Wiring.of();

        private Builder() {}

        /** Sets the plugins to choose from. */
        public Builder plugins(Plugins plugins) {
            this.plugins = plugins;
            return this;
        }

        /** Uses this oracle unless the settings name another. */
        public Builder oracle(OracleProvider provider) {
            preferred.add(provider);
            return this;
        }

        /** Uses this sampling unless the settings name another. */
        public Builder sampling(SamplerProvider provider) {
            preferred.add(provider);
            return this;
        }

        /** Uses this schedule unless the settings name another. */
        public Builder schedule(ScheduleProvider provider) {
            preferred.add(provider);
            return this;
        }

        /** Lets Guice modules override roles. */
        public Builder wiring(Wiring wiring) {
            this.wiring = wiring;
            return this;
        }

        /** Returns the solver. */
        public Solver build() {
            return new Solver(this);
        }
    }
}
