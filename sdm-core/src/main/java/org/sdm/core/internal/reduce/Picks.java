package org.sdm.core.internal.reduce;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sdm.api.Settings;
import org.sdm.core.internal.checkpoint.Journal;

/**
 * What the user has chosen, as far as it can rule a reduction out.
 *
 * @param settings the settings
 * @param ownKinds the kinds of role that the solver was given objects for, which may have been made for the stated problem
 */
public record Picks(Settings settings, Set<String> ownKinds) {
    /** Returns whether the settings ask for a run that changes nothing, so that no note is due. */
    boolean isPlain() {
        return settings.plain();
    }

    /** Returns what ties the run to the user's units. */
    Optional<String> ofUnits() {
        return settings.step().isPresent() ? Optional.of("a fixed step") : Optional.empty();
    }

    /** Returns what ties the run to the stated variables and terms. */
    Optional<String> ofShape() {
        return ofUnits()
                .or(() -> settings.average() ? Optional.of("averaging") : Optional.empty())
                .or(() -> Stream.of("oracle", "sampling", "schedule")
                        .filter(ownKinds::contains)
                        .findFirst()
                        .map(kind -> "the solver's own " + kind))
                .or(() -> settings.sampling()
                        .filter(choice -> !choice.arguments().isEmpty())
                        .map(choice -> "a sampling with parameters"));
    }

    /** Returns what needs the terms to be drawn one by one. */
    Optional<String> ofTerms() {
        return ofShape().or(() -> settings.dualFree() ? Optional.of("keeping no duals") : Optional.empty());
    }

    /** Returns what may rely on f's strong convexity, which a new variable ends. */
    Optional<String> ofCurvature() {
        return ofShape().or(() -> settings.schedule().map(choice -> "the schedule '" + choice.id() + "'"));
    }

    /** Returns what needs f to stay a function whose gradient is estimated. */
    Optional<String> ofGradient() {
        return ofShape()
                .or(() -> settings.oracle().map(choice -> "the oracle '" + choice.id() + "'"))
                .or(() -> settings.batch().isPresent() ? Optional.of("a batch size") : Optional.empty());
    }

    /** Returns whether the run must take the way that the first release took, so that its checkpoint fits. */
    boolean resumesFirstRelease() {
        return settings.resume().filter(Journal::isOfFirstRelease).isPresent();
    }

    /** Returns whether the first release would have reduced the problem before the loop. */
    boolean suitedFirstRelease() {
        return Stream.of(settings.oracle(), settings.sampling(), settings.schedule())
                .allMatch(Optional::isEmpty);
    }
}
