package org.sdm.apps.internal.io;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sdm.apps.internal.text.UserText;

/** What a reader tells the user: notes on what it detected, and warnings on what it had to assume or leave out. */
public final class NotesAndWarnings {
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public void note(String text) {
        notes.add(UserText.printable(text));
    }

    public void warn(String text) {
        warnings.add(UserText.printable(text));
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
