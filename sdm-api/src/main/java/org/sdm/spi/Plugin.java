package org.sdm.spi;

import java.util.List;
import java.util.Map;

/**
 * The description that every provider gives of itself. Listings, error messages, the problem file and the catalogue
 * all come from it.
 */
public abstract class Plugin {
    /** The api's version, which rises when it gains something. A jar states its own as {@code SDM-Api-Version}. */
    public static final int API_VERSION = 2;

    private final String id;
    private final String summary;
    private final List<Parameter> parameters;

    Plugin(String id, String summary, Parameter... parameters) {
        if (!id.matches("[a-z0-9][a-z0-9.-]*")) {
            throw new IllegalArgumentException("the id '" + id + "' must be lower-case letters, digits, '.' and '-'");
        }
        this.id = id;
        this.summary = summary;
        this.parameters = List.of(parameters);
    }

    /** Returns the role that it plays, such as {@code oracle}, {@code prox} or {@code finisher}. */
    public abstract String kind();

    /** Returns the id, which is unique within the kind. */
    public final String id() {
        return id;
    }

    /** Returns one line for people. */
    public final String summary() {
        return summary;
    }

    /** Returns the parameters. */
    public final List<Parameter> parameters() {
        return parameters;
    }

    /** Checks values against the parameters and fills in the defaults. */
    public final Arguments arguments(Map<String, ?> values) {
        return new Arguments(this, values);
    }
}
