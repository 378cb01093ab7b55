package org.sdm.apps.cli.run;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sdm.api.Accuracy;
import org.sdm.api.Problem;
import org.sdm.api.Settings;
import org.sdm.apps.cli.answer.Answer;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.models.SolveMethod;

/**
 * What a command has read and wants solved. It can be solved again under other settings.
 *
 * @param parts independent problems whose objectives add up; most tasks have one
 * @param answer presents the outcome in the command's own terms
 * @param defaults the settings that the input asks for, which flags override
 * @param path a search along the penalty that is run in place of the parts, or null
 */
public record Task(
        List<Part> parts,
        Function<Outcome, Answer> answer,
        Settings defaults,
        @Nullable Search path) {
    public Task(List<Part> parts, Function<Outcome, Answer> answer) {
        this(parts, answer, Settings.defaults(), null);
    }

    public Task withDefaults(Settings settings) {
        return new Task(parts, answer, settings, path);
    }

    public Task withPath(Search search) {
        return new Task(parts, answer, defaults, search);
    }

    /**
     * One problem of a task.
     *
     * @param name tells it from the others in messages; empty if it is the only one
     * @param problem builds it when its turn comes, since many may not fit in memory together
     * @param ifInfeasible what the user might try if it is infeasible; may be empty
     * @param ifUnbounded likewise if it is unbounded
     * @param maximized whether the user's objective is the negative of the problem's
     * @param method solves it if a command restates it first; otherwise null
     */
    public record Part(
            String name,
            Supplier<Problem> problem,
            String ifInfeasible,
            String ifUnbounded,
            boolean maximized,
            @Nullable SolveMethod method) {
        public Part(String name, Supplier<Problem> problem, String ifInfeasible, boolean maximized) {
            this(name, problem, ifInfeasible, "", maximized, null);
        }

        public Part solvedBy(SolveMethod other) {
            return new Part(name, problem, ifInfeasible, ifUnbounded, maximized, other);
        }

        public Part advisingIfUnbounded(String advice) {
            return new Part(name, problem, ifInfeasible, advice, maximized, method);
        }

        public Part(String name, Supplier<Problem> problem, String ifInfeasible) {
            this(name, problem, ifInfeasible, false);
        }

        public Part(String name, Supplier<Problem> problem) {
            this(name, problem, "");
        }

        /** Returns the measures with the objective in the user's own sense. */
        Accuracy asStated(Accuracy measured) {
            return maximized
                    ? new Accuracy(
                            0 - measured.objective(),
                            measured.gap(),
                            measured.relativeGap(),
                            measured.infeasibility(),
                            measured.residual(),
                            measured.evidence())
                    : measured;
        }

        /** Puts the name, if there is one, before a message. */
        String prefix(String message) {
            return name.isEmpty() ? message : name + ": " + message;
        }
    }

    /** Solves a sequence of problems and picks one as the result. */
    public interface Search {
        Solved solve(Invocation invocation, Settings settings);
    }

    /** How a task ended, and its solution. */
    public record Solved(Outcome outcome, Answer answer) {}

    public static Task of(Problem problem, Function<Outcome, Answer> answer) {
        return new Task(List.of(new Part("", () -> problem)), answer);
    }
}
