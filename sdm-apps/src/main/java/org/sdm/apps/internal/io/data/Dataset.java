package org.sdm.apps.internal.io.data;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.text.UserText;

/**
 * A data file as numbers. Notes and warnings are safe to print; names and labels are the user's own text, to be shown
 * through {@link UserText#printable}.
 *
 * @param file the name by which messages call the file
 * @param features at least one row, all entries finite
 * @param targetOrNull absent only after {@code Datasets.readLike}
 * @param weights one for each row, none negative and not all zero, or null
 * @param offsets what each row adds to its score, which is −∞ for an exposure of 0, or null
 * @param schema what a saved model keeps
 * @param notes what was detected, skipped and encoded, a short phrase each
 * @param warnings what was assumed or left out and may be a mistake
 */
public record Dataset(
        String file,
        Rows features,
        @Nullable Target targetOrNull,
        double @Nullable [] weights,
        double @Nullable [] offsets,
        Schema schema,
        List<String> notes,
        List<String> warnings) {

    /** Makes one without offsets. */
    public Dataset(
            String file,
            Rows features,
            @Nullable Target target,
            double @Nullable [] weights,
            Schema schema,
            List<String> notes,
            List<String> warnings) {
        this(file, features, target, weights, null, schema, notes, warnings);
    }

    public boolean hasTarget() {
        return targetOrNull != null;
    }

    /** The target, which {@code Datasets.read} always gives. */
    public Target target() {
        if (targetOrNull == null) {
            throw new InputException(file, "the file has no target");
        }
        return targetOrNull;
    }

    /** A name for each column of {@link #features}. */
    public List<String> featureNames() {
        return schema.featureNames();
    }
}
