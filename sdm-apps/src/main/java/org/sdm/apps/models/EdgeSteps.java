package org.sdm.apps.models;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.sdm.api.Settings;
import org.sdm.core.Plugins;
import org.sdm.core.Solver;
import org.sdm.core.wiring.Reductions;
import org.sdm.spi.Arguments;
import org.sdm.spi.Parameter;
import org.sdm.spi.Sampler;
import org.sdm.spi.SamplerProvider;
import org.sdm.spi.Sweep;
import org.sdm.spi.TermFacts;

/** Counts the steps on edges, which are a problem's last terms, by watching what the sampler draws. */
final class EdgeSteps {
    private final int edges;
    // One cell for each sampler, which is part of its state, so that a resumed run counts on.
    private final List<double[]> counts = new CopyOnWriteArrayList<>();

    EdgeSteps(int edges) {
        this.edges = edges;
    }

    long count() {
        return counts.stream().mapToLong(count -> (long) count[0]).sum();
    }

    /** Returns a solver whose every sampling is watched. Unless the settings name one, it uses the one it got last. */
    Solver solver(Plugins plugins, Settings settings, boolean plain) {
        // Any other reduction would number the terms anew.
        Reductions scaling = Reductions.defaults();
        for (String id : Reductions.defaults().builtIn()) {
            scaling = id.equals("scaling") ? scaling : scaling.without(id);
        }
        Solver.Builder builder = Solver.builder().plugins(plugins).reductions(scaling);
        List<SamplerProvider> known = plugins.ofKind(SamplerProvider.class);
        known.forEach(provider -> builder.sampling(new WatchedProvider(provider)));
        String usual = plain ? "uniform" : "shuffled";
        if (settings.sampling().isEmpty()
                && known.stream().anyMatch(provider -> provider.id().equals(usual))) {
            builder.sampling(new WatchedProvider(plugins.findBuiltIn(SamplerProvider.class, usual)));
        }
        return builder.build();
    }

    private final class WatchedProvider extends SamplerProvider {
        private final SamplerProvider provider;

        WatchedProvider(SamplerProvider provider) {
            super(provider.id(), provider.summary(), provider.parameters().toArray(Parameter[]::new));
            this.provider = provider;
        }

        @Override
        public Sampler create(TermFacts terms, Arguments arguments) {
            return new WatchedSampler(provider.create(terms, arguments), terms.count() - edges);
        }
    }

    private final class WatchedSampler implements Sampler {
        private final Sampler sampler;
        private final int firstEdge;
        private final double[] count = {0};

        WatchedSampler(Sampler sampler, int firstEdge) {
            this.sampler = sampler;
            this.firstEdge = firstEdge;
            counts.add(count);
        }

        @Override
        public void begin(Sweep sweep, int[] terms) {
            sampler.begin(sweep, terms);
        }

        @Override
        public int next() {
            int term = sampler.next();
            count[0] += term >= firstEdge ? 1 : 0;
            return term;
        }

        @Override
        public double period(int term) {
            return sampler.period(term);
        }

        @Override
        public int termsPerStep() {
            return sampler.termsPerStep();
        }

        @Override
        public void moved(int term, double squaredMove) {
            sampler.moved(term, squaredMove);
        }

        @Override
        public List<double[]> state() {
            return Stream.concat(sampler.state().stream(), Stream.of(count)).toList();
        }
    }
}
