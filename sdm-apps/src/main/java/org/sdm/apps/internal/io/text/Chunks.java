package org.sdm.apps.internal.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;

/**
 * Parses a text whose lines stand alone, chunk by chunk on threads. Each thread reads a chunk, parses it, and waits its
 * turn to hand over the result, so results, warnings and the first error are those of one reader going line by line.
 */
public final class Chunks {
    /** One thread's parser. */
    public interface Parser {
        /** Parses these lines in place of the last ones. It runs beside other parsers, and may be repeated. */
        void parse(LineReader lines);

        /** Hands over what was parsed, in the file's order and one at a time. Its line numbers lack {@code before}. */
        void deliver(int before);
    }

    /** A chunk and its rows fit in a core's cache. */
    static final int BYTES = 1 << 18;

    /** A short file is over before the parser is compiled, and further threads would only hinder the compiler. */
    static final int READ_ALONE = 16;

    /** Reading and handing over are serial, and keep no more threads busy. */
    private static final int MOST_THREADS = 8;

    private final LineReader file;
    private final Supplier<Parser> parsers;
    private final Object reading = new Object();
    private final ReentrantLock delivering = new ReentrantLock();
    private final Condition turned = delivering.newCondition();
    private long taken;
    private long delivered;
    private volatile @Nullable Throwable failure;

    private Chunks(LineReader file, Supplier<Parser> parsers) {
        this.file = file;
        this.parsers = parsers;
    }

    /** Parses the lines that are left. A few chunks are in memory at a time, however long the file. */
    public static void parse(LineReader file, int threads, Supplier<Parser> parsers) {
        new Chunks(file, parsers).run(Math.min(threads, MOST_THREADS));
    }

    private void run(int threads) {
        List<Thread> others = new ArrayList<>();
        if (work(READ_ALONE)) {
            while (others.size() < threads - 1) {
                Thread other = new Thread(() -> work(Long.MAX_VALUE), "sdm-read");
                other.setDaemon(true);
                other.start();
                others.add(other);
            }
            work(Long.MAX_VALUE);
        }
        join(others);
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException fault) {
            throw fault;
        }
    }

    /** Returns true if it stopped only because it had done that many chunks. */
    private boolean work(long chunks) {
        try {
            Parser parser = parsers.get();
            LineReader chunk = file.emptyChunk();
            for (long done = 0; done < chunks; done++) {
                if (failure != null || !parseNext(parser, chunk)) {
                    return false;
                }
            }
            return true;
        } catch (RuntimeException | Error fault) {
            delivering.lock();
            try {
                if (failure == null) {
                    failure = fault;
                }
                turned.signalAll();
            } finally {
                delivering.unlock();
            }
            return false;
        }
    }

    private boolean parseNext(Parser parser, LineReader chunk) {
        long turn;
        InputException unreadable = null;
        synchronized (reading) {
            try {
                if (!file.cutInto(chunk, BYTES)) {
                    return false;
                }
            } catch (InputException refusal) {
                unreadable = refusal;
            }
            turn = taken++;
        }
        boolean parsed = unreadable == null && parses(parser, chunk);
        if (!await(turn)) {
            return false;
        }
        if (unreadable != null) {
            throw unreadable;
        }
        int before = file.number();
        if (!parsed || chunk.number() > Integer.MAX_VALUE - before) {
            // Only now is it known on which line the chunk starts, so it is parsed again for the right message.
            chunk.rewind(before);
            parser.parse(chunk);
            throw new IllegalStateException("the lines after line " + before + " were refused only once");
        }
        parser.deliver(before);
        file.passOver(chunk);
        endTurn();
        return true;
    }

    private static boolean parses(Parser parser, LineReader chunk) {
        try {
            parser.parse(chunk);
            return true;
        } catch (InputException refusal) {
            return false;
        }
    }

    /** Returns false if the turn will never come. */
    private boolean await(long turn) {
        delivering.lock();
        try {
            while (delivered < turn && failure == null) {
                turned.awaitUninterruptibly();
            }
            return failure == null;
        } finally {
            delivering.unlock();
        }
    }

    private void endTurn() {
        delivering.lock();
        try {
            delivered++;
            turned.signalAll();
        } finally {
            delivering.unlock();
        }
    }

    private static void join(List<Thread> threads) {
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException early) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
