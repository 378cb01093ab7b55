package org.sdm.core.internal.wiring;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdm.api.Problem;
import org.sdm.api.Settings;
import org.sdm.spi.Arguments;
import org.sdm.spi.Oracle;
import org.sdm.spi.OracleProvider;

/** Stands for whichever oracle suits a problem best. */
final class BestOracle extends OracleProvider {
    private final Catalogue plugins;

    BestOracle(Catalogue plugins) {
        super("best", "the oracle that suits the problem best");
        this.plugins = plugins;
    }

    OracleProvider pick(Problem problem, Settings settings) {
        boolean batches = settings.batch().isPresent();
        List<OracleProvider> known = plugins.ofKind(OracleProvider.class);
        Comparator<OracleProvider> ranking = Comparator.comparing((OracleProvider provider) ->
                        batches && takesBatches(provider) && provider.preference(problem) >= 0)
                .thenComparing(provider -> !settings.plain() || provider.isCoveredByTheory())
                .thenComparing(provider -> provider.preference(problem));
        return known.stream()
                .filter(provider -> provider.misfit(problem).isEmpty())
                .max(ranking)
                .orElseGet(() -> known.isEmpty() ? plugins.find(OracleProvider.class, "gd") : known.get(0));
    }

    static boolean takesBatches(OracleProvider provider) {
        return provider.parameters().contains(BATCH);
    }

    @Override
    public Optional<String> misfit(Problem problem) {
        return pick(problem, Settings.defaults()).misfit(problem);
    }

    @Override
    public Oracle create(Problem problem, Arguments arguments) {
        OracleProvider best = pick(problem, Settings.defaults());
        return best.create(problem, best.arguments(Map.of()));
    }
}
