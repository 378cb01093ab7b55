package org.sdm.newton.internal.model;

public final class Trace {
    static final boolean ON = Boolean.getBoolean("trace");

    public static void log(String format, Object... values) {
        if (ON) System.err.printf(format + "%n", values);
    }
}
