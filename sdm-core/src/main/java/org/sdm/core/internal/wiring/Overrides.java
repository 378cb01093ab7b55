package org.sdm.core.internal.wiring;

import com.google.inject.Binding;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Stage;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.HasDependencies;
import com.google.inject.spi.PrivateElements;
import com.google.inject.spi.ScopeBinding;
import com.google.inject.util.Modules;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sdm.api.Problem;
import org.sdm.api.Settings;
import org.sdm.core.wiring.Reductions;
import org.sdm.spi.StepFacts;
import org.sdm.spi.TermFacts;

/** What a user's modules bind, checked and sorted into what lasts as long as the solver and what each run makes anew. */
final class Overrides {
    private final List<Element> elements;
    private final Set<Key<?>> bound = new LinkedHashSet<>();

    Overrides(List<Module> modules) {
        elements = Elements.getElements(modules);
        elements.forEach(element -> bound.addAll(keysOf(element)));
    }

    private static Set<Key<?>> keysOf(Element element) {
        return element instanceof Binding<?> binding
                ? Set.of(binding.getKey())
                : element instanceof PrivateElements inner ? inner.getExposedKeys() : Set.of();
    }

    boolean binds(Class<?> type) {
        return bound.contains(Key.get(type));
    }

    boolean bindsRunObjects() {
        return Role.ALL.stream().anyMatch(role -> binds(role.type()));
    }

    Module all() {
        return Elements.getModule(elements);
    }

    /** Returns the part that the solver's own injector needs, or throws if some binding would have no effect. */
    Module lasting(Module defaults) {
        if (bound.isEmpty()) {
            return all();
        }
        Injector graph = Guice.createInjector(
                Stage.TOOL,
                Modules.override(defaults, new RunModule(() -> {
                            throw new IllegalStateException("there is no run yet");
                        }))
                        .with(all()));
        Set<Key<?>> lasting = new HashSet<>();
        Set<Key<?>> used = new HashSet<>();
        reach(graph, Key.get(Reductions.class), lasting);
        for (Role<?> role : Role.ALL) {
            reach(
                    graph,
                    Key.get(binds(role.type()) ? role.type() : role.provider()),
                    binds(role.type()) ? used : lasting);
        }
        requireNothingOfARun(lasting);
        used.addAll(lasting);
        // Whoever injects the injector may ask it for anything.
        List<String> idle = bound.stream()
                .filter(key -> !used.contains(key) && !used.contains(Key.get(Injector.class)) && !isOfCollection(key))
                .map(key -> key.getTypeLiteral().toString())
                .toList();
        if (!idle.isEmpty()) {
            throw new IllegalArgumentException("a module binds " + String.join(" and ", idle)
                    + ", which would have no effect: no role that the solver uses is that or injects it");
        }
        return !bindsRunObjects()
                ? all()
                : Elements.getModule(elements.stream()
                        .filter(element -> element instanceof ScopeBinding
                                || keysOf(element).stream().anyMatch(lasting::contains))
                        .toList());
    }

    private void requireNothingOfARun(Set<Key<?>> lasting) {
        Stream.concat(
                        Stream.of(Problem.class, Settings.class, TermFacts.class, StepFacts.class),
                        Role.ALL.stream().map(Role::type))
                .filter(type -> lasting.contains(Key.get(type)) && !binds(type))
                .findFirst()
                .ifPresent(type -> {
                    throw new IllegalArgumentException("a provider lasts as long as the solver, so it cannot inject "
                            + type.getName() + ", which belongs to one run; bind the role itself instead");
                });
    }

    /** Multibinders and optional binders add views of their contents, most of which nobody asks for. */
    private static boolean isOfCollection(Key<?> key) {
        Class<?> type = key.getTypeLiteral().getRawType();
        return Collection.class.isAssignableFrom(type)
                || Map.class.isAssignableFrom(type)
                || type.getSimpleName().equals("Optional");
    }

    private static void reach(Injector graph, Key<?> key, Set<Key<?>> reached) {
        if (reached.add(key) && graph.getExistingBinding(key) instanceof HasDependencies binding) {
            binding.getDependencies().forEach(dependency -> reach(graph, dependency.getKey(), reached));
        }
    }
}
