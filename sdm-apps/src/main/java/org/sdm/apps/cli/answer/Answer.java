package org.sdm.apps.cli.answer;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.sdm.api.Accuracy;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.JsonOutput;
import org.sdm.apps.internal.io.report.Page;

/** A solution in a command's own terms. Status, accuracy and provenance are reported for it. */
public interface Answer {
    /** Adds the solution to the summary for people. Called only if the outcome {@code Outcome.hasPoint}. */
    void describe(Summary summary);

    /** Adds to the report the pictures that the summary's tables do not give. Called only if there is a point. */
    default void illustrate(Page page) {}

    /** Adds {@code x}, {@code names}, {@code duals} and the command's own fields to the result's object. */
    void write(JsonOutput json) throws IOException;

    /** Writes the file of {@code --out}. Called only if the outcome {@code Outcome.hasPoint}. */
    void save(AtomicFile file);

    /** Restates the measures for the reported x, where that is not all of the solver's point. */
    default Accuracy accuracy(Accuracy measured) {
        return measured;
    }

    /** Picks the numbers of the user's constraints out of one for each row of each family; by default all of them. */
    default double[] perConstraint(List<double[]> byFamily) {
        return byFamily.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** Picks the numbers of the user's variables out of one for each of the problem's; by default all of them. */
    default double[] perVariable(double[] all) {
        return all;
    }
}
