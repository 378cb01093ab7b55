package org.sdm.apps.cli.spark;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.invocation.PluginFolders;
import org.sdm.apps.cli.invocation.Subcommand;
import org.sdm.apps.internal.cluster.ClusterService;
import org.sdm.apps.internal.cluster.Session;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The flags that run a command on Apache Spark. */
public final class SparkFlags {
    public static final String HEADING = "%nPast one machine:%n";

    private static final String PATHS = "paths and cross-validation run on one machine, or through Spark ML";
    private static final String MATRICES = "it reads constraints as text, one a line";
    private static final String ROUNDS = "it works in rounds, and not by the plain method";
    private static final Map<String, String> REFUSED = Map.ofEntries(
            Map.entry("--path", PATHS),
            Map.entry("--path-ratio", PATHS),
            Map.entry("--path-values", PATHS),
            Map.entry("--cv", PATHS),
            Map.entry("--cv-rule", PATHS),
            Map.entry("--lower", MATRICES),
            Map.entry("--upper", MATRICES),
            Map.entry("--plain", ROUNDS),
            Map.entry("--bundle", ROUNDS),
            Map.entry("--average", ROUNDS),
            Map.entry("--dual-free", ROUNDS));

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description =
                    "Run on Apache Spark, such as 'local[2]' or spark://host:7077. Executors read the data and constraints, which may be folders, URIs or, for data, Parquet.")
    private @Nullable String master;

    @Option(
            names = "--working-set",
            paramLabel = "ROWS",
            description = "The most rows that Spark's driver holds at a time (by default it goes by its heap).")
    private @Nullable Integer cap;

    /** Returns whether the command runs on Spark. */
    public boolean isAsked() {
        if (cap != null && (master == null || cap < 2)) {
            throw new InputException("--working-set " + (master == null ? "needs --spark" : "must be at least 2"));
        }
        return master != null;
    }

    /** Refuses what cannot work on Spark, which is not started yet. */
    public SparkRun open(Invocation invocation, CommandSpec command) {
        if (invocation.words().get(0).equals("compare")) {
            throw new InputException("compare runs on one machine; leave out --spark");
        }
        for (OptionSpec option : command.options()) {
            String reason = REFUSED.get(option.longestName());
            if (reason != null && !option.originalStringValues().isEmpty()) {
                throw new InputException("--spark does not go with " + option.longestName() + ": " + reason);
            }
        }
        List<Path> plugins = PluginFolders.all(((Subcommand) command.userObject()).pluginFolders);
        Session session = connect(Objects.requireNonNull(master), cap == null ? 0 : cap, plugins);
        invocation.interruption().atEnd(session::close);
        return new SparkRun(invocation, command, session);
    }

    private static Session connect(String master, int cap, List<Path> plugins) {
        String advice = "; use ./sdm in a checkout, set SPARK_HOME, or use spark-submit";
        try {
            return ServiceLoader.load(ClusterService.class, SparkFlags.class.getClassLoader())
                    .findFirst()
                    .orElseThrow(() ->
                            new InputException("--spark needs sdm-spark and Apache Spark on the class path" + advice))
                    .open(master, cap, plugins);
        } catch (NoClassDefFoundError missing) {
            throw new InputException(
                    "--spark needs Apache Spark, but " + missing.getMessage() + " is missing" + advice);
        }
    }
}
