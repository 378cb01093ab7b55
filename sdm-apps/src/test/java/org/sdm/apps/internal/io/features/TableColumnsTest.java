package org.sdm.apps.internal.io.features;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.DataOptions.Missing;
import org.sdm.apps.internal.io.FileFixture;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.data.Schema;

/** Targets, weights, categories and missing values, in training and in prediction. */
class TableColumnsTest extends FileFixture {
    private static final String COLOURS = "a,colour,y\n1,red,No\n2,Blue,yes\n6,red,No\n";
    private static final String GAPS = "a,c,y\n1,u,1\nNA,w,2\n4,,3\n7,u,\n1,v,5\n2,v,6\n";

    @ParameterizedTest
    @ValueSource(strings = {"Net Price", "net price", "NET_PRICE", "2"})
    void findsTheTargetByNameOrNumber(String target) {
        Dataset data = read("a,Net Price,b\n1,2,3\n", options().target(target));
        assertThat(data.target().numbers()).containsExactly(2);
        assertThat(data.featureNames()).containsExactly("a", "b");
    }

    @Test
    void anUnknownColumnSuggestsTheNearest() {
        assertRefused(() -> read("a,quality\n1,2", options().target("qaulity")), 0, "did you mean \"quality\"");
        assertRefused(() -> read("a,quality\n1,2", options().target("3")), 0, "1 to 2");
        assertRefused(() -> read("a,y\n1,2", options().weights("w")), 0, "--weights", "no such file");
    }

    @Test
    void encodesTextAndSortsLabels() {
        Dataset data = read(COLOURS + "3,RED,NO\n");
        assertThat(data.featureNames()).containsExactly("a", "colour=Blue", "colour=red");
        assertFeatures(data, new double[][] {{1, 0, 1}, {2, 1, 0}, {6, 0, 1}, {3, 0, 1}});
        assertThat(data.target().classes().labels()).containsExactly("No", "yes");
        assertThat(data.target().classes().codes()).containsExactly(0, 1, 0, 0);
        assertRefused(() -> data.target().numbers(), 2, "\"No\"", "--target");
    }

    @Test
    void freeTextMustBeIgnoredOrDeclared() {
        StringBuilder table = new StringBuilder("a,note,y\n");
        IntStream.range(0, 60).forEach(i -> table.append("1,word" + i + ",2\n"));
        assertRefused(() -> read(table.toString()), 2, "--ignore \"note\"", "60");
        assertThat(read(table.toString(), options().ignore(List.of("note"))).featureNames())
                .containsExactly("a");
        assertThat(read(table.toString(), options().categorical(List.of("2"))).featureNames())
                .hasSize(61);
    }

    @Test
    void aDeclaredColumnTakesNumbersAndNaAsCategories() {
        Dataset data = read("k,y\n10,1\n2,1\nNA,1\n", options().categorical(List.of("k")));
        assertThat(data.featureNames()).containsExactly("k=2", "k=10", "k=NA");
        assertFeatures(readLike(data, "k\nNA\n2.0\n"), new double[][] {{0, 0, 1}, {1, 0, 0}});
    }

    @Test
    void missingValuesAreRefusedDroppedOrFilled() {
        assertRefused(() -> read(GAPS), 3, "column \"a\"", "--missing");
        Dataset dropped = read(GAPS, options().missing(Missing.DROP));
        assertFeatures(dropped, new double[][] {{1, 1, 0}, {1, 0, 1}, {2, 0, 1}});
        assertThat(dropped.warnings().get(0)).contains("3 of 6");
        Dataset filled = read(GAPS, options().missing(Missing.MEAN));
        assertFeatures(filled, new double[][] {{1, 1, 0, 0}, {2, 0, 0, 1}, {4, 0, 1, 0}, {1, 0, 1, 0}, {2, 0, 1, 0}});
        assertFeatures(readLike(filled, "a,c\n?,NA\n"), new double[][] {{2, 0, 1, 0}});
        assertRefused(() -> readLike(dropped, "a,c\n?,u\n"), 2, "--missing");
    }

    @Test
    void theMeanCountsAWeightAsRepeats() {
        Dataset data =
                read("a,y,w\n1,0,3\n5,0,1\n,0,2\n", options().weights("w").missing(Missing.MEAN));
        assertFeatures(data, new double[][] {{1}, {5}, {2}});
        assertThat(data.weights()).containsExactly(3, 1, 2);
    }

    @Test
    void weightsFromAFileFollowDroppedRows() {
        DataOptions.Builder options =
                options().weights(file("1\n2\n3\n").toString()).missing(Missing.DROP);
        assertThat(read("a,y\n1,0\n,0\n5,0\n", options).weights()).containsExactly(1, 3);
    }

    @Test
    void predictionMatchesColumnsByName() {
        Dataset data = readLike(read(COLOURS), "Y;extra;COLOUR;A\nYES;9;blue;1,5\nmaybe;9;green;2\n");
        assertFeatures(data, new double[][] {{1.5, 1, 0}, {2, 0, 0}});
        assertThat(List.of(data.target().label(0), data.target().label(1))).containsExactly("yes", "maybe");
        assertThat(String.join("\n", data.warnings())).contains("\"extra\"", "\"green\"");
        assertRefused(() -> readLike(read(COLOURS), "a,y\n1,No\n"), 0, "\"colour\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,colour\n5,red\n", "a,colour,y\n5,red,\n", "5,red\n"})
    void theTargetIsOptionalInPrediction(String content) {
        Dataset data = readLike(read(COLOURS), content);
        assertFeatures(data, new double[][] {{5, 0, 1}});
        assertThat(data.hasTarget()).isFalse();
    }

    @Test
    void withoutNamesColumnsMatchByPosition() {
        Dataset training = read("9,1,2\n8,3,4\n", options().target("1"));
        assertThat(readLike(training, "7,5,6\n").target().numbers()).containsExactly(7);
        assertFeatures(readLike(training, "7,5,6\n"), new double[][] {{5, 6}});
        assertFeatures(readLike(training, "1 2:6\n"), new double[][] {{0, 6}});
        assertFeatures(readLike(read("1 1:1 2:1\n"), "a,b,y\n5,6,1\n"), new double[][] {{5, 6}});
        assertRefused(() -> readLike(training, "1,2,4,4\n"), 0, "4 columns");
        assertRefused(() -> readLike(read("id,a,b,y\n1,2,3,4\n"), "5,6,7\n"), 0, "header");
    }

    @Test
    void theSchemaSurvivesJson() throws IOException {
        Schema schema = read(COLOURS).schema();
        ObjectMapper json = new ObjectMapper();
        assertThat(json.readValue(json.writeValueAsString(schema), Schema.class))
                .isEqualTo(schema);
    }
}
