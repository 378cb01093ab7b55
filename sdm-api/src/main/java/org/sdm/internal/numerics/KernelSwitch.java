package org.sdm.internal.numerics;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Turns a process from a plain kernel to its twin on the Vector API. That twin is a hundred times slower until it has been
 * compiled, so it is loaded and exercised on a thread of its own, and takes over once it is the faster. Both give the
 * same bits, so only the time depends on when that happens.
 *
 * @param <T> the kernel's interface
 */
public final class KernelSwitch<T> {
    // Compiling takes some tenths of a second. A twin that is not ahead after this long never will be.
    private static final long LONGEST_EXERCISE_NANOS = 5_000_000_000L;

    private final T plain;
    private final Supplier<T> loader;
    private final List<Consumer<T>> exercises;
    private final AtomicLong workLeft;
    // The kernels have no state, so a stale read is harmless.
    private T present;

    /**
     * Starts with the plain kernel.
     *
     * @param loader gives the twin, or the plain kernel if the Vector API is absent
     * @param exercises about a tenth of a millisecond of work for each of the kernel's methods
     * @param work how many multiply-adds a process must do to show that it is worth the compiling
     */
    public KernelSwitch(T plain, Supplier<T> loader, List<Consumer<T>> exercises, long work) {
        this.plain = plain;
        this.loader = loader;
        this.exercises = exercises;
        workLeft = new AtomicLong(work);
        present = plain;
    }

    /** Returns the faster kernel at present. */
    public T present() {
        return present;
    }

    /** Counts multiply-adds that are about to be done. */
    public void count(double work) {
        long counted = (long) Math.min(work, Long.MAX_VALUE / 1024.0);
        if (workLeft.get() > 0) {
            long before = workLeft.getAndAdd(-counted);
            if (before > 0 && before <= counted) {
                Thread thread = new Thread(this::prepare, "sdm-kernels");
                thread.setDaemon(true);
                thread.start();
            }
        }
    }

    private void prepare() {
        T twin = loader.get();
        long start = System.nanoTime();
        for (Consumer<T> exercise : exercises) {
            while (twin != plain && nanosOf(exercise, twin) > nanosOf(exercise, plain)) {
                if (System.nanoTime() - start > LONGEST_EXERCISE_NANOS) {
                    return;
                }
                // The compiler needs the core more than the exercise does.
                LockSupport.parkNanos(1_000_000);
            }
        }
        present = twin;
    }

    /** Takes the better of two runs, since either may be interrupted. */
    private long nanosOf(Consumer<T> exercise, T kernel) {
        long start = System.nanoTime();
        exercise.accept(kernel);
        long middle = System.nanoTime();
        exercise.accept(kernel);
        return Math.min(middle - start, System.nanoTime() - middle);
    }
}
