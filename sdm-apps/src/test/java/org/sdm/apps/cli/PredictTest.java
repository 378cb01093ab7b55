package org.sdm.apps.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.load.Datasets;
import org.sdm.apps.internal.io.store.StoredModel;

class PredictTest extends CommandFixture {
    /** Version 1 as it is stored on users' disks: it must stay readable. */
    private static final String MODEL = """
            {"format": "sdm-model", "format_version": 1, "status": "optimal",
             "schema": {"format": "LIBSVM", "features": 2, "index_base": 1,
                        "header": false, "fills_missing": false, "columns": []},
             "labels": ["3", "8"],
             "link": "NONE", "predictors": [{"intercept": 0.5, "coefficients": [1, -2]}]}""";

    @Test
    void printsLabelsAndReportsAccuracy() throws IOException {
        write("m.json", MODEL);
        write("d.libsvm", "8 1:1", "3 2:1", "8 1:1 2:1");
        assertThat(sdm("predict m.json d.libsvm")).isEqualTo(new Run(0, "8\n3\n3\n", "accuracy 66.67% (2 of 3)\n"));
        assertThat(sdm("predict m.json d.libsvm --scores --quiet --out s.txt")).isEqualTo(new Run(0, "", ""));
        assertThat(read("s.txt")).isEqualTo("1.5\n-1.5\n-0.5\n");
    }

    @Test
    void printsNumbersAndReportsTheError() {
        write("m.json", MODEL.replace("\"3\", \"8\"", ""));
        write("d.libsvm", "2.5 1:1", "-8.5 2:1");
        assertThat(sdm("predict m.json d.libsvm"))
                .isEqualTo(new Run(0, "1.5\n-1.5\n", "root mean squared error 5, mean absolute error 4\n"));
    }

    @Test
    void warnsOfUnknownLabelsAndOfUnfinishedTraining() {
        write("m.json", MODEL.replace("optimal", "time-limit"));
        write("d.libsvm", "1 1:1");
        assertThat(sdm("predict m.json d.libsvm").exits(0).err()).contains("time-limit", "\"1\" count as wrong");
    }

    @Test
    void answersInTextLabelsAndMatchesColumnsByName() {
        write("d.csv", "a,b,c,kind", "0,0,1,plum", "1,0,0,äpple", "0,1,0,ripe pear");
        sdm("svm d.csv --out m.json").exits(0);
        write("new.csv", "c,a,b", "0,0,2", "3,0,0", "0,1,0");
        assertThat(sdm("predict m.json new.csv")).isEqualTo(new Run(0, "ripe pear\nplum\näpple\n", ""));
        assertThat(sdm("predict m.json new.csv --scores").out().lines())
                .hasSize(3)
                .allMatch(line -> line.split(",").length == 3);
    }

    @Test
    void aSavedModelReadsBackExactly() {
        write("d.csv", "size,colour,price", "1,red,3", "NA,red,5", "3,red,7", "1,blue,13", "3,blue,17");
        JsonNode result = sdm("fit d.csv --missing mean --out m.json --json").optimal();

        StoredModel model = StoredModel.read(folder.resolve("m.json"));
        DataOptions options =
                DataOptions.builder().missing(DataOptions.Missing.MEAN).build();
        assertThat(model.schema())
                .isEqualTo(Datasets.read(folder.resolve("d.csv"), options).schema());
        assertThat(model.predictors().get(0).coefficients()).containsExactly(Run.numbers(result.get("x")));
        write("new.csv", "size,colour", "NA,blue");
        assertThat(Double.parseDouble(sdm("predict m.json new.csv").exits(0).out()))
                .isCloseTo(15, within(1e-2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sdm-model | other | not a saved model",
                "\"format_version\": 1 | \"format_version\": 3 | format version \"3\"",
                "[1, -2] | [1] | number of coefficients is 1",
                "[1, -2] | [1, null] | line 5: the model is damaged: \"coefficients\"",
                "[1, -2] | [1, 1e999] | not a finite number",
                "\"intercept\": 0.5, | '' | \"intercept\" is absent",
                "\"index_base\": 1 | \"index_base\": 5 | index base",
                "\"3\", | \"3\", \"4\", | number of predictors",
                "\"3\", | null, | \"labels\"",
                "]}]} | '' | cut short",
                "]}]} | ]}]} {} | not one JSON object"
            })
    void refusesADamagedModel(String intact, String damaged, String message) {
        write("m.json", MODEL.replace(intact, damaged));
        write("d.libsvm", "8 1:1");
        sdm("predict m.json d.libsvm").isRefused("m.json", message);
    }

    @Test
    void refusesSwappedArguments() {
        write("m.json", MODEL);
        sdm("predict examples/points.libsvm m.json").isRefused("points.libsvm: this is not a saved model");
    }
}
