package com.example.plugin;

import org.sdm.spi.FinisherProvider;
import org.sdm.testkit.FinisherContract;

class TightRowsTest extends FinisherContract {
    @Override
    protected FinisherProvider provider() {
        return new TightRows();
    }
}
