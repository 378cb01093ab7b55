package org.sdm.core.internal.reduce;

import java.util.Optional;
import org.sdm.api.Problem;
import org.sdm.core.internal.form.DualForm;
import org.sdm.core.internal.form.Form;
import org.sdm.core.internal.form.LossForm;
import org.sdm.core.internal.form.PrimalForm;

/** The reductions that change only what the loop runs on. The later ones work in the variables that scaling has chosen. */
enum Recast {
    SCALING("scaling"),
    ROWS_AS_TERMS("rows-as-terms"),
    DUAL_FORM("dual-form");

    final String id;

    Recast(String id) {
        this.id = id;
    }

    boolean suits(Problem original, Problem scaled) {
        return switch (this) {
            case SCALING -> scaled != original;
            case ROWS_AS_TERMS -> LossForm.suits(scaled);
            case DUAL_FORM -> DualForm.suits(original) && !LossForm.suits(scaled);
        };
    }

    Optional<String> obstacle(Picks picks) {
        return this == SCALING ? picks.ofUnits() : picks.ofGradient();
    }

    Form formOf(PrimalForm scaled) {
        return switch (this) {
            case SCALING -> scaled;
            case ROWS_AS_TERMS -> new LossForm(scaled);
            case DUAL_FORM ->
                new DualForm(
                        scaled.problem(),
                        scaled.regularizer().coordinates(),
                        scaled.terms().workers());
        };
    }
}
