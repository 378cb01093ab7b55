package org.sdm.apps.internal.io.features;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.NotesAndWarnings;
import org.sdm.apps.internal.io.data.FeatureIndex;
import org.sdm.apps.internal.io.data.NameIndex;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.text.UserText;

/** Groups of features from a GMT file, whose lines hold a name, a note and the members, separated by tabs. */
public final class FeatureGroups {
    private final NotesAndWarnings remarks = new NotesAndWarnings();
    private final List<String> names = new ArrayList<>();
    private final List<int[]> members = new ArrayList<>();
    private final Set<String> unknown = new LinkedHashSet<>();
    private final List<String> empty = new ArrayList<>();
    private final FeatureIndex features;

    private FeatureGroups(List<String> features) {
        this.features = new FeatureIndex(features);
    }

    /** Reads the groups. Members that are no feature are left out with a warning, and so are groups left empty. */
    public static FeatureGroups read(Path path, List<String> features, DataOptions options) {
        FeatureGroups groups = new FeatureGroups(features);
        try (LineReader lines = Inputs.lines(path, options.encoding(), groups.remarks)) {
            while (lines.next()) {
                String text = UserText.trim(lines.text());
                if (!text.isEmpty() && !text.startsWith("#")) {
                    groups.add(lines);
                }
            }
        }
        groups.finish(Inputs.name(path), features);
        return groups;
    }

    /** Returns each group's name. */
    public List<String> names() {
        return List.copyOf(names);
    }

    /** Returns each group's features, counted from 0 and with no repeats. */
    public int[][] members() {
        return members.stream().map(int[]::clone).toArray(int[][]::new);
    }

    /** Returns what was detected, such as compression. */
    public List<String> notes() {
        return remarks.notes();
    }

    /** Returns what was left out. */
    public List<String> warnings() {
        return remarks.warnings();
    }

    private void add(LineReader line) {
        List<String> cells = Arrays.stream(line.text().split("\t", -1))
                .map(FeatureGroups::unquote)
                .toList();
        if (cells.size() < 3) {
            throw line.error("expected a name, a note and at least one member, separated by tabs, but found "
                    + UserText.count(cells.size(), "field"));
        }
        Set<Integer> known = new LinkedHashSet<>();
        for (String member : cells.subList(2, cells.size())) {
            if (member.isEmpty()) {
                continue;
            }
            int feature = features.find(member);
            if (feature == NameIndex.AMBIGUOUS) {
                throw line.error(features.explain(member));
            } else if (feature == NameIndex.UNKNOWN) {
                unknown.add(member);
            } else {
                known.add(feature);
            }
        }
        if (features.find(cells.get(1)) >= 0 && !known.contains(features.find(cells.get(1))) && names.isEmpty()) {
            remarks.warn(line.file() + ", line " + line.number() + ": the second field is the group's note, so "
                    + UserText.quote(cells.get(1)) + " is not a member");
        }
        if (known.isEmpty()) {
            empty.add(cells.get(0));
        } else {
            names.add(cells.get(0));
            members.add(known.stream().mapToInt(Integer::intValue).toArray());
        }
    }

    private void finish(String file, List<String> featureNames) {
        if (members.isEmpty()) {
            throw new InputException(
                    file,
                    unknown.isEmpty()
                            ? "the file has no groups"
                            : "no member is a feature; the features are " + UserText.list(featureNames));
        }
        if (!unknown.isEmpty()) {
            remarks.warn(file + ": left out " + UserText.count(unknown.size(), "unknown member") + ": "
                    + UserText.list(List.copyOf(unknown)));
        }
        if (!empty.isEmpty()) {
            remarks.warn(file + ": left out " + UserText.count(empty.size(), "group") + " with no known member: "
                    + UserText.list(empty));
        }
    }

    /** Spreadsheets quote cells. */
    private static String unquote(String cell) {
        String text = UserText.trim(cell);
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? UserText.trim(text.substring(1, text.length() - 1).replace("\"\"", "\""))
                : text;
    }
}
