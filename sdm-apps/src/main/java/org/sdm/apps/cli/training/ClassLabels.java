package org.sdm.apps.cli.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.data.Dataset;
import org.sdm.apps.internal.io.data.Target;
import org.sdm.apps.internal.io.features.FlagValues;
import org.sdm.apps.internal.text.UserText;
import org.sdm.apps.models.OneAgainstRest;

/** A target seen as two or more classes. */
public final class ClassLabels {
    /** Up to this many distinct values are taken for classes, whatever they look like. */
    private static final int SURELY_CLASSES = 20;

    private final List<String> names;
    private final int[] rowClasses;

    private ClassLabels(List<String> names, int[] rowClasses) {
        this.names = names;
        this.rowClasses = rowClasses;
    }

    /** A row of weight 0 counts as unwritten, so a label that only such rows have is no class. */
    public static ClassLabels of(Dataset data) {
        Target.Classes all = data.target().classes();
        int[] codes = all.codes();
        double[] weights = data.weights();
        boolean[] present = new boolean[all.labels().size()];
        for (int row = 0; row < codes.length; row++) {
            present[codes[row]] |= weights == null || weights[row] > 0;
        }
        List<String> names = new ArrayList<>();
        int[] renumbered = new int[present.length];
        for (int code = 0; code < present.length; code++) {
            renumbered[code] = present[code] ? names.size() : -1;
            if (present[code]) {
                names.add(all.labels().get(code));
            }
        }
        Target target = data.target();
        check(data.file(), target.name(), names, target.size(), hasFractions(target));
        return new ClassLabels(
                List.copyOf(names),
                Arrays.stream(codes).map(code -> renumbered[code]).toArray());
    }

    /** Refuses a target whose distinct values, these names, are not classes. */
    static void check(String file, String target, List<String> names, long rows, boolean fractions) {
        String subject = "the target " + UserText.quote(target);
        if (names.size() < 2) {
            throw new InputException(
                    file, subject + " has only the label " + UserText.list(names) + "; a classifier needs two");
        }
        if (names.size() > SURELY_CLASSES && (2L * names.size() > rows || fractions)) {
            throw notClasses(file, target, Integer.toString(names.size()), rows);
        }
    }

    static InputException notClasses(String file, String target, String values, long rows) {
        return new InputException(
                file,
                "the target " + UserText.quote(target) + " has " + values + " different values in " + rows
                        + " rows, so it does not hold classes; pick another with --target, or run a regression with 'sdm fit'");
    }

    private static boolean hasFractions(Target target) {
        return target.isNumeric() && Arrays.stream(target.numbers()).anyMatch(value -> value != Math.rint(value));
    }

    /** Returns the labels in rising order. */
    public List<String> names() {
        return names;
    }

    int problems() {
        return OneAgainstRest.problems(names.size());
    }

    /** Returns each row's position among the names. A row that has none has weight 0, so any will do. */
    public double[] positions() {
        return Arrays.stream(rowClasses)
                .mapToDouble(rowClass -> Math.max(rowClass, 0))
                .toArray();
    }

    /** Returns the rows' weights times those that {@code --class-weight} gives their classes. */
    double[] weigh(double[] rowWeights, String flag) {
        double[] factors = factors(flag, names, totals(rowWeights));
        double[] weights = new double[rowWeights.length];
        Arrays.setAll(weights, row -> rowClasses[row] < 0 ? 0 : rowWeights[row] * factors[rowClasses[row]]);
        return weights;
    }

    /** Returns the weight that {@code --class-weight} gives each class, whose rows have these total weights. */
    static double[] factors(String flag, List<String> names, double[] totals) {
        double mean = Arrays.stream(totals).average().orElseThrow();
        double[] factors = flag.equals("balanced")
                ? Arrays.stream(totals).map(total -> mean / total).toArray()
                : FlagValues.perLabel("--class-weight", flag, names, 1);
        for (int k = 0; k < factors.length; k++) {
            if (!(factors[k] > 0 && Double.isFinite(factors[k]))) {
                throw new InputException("--class-weight: the weight of " + UserText.quote(names.get(k))
                        + " must be finite and positive");
            }
        }
        return factors;
    }

    private double[] totals(double[] rowWeights) {
        double[] totals = new double[names.size()];
        for (int row = 0; row < rowWeights.length; row++) {
            totals[Math.max(rowClasses[row], 0)] += rowWeights[row];
        }
        return totals;
    }

    /** Returns the labels ±1 of one of the problems. */
    public double[] signs(int problem) {
        return OneAgainstRest.signs(rowClasses, names.size(), problem);
    }
}
