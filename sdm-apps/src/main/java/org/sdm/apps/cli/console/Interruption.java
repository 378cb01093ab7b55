package org.sdm.apps.cli.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A request to stop. Until there is something to save, a signal ends the process at once; later the command ends it. */
public final class Interruption {
    /** The JVM ignores further signals while it shuts down, so the wait must end by itself. */
    private static final int PATIENCE_SECONDS = 30;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean requested;
    private boolean deferred;
    private Runnable lastWords = () -> {};
    private Runnable cleanUp = () -> {};
    private volatile int exitCode = ExitCode.INTERRUPTED;

    /** Returns an interruption that Ctrl-C, SIGTERM and SIGHUP request. */
    public static Interruption bySignals(Console console) {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> interruption.onShutdown(console), "sdm-signal"));
        return interruption;
    }

    public void request() {
        requested = true;
    }

    public boolean isRequested() {
        return requested;
    }

    /** Sets what is printed if a signal comes before {@link #defer}. */
    public synchronized void ifEndedEarly(Runnable printer) {
        lastWords = printer;
    }

    /** Sets what {@link #cleanUp} does, which also runs if a signal comes before {@link #defer}. */
    public synchronized void atEnd(Runnable action) {
        cleanUp = action;
    }

    /** Never returns while a signal is ending the process, so the failures that this causes are not reported. */
    public synchronized void cleanUp() {
        cleanUp.run();
    }

    /** From now on a signal lets the command finish, so that it can report its best point and complete its files. */
    public synchronized void defer() {
        deferred = true;
    }

    /** Tells that the command has ended and all its output is written. */
    public void finish(int code) {
        exitCode = code;
        finished.countDown();
    }

    /** Holds the lock to the end, so that the command cannot go on to solve and print as well. */
    private synchronized void endUnlessDeferred(Console console) {
        if (!deferred) {
            try {
                console.error("interrupted");
                lastWords.run();
                cleanUp();
            } finally {
                Runtime.getRuntime().halt(ExitCode.INTERRUPTED);
            }
        }
    }

    private void onShutdown(Console console) {
        // After an ordinary exit, other hooks, such as a profiler's, must get to run.
        if (finished.getCount() == 0) {
            return;
        }
        request();
        endUnlessDeferred(console);
        try {
            if (!finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                console.error("interrupted");
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
        // Otherwise the JVM would exit with the signal's own code, whatever became of the command.
        Runtime.getRuntime().halt(exitCode);
    }
}
