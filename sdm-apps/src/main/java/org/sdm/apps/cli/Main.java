package org.sdm.apps.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sdm.apps.cli.console.BareLogback;
import org.sdm.apps.cli.console.Console;
import org.sdm.apps.cli.console.ExitCode;
import org.sdm.apps.cli.console.Interruption;
import org.sdm.apps.cli.console.LogRoute;
import org.slf4j.ILoggerFactory;

/** The entry point of {@code sdm}. */
public final class Main {
    private Main() {}

    /** Runs a command as a process of its own, and exits. */
    public static void main(String[] args) {
        // No flag has one of these types, and loading their converters would slow every start.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
        if (hasLogback()) {
            System.setProperty("slf4j.provider", BareLogback.class.getName());
        }
        System.setProperty("slf4j.internal.verbosity", "WARN");
        Console console = new Console(
                new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err), showsOnTerminal());
        Interruption interruption = Interruption.bySignals(console);
        int exitCode = ExitCode.FAILURE;
        try {
            exitCode = new Cli(console, interruption).run(args);
        } finally {
            interruption.finish(exitCode);
        }
        System.exit(exitCode);
    }

    /** Runs a command inside this JVM, one at a time, and returns its exit code. Both streams receive UTF-8. */
    public static int run(String[] args, OutputStream out, OutputStream err) {
        return new Cli(new Console(out, err, false), new Interruption()).run(args);
    }

    /** The JDK can tell only whether standard input and output are terminals, so Linux is asked about standard error. */
    private static boolean showsOnTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }

    /** Logback must be where SLF4J itself can load it, which under spark-submit it is not. */
    private static boolean hasLogback() {
        try {
            Class.forName(LogRoute.LOGBACK, false, ILoggerFactory.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
