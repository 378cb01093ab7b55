package org.sdm.bench.programs;

import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A folder of programs. */
enum ProgramSet {
    NETLIB("Netlib", "netlib", ".mps.gz"),
    INFEASIBLE("Infeasible", "netlib-infeasible", ".mps.gz"),
    MAROS("Maros–Mészáros", "maros", ".QPS.gz"),
    LP("Sample LPs", "lp", ".mps"),
    QP("Sample QPs", "qp", ".QPS");

    static final List<ProgramSet> FULL = List.of(NETLIB, INFEASIBLE, MAROS);
    static final List<ProgramSet> SAMPLES = List.of(LP, QP);

    final String title;
    final String folder;
    final String extension;

    ProgramSet(String title, String folder, String extension) {
        this.title = title;
        this.folder = folder;
        this.extension = extension;
    }

    /** Takes a constant's name in any case, or a folder's. */
    static final class Converter implements ITypeConverter<ProgramSet> {
        @Override
        public ProgramSet convert(String name) {
            return Arrays.stream(values())
                    .filter(set -> set.name().equalsIgnoreCase(name) || set.folder.equals(name))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException(
                            "expected netlib, infeasible, maros, lp or qp, but got '" + name + "'"));
        }
    }
}
