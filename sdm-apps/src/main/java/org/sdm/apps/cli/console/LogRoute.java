package org.sdm.apps.cli.console;

import org.slf4j.LoggerFactory;

/** Where the log goes while a command runs. */
public interface LogRoute extends AutoCloseable {
    String LOGBACK = "ch.qos.logback.classic.LoggerContext";

    /** Leaves the log alone where another library than Logback keeps it, as Spark's does under spark-submit. */
    static LogRoute to(Console console, boolean verbose) {
        boolean logback;
        // SLF4J starts under this lock, and gives a stand-in to whoever asks while another thread is starting it.
        synchronized (LoggerFactory.class) {
            logback = LoggerFactory.getILoggerFactory().getClass().getName().equals(LOGBACK);
        }
        return logback ? Logging.to(console, verbose) : () -> {};
    }

    @Override
    void close();
}
