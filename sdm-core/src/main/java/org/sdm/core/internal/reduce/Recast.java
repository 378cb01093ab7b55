package org.sdm.core.internal.reduce;

import java.util.Optional;
import java.util.function.Supplier;
import org.sdm.api.Problem;
import org.sdm.core.internal.form.DisjointForm;
import org.sdm.core.internal.form.DualForm;
import org.sdm.core.internal.form.Form;
import org.sdm.core.internal.form.LossForm;
import org.sdm.core.internal.form.PrimalForm;

/** The reductions that change only what the loop runs on. The later ones work in the variables that scaling has chosen. */
enum Recast {
    SCALING("scaling"),
    ROWS_AS_TERMS("rows-as-terms"),
    DUAL_FORM("dual-form"),
    DISJOINT_SETS("disjoint-sets");

    final String id;

    Recast(String id) {
        this.id = id;
    }

    Optional<String> obstacle(Picks picks) {
        return switch (this) {
            case SCALING -> picks.ofUnits();
            case ROWS_AS_TERMS, DUAL_FORM -> picks.ofGradient();
            case DISJOINT_SETS -> picks.ofTerms();
        };
    }

    /** Returns the way to make the form, if it suits the problem. */
    Optional<Supplier<Form>> formOf(Problem original, PrimalForm scaled) {
        return switch (this) {
            case SCALING -> when(scaled.problem() != original, () -> scaled);
            case ROWS_AS_TERMS -> when(LossForm.suits(scaled.problem()), () -> new LossForm(scaled));
            case DUAL_FORM ->
                when(
                        DualForm.suits(original) && !LossForm.suits(scaled.problem()),
                        () -> new DualForm(
                                scaled.problem(),
                                scaled.regularizer().coordinates(),
                                scaled.terms().workers()));
            case DISJOINT_SETS -> DisjointForm.of(scaled);
        };
    }

    private static Optional<Supplier<Form>> when(boolean suits, Supplier<Form> form) {
        return suits ? Optional.of(form) : Optional.empty();
    }
}
