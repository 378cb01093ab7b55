package org.sdm.newton.internal;

import org.sdm.spi.FinisherProvider;
import org.sdm.testkit.FinisherContract;

class NewtonContractTest extends FinisherContract {
    @Override
    protected FinisherProvider provider() {
        return new NewtonFinisher.Provider();
    }
}
