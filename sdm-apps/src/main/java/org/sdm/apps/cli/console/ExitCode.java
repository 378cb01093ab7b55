package org.sdm.apps.cli.console;

import org.sdm.api.Status;

/** The exit codes, which other programs rely on. */
public final class ExitCode {
    public static final int OK = 0;
    public static final int FAILURE = 1;
    public static final int BAD_INPUT = 2;
    static final int LIMIT = 3;
    static final int NO_OPTIMUM = 4;
    public static final int INTERRUPTED = 130;

    /** What a shell reports for a program whose reader, such as {@code head}, has gone. */
    public static final int BROKEN_PIPE = 141;

    private ExitCode() {}

    public static int of(Status status) {
        return switch (status) {
            case OPTIMAL -> OK;
            case NUMERICAL_FAILURE -> FAILURE;
            case TIME_LIMIT, PASS_LIMIT, UNCERTIFIED -> LIMIT;
            case INFEASIBLE, UNBOUNDED -> NO_OPTIMUM;
            case INTERRUPTED -> INTERRUPTED;
        };
    }
}
