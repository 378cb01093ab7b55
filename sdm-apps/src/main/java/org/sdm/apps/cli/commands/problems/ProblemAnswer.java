package org.sdm.apps.cli.commands.problems;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdm.api.Constraints;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Terms;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.answer.Summary;
import org.sdm.apps.cli.answer.UserConstraints;
import org.sdm.apps.cli.answer.VectorAnswer;
import org.sdm.apps.internal.io.output.AtomicFile;
import org.sdm.apps.internal.io.output.JsonOutput;

/** The solution of any problem, with one dual for each linear constraint, family after family. */
record ProblemAnswer(Problem problem, Result result) implements Answer {
    @Override
    public void describe(Summary summary) {
        summary.values("solution", result.x(), problem::name);
        double[] duals = perConstraint(result.duals());
        if (duals.length > 0) {
            summary.duals("duals of the constraints", duals, this::constraintName);
        }
    }

    @Override
    public void write(JsonOutput json) throws IOException {
        json.field("x", result.x()).field("names", names()).field("duals", perConstraint(result.duals()));
    }

    @Override
    public void save(AtomicFile file) {
        new VectorAnswer(names(), result.x(), result, UserConstraints.NONE).save(file);
    }

    @Override
    public double[] perConstraint(List<double[]> families) {
        return IntStream.range(0, families.size())
                .filter(k -> problem.terms().get(k) instanceof Constraints)
                .mapToObj(families::get)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private List<String> names() {
        return IntStream.range(0, problem.variables()).mapToObj(problem::name).toList();
    }

    private String constraintName(int index) {
        int rest = index;
        for (Terms family : problem.terms()) {
            if (family instanceof Constraints constraints) {
                if (rest < constraints.size()) {
                    return constraints.name(rest);
                }
                rest -= constraints.size();
            }
        }
        throw new IndexOutOfBoundsException(index);
    }
}
