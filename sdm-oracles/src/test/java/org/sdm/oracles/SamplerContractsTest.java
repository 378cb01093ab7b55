package org.sdm.oracles;

import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdm.api.Choice;
import org.sdm.spi.SamplerProvider;
import org.sdm.testkit.SamplerContract;

/** Holds every registered sampler to the contract. */
@ParameterizedClass
@MethodSource("choices")
class SamplerContractsTest extends SamplerContract {
    private final Choice choice;

    SamplerContractsTest(String choice) {
        this.choice = Choice.parse(choice);
    }

    static Stream<String> choices() {
        return Stream.concat(
                providers().map(provider -> provider.id().equals("given") ? "given:p=1,2,3,4,5,6,7,8" : provider.id()),
                Stream.of("uniform:terms=3", "uniform:terms=100"));
    }

    private static Stream<SamplerProvider> providers() {
        return ServiceLoader.load(SamplerProvider.class).stream().map(ServiceLoader.Provider::get);
    }

    @Override
    protected SamplerProvider provider() {
        return providers()
                .filter(provider -> provider.id().equals(choice.id()))
                .findFirst()
                .orElseThrow();
    }

    @Override
    protected Map<String, ?> arguments() {
        return choice.arguments();
    }
}
