package org.sdm.bench.limits;

import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.load.Datasets;

/** Reads a LIBSVM file with the default options, on as many processors as the JVM is given. */
@State(Scope.Benchmark)
public class Reading {
    @Param("data.libsvm")
    public String file = "";

    @Benchmark
    public Dataset read() {
        return Datasets.read(Path.of(file), DataOptions.defaults());
    }
}
