package org.sdm.newton.internal;

import org.sdm.testkit.FinisherContract;
import org.sdm.spi.FinisherProvider;
class NewtonContractTest extends FinisherContract {
    @Override
    protected FinisherProvider provider() {
        return new NewtonFinisher.Provider();
    }
}
