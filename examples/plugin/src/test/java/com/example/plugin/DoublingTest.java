package com.example.plugin;

import org.sdm.spi.RestartProvider;
import org.sdm.testkit.RestartRuleContract;

class DoublingTest extends RestartRuleContract {
    @Override
    protected RestartProvider provider() {
        return new Doubling();
    }
}
