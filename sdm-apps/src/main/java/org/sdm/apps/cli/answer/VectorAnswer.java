package org.sdm.apps.cli.answer;

import java.io.IOException;
import java.util.List;
import org.sdm.api.Result;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.CsvOutput;
import org.sdm.apps.internal.io.output.JsonOutput;

/** A solution that is just named numbers, saved as CSV. */
public record VectorAnswer(List<String> names, double[] x, Result result, UserConstraints constraints)
        implements Answer {
    @Override
    public void describe(Summary summary) {
        summary.values("solution", x, names::get);
        constraints.describe(summary, result);
    }

    @Override
    public void write(JsonOutput json) throws IOException {
        json.field("x", x).field("names", names).field("duals", constraints.duals(result));
    }

    @Override
    public void save(AtomicFile file) {
        file.writeText(out -> {
            CsvOutput csv = new CsvOutput(out).row("name", "value");
            for (int k = 0; k < names.size(); k++) {
                csv.text(names.get(k)).number(x[k]).endRow();
            }
            csv.flush();
        });
    }
}
