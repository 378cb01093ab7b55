package org.sdm.bench.growth;

import java.io.IOException;

/**
 * Work whose input and output are in proportion to a size.
 *
 * @param base the smallest size that is measured
 * @param expected the exponent that the work cannot avoid: 1, or more for a dense decomposition
 */
record Workload(String name, int base, double expected, Preparation preparation) {
    /** Makes the input, which is not measured. */
    interface Preparation {
        Job at(int size) throws IOException;
    }

    /** What is measured. It may be run many times. */
    interface Job {
        Object run() throws IOException;
    }

    Workload(String name, int base, Preparation preparation) {
        this(name, base, 1, preparation);
    }
}
