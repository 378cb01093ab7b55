package org.sdm.core.internal.control;

import org.sdm.api.Work;
import org.sdm.core.internal.checkpoint.Ledger;

/** What a run has computed, by kind. */
public final class Counts {
    private double gradients;
    private double proxes;
    private double factorizations;
    private double ofFinisher;

    /** Counts gradients of single summands. */
    public void addGradients(double count) {
        gradients += count;
    }

    void addProxes(double count) {
        proxes += count;
    }

    void addFactorization() {
        factorizations++;
    }

    void addOfFinisher(double multiplyAdds) {
        ofFinisher += multiplyAdds;
    }

    double ofFinisher() {
        return ofFinisher;
    }

    Work with(double multiplyAdds) {
        return new Work(Math.round(gradients), Math.round(proxes), (long) factorizations, multiplyAdds, ofFinisher);
    }

    void exchange(Ledger ledger) {
        gradients = ledger.exchange("gradients", gradients);
        proxes = ledger.exchange("proxes", proxes);
        factorizations = ledger.exchange("factorizations", factorizations);
        ofFinisher = ledger.exchange("of-finisher", ofFinisher);
    }
}
