package com.example.plugin;

import org.sdm.spi.SamplerProvider;
import org.sdm.testkit.SamplerContract;

class RestlessTest extends SamplerContract {
    @Override
    protected SamplerProvider provider() {
        return new Restless();
    }
}
