package org.sdm.apps.internal.io;

import java.util.function.Function;
import org.sdm.apps.InputException;

/** Refuses a size that a few bytes of a file claim and that the heap cannot hold, before anything is allocated. */
public final class HeapGuard {
    /** A solve keeps at least four doubles for each variable or row. */
    public static final int BYTES_PER_UNKNOWN = 4 * Double.BYTES;

    private HeapGuard() {}

    /** Throws the refusal if {@code count} things, named in the plural, need more memory than Java may use. */
    public static void require(long count, String things, int bytesEach, Function<String, InputException> refusal) {
        long needed = count * bytesEach;
        long allowed = Runtime.getRuntime().maxMemory();
        if (needed > allowed) {
            throw refusal.apply(count + " " + things + " need at least " + (needed >> 20) + " MB, but Java may use "
                    + (allowed >> 20) + " MB; if that size is meant, allow more, as in SDM_JAVA_OPTS=-Xmx"
                    + ((needed >> 29) + 1) + "g");
        }
    }
}
