package org.sdm.apps.cli.answer;

import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Constraints;
import org.sdm.api.Result;
import org.sdm.apps.internal.io.constraints.ConstraintFile;

/** The constraints of {@code --constraints}, if any. The models make them a problem's first family of terms. */
public final class UserConstraints {
    public static final UserConstraints NONE = new UserConstraints(null, null);

    private final @Nullable Constraints terms;

    private final @Nullable IntFunction<String> names;

    private UserConstraints(@Nullable Constraints terms, @Nullable IntFunction<String> names) {
        this.terms = terms;
        this.names = names;
    }

    /** Returns constraints that lie on a cluster, of which only the names are known here. */
    public static UserConstraints named(IntFunction<String> names) {
        return new UserConstraints(null, names);
    }

    public static UserConstraints of(ConstraintFile file) {
        if (file.size() == 0) {
            return NONE;
        }
        Constraints terms =
                Constraints.between(file.rows(), file.lower(), file.upper()).withNames(file::describe);
        return new UserConstraints(terms, terms::name);
    }

    /** Returns nothing if there are no constraints. */
    public Optional<IntFunction<String>> names() {
        return Optional.ofNullable(names);
    }

    public Optional<Constraints> terms() {
        return Optional.ofNullable(terms);
    }

    /** Returns one dual for each constraint, in the file's order; none after a run that stores no duals. */
    public double[] duals(Result result) {
        return names == null || result.duals().isEmpty()
                ? new double[0]
                : result.duals().get(0);
    }

    public void describe(Summary summary, Result result) {
        if (names != null && duals(result).length > 0) {
            summary.duals("duals of the constraints", duals(result), names);
        }
    }
}
