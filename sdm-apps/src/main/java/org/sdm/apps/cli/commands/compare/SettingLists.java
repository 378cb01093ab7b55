package org.sdm.apps.cli.commands.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sdm.apps.InputException;
import picocli.CommandLine.Option;

/** The flags of {@code compare} that take lists, and the combinations of their values. */
final class SettingLists {
    /** Stands for leaving the flag out. */
    private static final String AUTOMATIC = "auto";

    private static final int MOST_COMBINATIONS = 100;

    @Option(names = "--bundle", paramLabel = "NAME,…", description = "Known methods.")
    private List<String> bundles = new ArrayList<>();

    @Option(names = "--oracle", paramLabel = "ID,…", description = "Gradient estimators.")
    private List<String> oracles = new ArrayList<>();

    @Option(names = "--batch", paramLabel = "N,…", description = "Batch sizes.")
    private List<String> batches = new ArrayList<>();

    @Option(names = "--sampling", paramLabel = "ID,…", description = "Ways to draw the terms.")
    private List<String> samplings = new ArrayList<>();

    @Option(names = "--schedule", paramLabel = "ID,…", description = "Step schedules.")
    private List<String> schedules = new ArrayList<>();

    @Option(names = "--step", paramLabel = "ETA,…", description = "Step sizes.")
    private List<String> steps = new ArrayList<>();

    @Option(names = "--restart", paramLabel = "ID,…", description = "Restart rules.")
    private List<String> restarts = new ArrayList<>();

    @Option(names = "--screen", paramLabel = "ID,…", description = "Screens.")
    private List<String> screens = new ArrayList<>();

    @Option(names = "--finisher", paramLabel = "ID,…", description = "Finishers; this turns polishing on.")
    private List<String> finishers = new ArrayList<>();

    /**
     * One value from each list.
     *
     * @param name the values that differ between combinations, such as {@code oracle=saga batch=20}
     * @param flags the same as arguments of a solving command
     */
    record Combination(String name, List<String> flags) {
        private Combination with(String flag, String value, boolean named) {
            List<String> more = new ArrayList<>(flags);
            if (!value.equals(AUTOMATIC)) {
                more.add("--" + flag + "=" + value);
            }
            return new Combination(named ? (name + " " + flag + "=" + value).strip() : name, more);
        }
    }

    boolean namesFinishers() {
        return !finishers.isEmpty();
    }

    /** Returns whether the runs differ in how they estimate the gradient. */
    boolean variesEstimator() {
        return ids(oracles).size() > 1 || split(batches, ",").size() > 1;
    }

    /** Returns whether a list says something about the steps, so that no rule is needed for them. */
    boolean setsSteps() {
        return !schedules.isEmpty() || !steps.isEmpty() || !bundles.isEmpty();
    }

    List<Combination> combinations() {
        Map<String, List<String>> lists = lists();
        boolean anyVaries = lists.values().stream().anyMatch(values -> values.size() > 1);
        List<Combination> all = List.of(new Combination("", List.of()));
        for (Map.Entry<String, List<String>> list : lists.entrySet()) {
            List<String> values = list.getValue();
            boolean named = values.size() > 1 || !anyVaries;
            all = all.stream()
                    .flatMap(start -> values.stream().map(value -> start.with(list.getKey(), value, named)))
                    .toList();
            if (all.size() > MOST_COMBINATIONS) {
                throw new InputException("the lists make more than " + MOST_COMBINATIONS + " combinations");
            }
        }
        return all;
    }

    private Map<String, List<String>> lists() {
        Map<String, List<String>> lists = new LinkedHashMap<>();
        lists.put("bundle", split(bundles, ","));
        lists.put("oracle", ids(oracles));
        lists.put("batch", split(batches, ","));
        lists.put("sampling", ids(samplings));
        lists.put("schedule", ids(schedules));
        lists.put("step", split(steps, ","));
        lists.put("restart", ids(restarts));
        lists.put("screen", ids(screens));
        lists.put("finisher", ids(finishers));
        String flags = "--" + String.join(", --", lists.keySet());
        lists.values().removeIf(List::isEmpty);
        if (lists.isEmpty()) {
            throw new InputException("say what to compare, as in --oracle gd,saga; these take lists: " + flags);
        }
        return lists;
    }

    /** A comma before a number belongs to a plugin's parameter that is a vector. */
    private static List<String> ids(List<String> given) {
        return split(given, ",(?![-+.\\d])");
    }

    private static List<String> split(List<String> given, String separator) {
        return given.stream()
                .flatMap(list -> List.of(list.split(separator, -1)).stream())
                .map(String::strip)
                .distinct()
                .toList();
    }
}
