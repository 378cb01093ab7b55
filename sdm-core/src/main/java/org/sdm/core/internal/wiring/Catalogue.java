package org.sdm.core.internal.wiring;

import java.util.List;
import java.util.Optional;
import org.sdm.spi.Plugin;

/** The plugins that a solver chooses from. */
public interface Catalogue {
    /** Returns all of one kind. */
    <P extends Plugin> List<P> ofKind(Class<P> kind);

    /** Returns the one that a user means by this id, or throws an {@link IllegalArgumentException}. */
    <P extends Plugin> P find(Class<P> kind, String id);

    /** Does the same, but prefers a built-in one that an outside one has taken the id from. */
    <P extends Plugin> P findBuiltIn(Class<P> kind, String id);

    /** Returns the built-in one of this id, or else the only one of its kind, or throws likewise. */
    <P extends Plugin> P builtIn(Class<P> kind, String id);

    /** Returns the built-in one of this id from anywhere on the class path, if it is there. */
    <P extends Plugin> Optional<P> installed(Class<P> kind, String id);
}
