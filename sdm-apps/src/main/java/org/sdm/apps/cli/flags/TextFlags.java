package org.sdm.apps.cli.flags;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.internal.io.DataOptions;
import picocli.CommandLine.Option;

/** The flags that overrule what is detected in any file of numbers. */
public class TextFlags {
    public static final String HEADING = "%nReading (detected unless given; gzip, bzip2 and xz are unpacked):%n";

    @Option(names = "--separator", paramLabel = "WORD", description = "comma, semicolon, tab, pipe or blanks.")
    private DataOptions.@Nullable Separator separator;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
    private DataOptions.@Nullable Decimal decimal;

    @Option(names = "--header", paramLabel = "yes|no", description = "Whether the first line names the columns.")
    private @Nullable YesNo header;

    @Option(names = "--skip-lines", paramLabel = "N", description = "Pass over N lines at the top (default 0).")
    private int skipLines;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as UTF-8 or windows-1252.")
    private @Nullable Charset encoding;

    @Option(names = "--sheet", paramLabel = "NAME|N", description = "An xlsx workbook's sheet (default the first).")
    private @Nullable String sheet;

    public DataOptions.Builder options() {
        return DataOptions.builder()
                .separator(separator)
                .decimal(decimal)
                .header(YesNo.toBoolean(header))
                .skipLines(skipLines)
                .sheet(sheet)
                .encoding(encoding);
    }
}
