package org.sdm.spark;

import java.util.function.Consumer;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.sdm.api.Choice;
import org.sdm.apps.models.LinearModelBuilder;
import org.sdm.apps.models.Link;
import org.sdm.spark.internal.Engine;
import org.sdm.spark.internal.Run;

/** The {@link org.sdm.apps.models.Fit} of the logistic loss. Labels count from 0; of more than two, each is trained against the rest. */
public final class SdmLogisticRegression extends SdmEstimator<SdmLogisticRegression, SdmClassificationModel>
        implements ClassParams<SdmLogisticRegression>, PenaltyParams<SdmLogisticRegression> {
    private static final long serialVersionUID = 1;

    /** Makes an estimator with the default parameters. */
    public SdmLogisticRegression() {
        this(Identifiable.randomUID("sdmLogisticRegression"));
    }

    private SdmLogisticRegression(String uid) {
        super(uid);
    }

    /** Returns the reader of saved estimators. */
    public static MLReader<SdmLogisticRegression> read() {
        return Storage.reader(SdmLogisticRegression.class, (uid, none) -> new SdmLogisticRegression(uid));
    }

    /** Loads a saved estimator. */
    public static SdmLogisticRegression load(String path) {
        return read().load(path);
    }

    @Override
    Run solve(Engine engine, Engine.Data data, Consumer<LinearModelBuilder<?>> configure) {
        return engine.fitBuiltIn(data, Choice.parse("logistic"), Builders.penalized(this, configure));
    }

    @Override
    Link link() {
        return Link.LOGISTIC;
    }

    @Override
    SdmLogisticRegression blank() {
        return new SdmLogisticRegression(uid());
    }

    @Override
    SdmClassificationModel model(Fitted fitted) {
        return new SdmClassificationModel(uid(), fitted);
    }
}
