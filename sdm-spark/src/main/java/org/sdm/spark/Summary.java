package org.sdm.spark;

import java.io.Serializable;
import java.util.concurrent.CancellationException;
import org.sdm.api.Result;
import org.sdm.api.Status;
import org.sdm.spark.internal.Run;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How a fit or a projection ended. With one problem for each class, the numbers are sums and the status is that of the first problem that is not optimal. */
public final class Summary implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Logger LOG = LoggerFactory.getLogger(Summary.class);

    private final Status status;
    private final double objective;
    private final double gap;
    private final int rounds;
    private final int largestWorkingSet;
    private final long bytesSent;
    private final long bytesReceived;

    Summary(
            Status status,
            double objective,
            double gap,
            int rounds,
            int largestWorkingSet,
            long bytesSent,
            long bytesReceived) {
        this.status = status;
        this.objective = objective;
        this.gap = gap;
        this.rounds = rounds;
        this.largestWorkingSet = largestWorkingSet;
        this.bytesSent = bytesSent;
        this.bytesReceived = bytesReceived;
    }

    /** Returns optimal, or the limit that was reached. */
    public Status status() {
        return status;
    }

    /** Returns the objective at the result. */
    public double objective() {
        return objective;
    }

    /** Returns the duality gap, in the objective's units. */
    public double gap() {
        return gap;
    }

    /** Returns how often the executors were asked. */
    public int rounds() {
        return rounds;
    }

    /** Returns the most rows that the driver held. */
    public int largestWorkingSet() {
        return largestWorkingSet;
    }

    /** Returns the size of all queries, each of which is broadcast once. */
    public long bytesSent() {
        return bytesSent;
    }

    /** Returns the size of all replies that reached the driver. */
    public long bytesReceived() {
        return bytesReceived;
    }

    @Override
    public String toString() {
        return status.id() + ": objective " + objective + ", gap " + gap + ", " + rounds + " rounds, at most "
                + largestWorkingSet + " rows on the driver, " + bytesSent + " bytes sent and " + bytesReceived
                + " received";
    }

    /** Throws unless the run has a point to offer, and warns if that is not optimal. */
    static Summary of(Run run) {
        Result result = run.result();
        switch (result.status()) {
            case OPTIMAL -> LOG.info("optimal after {} rounds", run.outcome().rounds());
            case INFEASIBLE, UNBOUNDED ->
                throw new IllegalArgumentException(
                        "the problem is " + result.status().id() + ": " + result.message());
            case NUMERICAL_FAILURE -> throw new ArithmeticException(result.message());
            case INTERRUPTED -> throw new CancellationException(result.message());
            default -> LOG.warn("the result is not optimal: {}; {}", result.message(), result.accuracy());
        }
        result.warnings().forEach(warning -> LOG.warn("{}", warning));
        return new Summary(
                result.status(),
                result.objective(),
                result.gap(),
                run.outcome().rounds(),
                run.outcome().largestWorkingSet(),
                run.bytesSent(),
                run.bytesReceived());
    }

    Summary plus(Summary other) {
        return new Summary(
                status == Status.OPTIMAL ? other.status : status,
                objective + other.objective,
                gap + other.gap,
                rounds + other.rounds,
                Math.max(largestWorkingSet, other.largestWorkingSet),
                bytesSent + other.bytesSent,
                bytesReceived + other.bytesReceived);
    }
}
