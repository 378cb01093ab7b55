package org.sdm.apps.cli.output;

import java.util.List;
import org.sdm.api.Accuracy;
import org.sdm.api.Status;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.internal.io.report.Page;
import org.sdm.apps.internal.io.report.Page.Tone;

/** How a run ended and what to do about it, in plain words. */
final class Verdict {
    private Verdict() {}

    static void add(Page page, Outcome outcome, Accuracy.Evidence evidence) {
        Status status = outcome.status();
        Tone tone = status == Status.OPTIMAL ? Tone.GOOD : outcome.hasPoint() ? Tone.DOUBTFUL : Tone.BAD;
        page.verdict(tone, headline(status), explanation(outcome) + (outcome.hasPoint() ? " " + basis(evidence) : ""));
        List<String> names = outcome.results().stream()
                .filter(result -> result.status() == status)
                .flatMap(result -> result.ray().stream())
                .flatMap(ray -> ray.names().stream())
                .distinct()
                .toList();
        if (!names.isEmpty()) {
            page.paragraph(status == Status.INFEASIBLE ? "These are in conflict:" : "These can move without limit:");
            page.list(names);
        }
    }

    private static String headline(Status status) {
        return switch (status) {
            case OPTIMAL -> "Solved";
            case INFEASIBLE -> "No solution: the constraints conflict";
            case UNBOUNDED -> "No solution: no finite optimum exists";
            case TIME_LIMIT -> "Not finished: time ran out";
            case PASS_LIMIT -> "Not finished: stopped short of the tolerance";
            case UNCERTIFIED -> "Not checked";
            case INTERRUPTED -> "Not finished: interrupted";
            case NUMERICAL_FAILURE -> "Failed: the arithmetic broke down";
        };
    }

    private static String basis(Accuracy.Evidence evidence) {
        return switch (evidence) {
            case DUALITY_GAP -> "The gap is proved: it comes from a feasible dual point.";
            case RESIDUALS -> "The gap is estimated: its dual point is feasible only up to the dual residual.";
            case NONE -> "No gap is known.";
        };
    }

    private static String explanation(Outcome outcome) {
        String early = outcome.hasPoint()
                ? "This is the best point found. It may not be optimal, and may break constraints."
                : "No usable point was found.";
        return switch (outcome.status()) {
            case OPTIMAL ->
                "A check over every term confirmed that this solution is optimal and meets all constraints, to a"
                        + " tolerance of "
                        + NumberText.rounded(outcome.settings().tolerance(), 6) + ".";
            case INFEASIBLE -> "No point meets all the constraints at once. Ease or remove one of those in conflict.";
            case UNBOUNDED ->
                "Every point can be improved on by moving further. A bound or a constraint is probably missing, or"
                        + " a penalty such as --l2 if classes are separable.";
            case TIME_LIMIT -> early + " Raise --time-limit, or ask for less with --tol.";
            case PASS_LIMIT -> early + " Raise --max-passes if you set it, or ask for less with --tol.";
            case UNCERTIFIED, INTERRUPTED -> early;
            case NUMERICAL_FAILURE ->
                "There is no result. Look for extreme numbers in the data, or too large a --step.";
        };
    }
}
