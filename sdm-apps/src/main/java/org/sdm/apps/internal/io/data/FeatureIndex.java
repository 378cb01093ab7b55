package org.sdm.apps.internal.io.data;

import java.util.List;
import java.util.regex.Pattern;
import org.sdm.apps.internal.text.UserText;

/** Finds a feature by its name or, failing that, as x1, x2, … by position. */
public final class FeatureIndex {
    private static final Pattern POSITION = Pattern.compile("[xX][1-9]\\d{0,8}");

    private final List<String> names;
    private final NameIndex index;

    public FeatureIndex(List<String> names) {
        this.names = names;
        index = new NameIndex(names instanceof PositionalNames ? List.of() : names);
    }

    /** The feature's position, {@link NameIndex#UNKNOWN} or {@link NameIndex#AMBIGUOUS}. */
    public int find(String name) {
        int found = index.find(name);
        if (found != NameIndex.UNKNOWN || !POSITION.matcher(name).matches()) {
            return found;
        }
        int position = Integer.parseInt(name.substring(1));
        return position <= names.size() ? position - 1 : NameIndex.UNKNOWN;
    }

    /** Says why a name was not found. */
    public String explain(String name) {
        return find(name) == NameIndex.AMBIGUOUS
                ? "several features are called " + UserText.quote(name)
                : "no feature is called " + UserText.quote(name) + "; " + UserText.suggest(name, names);
    }
}
