package org.sdm.apps.cli.invocation;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.sdm.core.Plugins;
import org.sdm.core.Solver;

/** Builds a command's solver on another thread, so that Guice starts while this one parses the flags and reads. */
public final class SolverAhead {
    private final Plugins plugins;
    private final CompletableFuture<Solver> solver;

    private SolverAhead(Plugins plugins, CompletableFuture<Solver> solver) {
        this.plugins = plugins;
        this.solver = solver;
    }

    /** Starts to build a solver of these plugins. */
    public static SolverAhead start(Plugins plugins) {
        CompletableFuture<Solver> solver = new CompletableFuture<>();
        Thread ahead = new Thread(() -> prepare(plugins, solver), "sdm-wiring");
        // Once the solver is there, only a kind of plugin can fail. It fails again, and is reported, where it is
        // needed.
        ahead.setUncaughtExceptionHandler((thread, fault) -> solver.completeExceptionally(fault));
        ahead.setDaemon(true);
        ahead.start();
        return new SolverAhead(plugins, solver);
    }

    private static void prepare(Plugins plugins, CompletableFuture<Solver> solver) {
        solver.complete(Solver.builder().plugins(plugins).build());
        plugins.all();
    }

    /** Returns what builds a solver of these plugins. Only a process's first injector is slow. */
    public SolverAhead over(Plugins others) {
        return others == plugins ? this : start(others);
    }

    /** Waits for the solver. */
    public Solver get() {
        try {
            return solver.join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }
}
