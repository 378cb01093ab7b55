package org.sdm.apps.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sdm.api.Provenance;
import org.sdm.api.Work;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.run.Outcome;

/** What ran, for people: the reductions, the roles, the step, the counted work, and who found the point. */
final class RunFacts {
    /** In the order in which they act. */
    private static final List<String> ROLES =
            List.of("bundle", "oracle", "sampling", "schedule", "restart", "screen", "finisher", "stop");

    private RunFacts() {}

    static List<Map.Entry<String, String>> of(Outcome outcome) {
        Provenance made = outcome.provenance();
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        // A solve that was left behind has told neither.
        if (!made.plugins().isEmpty() || !made.reductions().isEmpty()) {
            facts.add(Map.entry(
                    "reductions", made.reductions().isEmpty() ? "none" : String.join(", ", made.reductions())));
        }
        for (String role : ROLES) {
            String id = made.plugins().get(role);
            if (id != null) {
                facts.add(Map.entry(role, id));
            }
        }
        facts.add(Map.entry("step", step(outcome)));
        facts.add(Map.entry("computed", computed(outcome.work())));
        if (outcome.hasPoint()) {
            facts.add(Map.entry("found by", String.join(", ", outcome.finders())));
        }
        return facts;
    }

    private static String step(Outcome outcome) {
        double[] steps = outcome.results().stream()
                .mapToDouble(result -> result.provenance().step())
                .filter(step -> !Double.isNaN(step))
                .sorted()
                .toArray();
        if (steps.length == 0) {
            return outcome.iterations() == 0 ? "none was taken" : "unknown";
        }
        String least = NumberText.rounded(steps[0], 3);
        String most = NumberText.rounded(steps[steps.length - 1], 3);
        return (least.equals(most) ? least : least + " to " + most) + " at the end of "
                + NumberText.count(outcome.iterations(), "step");
    }

    private static String computed(Work work) {
        return NumberText.count(work.gradients(), "gradient") + ", " + work.proxes()
                + (work.proxes() == 1 ? " prox, " : " proxes, ")
                + NumberText.count(work.factorizations(), "factorization") + "; the finisher did "
                + NumberText.rounded(100 * work.finisherShare(), 2) + "% of all work";
    }
}
