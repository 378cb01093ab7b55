package org.sdm.apps.cli.console;

import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sdm.apps.internal.text.UserText;

/** Standard output, for the result alone, and standard error, for all else. Both are UTF-8 in every locale. */
public final class Console {
    /** A progress line that wraps cannot be overwritten. */
    private static final int PROGRESS_WIDTH = 79;

    private final Writer out;
    private final PrintWriter err;
    private final boolean terminal;
    private final Set<String> warnings = new LinkedHashSet<>();
    private boolean quiet;
    private int progressLength;
    private String warningPrefix = "";

    public Console(OutputStream out, OutputStream err, boolean errIsTerminal) {
        this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8));
        this.terminal = errIsTerminal;
    }

    /** Unlike a {@link PrintWriter}, this reports a full disk. */
    public Writer out() {
        return out;
    }

    /** Leaves only errors on standard error. */
    public synchronized void beQuiet() {
        quiet = true;
    }

    public synchronized boolean showsProgress() {
        return terminal && !quiet;
    }

    /** Overwrites the progress line; an empty text removes it. */
    public synchronized void progress(String text) {
        if (!showsProgress() || (text.isEmpty() && progressLength == 0)) {
            return;
        }
        String line = text.substring(0, Math.min(text.length(), PROGRESS_WIDTH));
        err.print("\r" + line + " ".repeat(Math.max(0, progressLength - line.length())) + (line.isEmpty() ? "\r" : ""));
        err.flush();
        progressLength = line.length();
    }

    public synchronized void info(String message) {
        if (!quiet) {
            line(message);
        }
    }

    /** Says which of several runs the warnings from now on belong to. */
    public synchronized void prefixWarnings(String prefix) {
        warningPrefix = prefix;
    }

    /** Shows each warning once, however many problems give it. */
    public synchronized void warn(String message) {
        if (warnings.add(warningPrefix + message)) {
            info("sdm: warning: " + warningPrefix + message);
        }
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    public synchronized void error(String message) {
        line("sdm: " + message);
    }

    public synchronized void stackTrace(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        trace.toString().lines().forEach(text -> line(text.replace("\t", "    ")));
    }

    private void line(String text) {
        progress("");
        err.print(UserText.printable(text) + "\n");
        err.flush();
    }
}
