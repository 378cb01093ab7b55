package org.sdm.apps.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdm.api.Choice;
import org.sdm.api.Status;
import org.sdm.api.rows.Rows;
import org.sdm.apps.internal.io.store.StoredModel;
import org.sdm.apps.models.LinearPredictor;
import org.sdm.apps.models.Link;
import org.sdm.apps.models.OneAgainstRest;

/** A linear model that {@code sdm svm} or {@code sdm fit} saved. {@link DataFile.Reader#readFor} reads data for it. */
public final class SavedModel {
    final StoredModel stored;

    private SavedModel(StoredModel stored) {
        this.stored = stored;
    }

    /** Reads a model. */
    public static SavedModel read(Path path) {
        return new SavedModel(StoredModel.read(path));
    }

    /** Returns whether the training ended at the optimum, and not at a limit. */
    public boolean isOptimal() {
        return stored.status().equals(Status.OPTIMAL.id());
    }

    /** Returns a name for each coefficient, as {@link DataFile#featureNames} does. */
    public List<String> featureNames() {
        return stored.schema().featureNames();
    }

    /** Returns the classes in rising order, or none for a regression. */
    public List<String> labels() {
        return stored.labels();
    }

    /** Returns how scores become probabilities. */
    public Link link() {
        return stored.link();
    }

    /** Returns the loss whose {@link org.sdm.api.Loss#prediction} turns a score into a mean, if that is not the score itself. */
    public Optional<Choice> loss() {
        return Optional.ofNullable(stored.loss());
    }

    /** Returns one predictor, or for more than two classes or a softmax one for each class. */
    public List<LinearPredictor> predictors() {
        return stored.predictors();
    }

    /**
     * Returns each row's predicted label, at an offset of 0.
     *
     * @throws IllegalStateException for a regression, whose predictions are its predictor's scores
     */
    public List<String> classify(Rows rows) {
        if (!stored.classifies()) {
            throw new IllegalStateException("a regression has no labels; use its predictor's scores");
        }
        return Arrays.stream(OneAgainstRest.classify(predictors(), rows))
                .mapToObj(labels()::get)
                .toList();
    }
}
