package org.sdm.bench.growth;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;

/** What a job takes of the calling thread, so that other processes, the compiler and the collector do not count. */
record Cost(double seconds, long bytes) {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    static Cost of(Workload.Job job) throws IOException {
        long allocated = THREADS.getCurrentThreadAllocatedBytes();
        long start = THREADS.getCurrentThreadCpuTime();
        Reference.reachabilityFence(job.run());
        return new Cost(
                (THREADS.getCurrentThreadCpuTime() - start) / 1e9,
                THREADS.getCurrentThreadAllocatedBytes() - allocated);
    }

    /** The fastest of as many runs as start within the given time, and of one at least. */
    static Cost least(Workload.Job job, double seconds) throws IOException {
        Cost least = of(job);
        for (double spent = least.seconds; spent < seconds; ) {
            Cost next = of(job);
            spent += next.seconds;
            least = least.orFaster(next);
        }
        return least;
    }

    Cost orFaster(Cost other) {
        return other.seconds < seconds ? other : this;
    }
}
