package org.sdm.apps.cli.console;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Sends the solver's log to the console while a command runs. Set up in code, since parsing XML slows the start. */
final class Logging extends AppenderBase<ILoggingEvent> implements LogRoute {
    /** Spark and its libraries warn of much that is harmless, and their failures reach us as exceptions. */
    private static final List<String> TALKATIVE = List.of("org.apache", "org.sparkproject", "io.netty");

    /** It tells of lost executors, and why a job waits. */
    private static final String SPARK_SCHEDULER = "org.apache.spark.scheduler.TaskSchedulerImpl";

    private final Console console;
    private final Logger root;

    private Logging(Console console, Logger root) {
        this.console = console;
        this.root = root;
    }

    static LogRoute to(Console console, boolean verbose) {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.detachAndStopAllAppenders();
        root.setLevel(Level.WARN);
        context.getLogger("org.sdm").setLevel(verbose ? Level.DEBUG : Level.WARN);
        for (String library : TALKATIVE) {
            context.getLogger(library).setLevel(verbose ? Level.WARN : Level.OFF);
        }
        context.getLogger(SPARK_SCHEDULER).setLevel(Level.WARN);
        Logging logging = new Logging(console, root);
        logging.setContext(context);
        logging.start();
        root.addAppender(logging);
        return logging;
    }

    @Override
    protected void append(ILoggingEvent event) {
        if (event.getLevel().isGreaterOrEqual(Level.WARN)) {
            console.warn(event.getFormattedMessage());
        } else {
            console.info(event.getFormattedMessage());
        }
    }

    @Override
    public void close() {
        root.detachAppender(this);
    }
}
