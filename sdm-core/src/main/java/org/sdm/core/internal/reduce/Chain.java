package org.sdm.core.internal.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.core.internal.form.Form;
import org.sdm.core.internal.form.PrimalForm;
import org.sdm.core.internal.form.UnscaledForm;
import org.sdm.core.internal.loop.Setup;
import org.sdm.core.internal.math.Workers;
import org.sdm.core.internal.presolve.Presolve;
import org.sdm.core.internal.presolve.Substitution;
import org.sdm.core.internal.scaling.Scaling;
import org.sdm.internal.numerics.system.Problems;
import org.sdm.spi.Reduction;

/**
 * Leads a problem through its reductions. Those that yield a problem of their own come first, each as a {@link Detour}.
 * The rest choose the {@link Form} that the loop runs on.
 */
public final class Chain {
    private static final List<Reduction> DETOURS = List.of(new Presolve(false), new Substitution(), new LevelLifting());

    private final List<Reduction> detours;
    private final List<Recast> recasts;
    private final Set<String> ownKinds;

    /** Makes one run of the loop. */
    public interface Runner {
        /** Solves the problem that has been set up. */
        Result run(Setup setup);
    }

    /** Takes the reductions of the user's own, the ids of the built-in ones, and the kinds of role that were given as objects. */
    public Chain(List<Reduction> own, List<String> builtIn, Set<String> ownKinds) {
        detours = Stream.concat(own.stream(), DETOURS.stream().filter(detour -> builtIn.contains(detour.id())))
                .toList();
        recasts = Arrays.stream(Recast.values())
                .filter(recast -> builtIn.contains(recast.id))
                .toList();
        this.ownKinds = ownKinds;
    }

    /** Returns the ids of the built-in reductions, in order. */
    public static List<String> builtInIds() {
        return Stream.concat(
                        DETOURS.stream().map(Reduction::id),
                        Arrays.stream(Recast.values()).map(recast -> recast.id))
                .toList();
    }

    /** Solves the problem in as many runs as its reductions take. */
    public Result solve(Problem problem, Settings settings, Runner runner) {
        return solve(problem, settings, runner, 0, List.of());
    }

    private Result solve(Problem problem, Settings settings, Runner runner, int next, List<String> notes) {
        Picks picks = new Picks(settings, ownKinds);
        // A start is a point of the problem as stated.
        if (next == detours.size() || picks.isPlain() || settings.startX().isPresent()) {
            return runner.run(setUp(problem, settings, notes));
        }
        Reduction reduction = picks.resumesFirstRelease() && detours.get(next) instanceof Presolve
                ? new Presolve(true)
                : detours.get(next);
        boolean known = !picks.resumesFirstRelease() || reduction instanceof Presolve && picks.suitedFirstRelease();
        Reduction.Reduced reduced = known ? reduction.reduce(problem).orElse(null) : null;
        if (reduced == null) {
            return solve(problem, settings, runner, next + 1, notes);
        }
        Optional<String> obstacle = reduction instanceof LevelLifting ? picks.ofCurvature() : picks.ofShape();
        if (obstacle.isPresent()) {
            return solve(
                    problem,
                    settings,
                    runner,
                    next + 1,
                    Stream.concat(notes.stream(), Stream.of(ruledOut(obstacle.get(), reduction.id())))
                            .toList());
        }
        return new Detour(reduction.id(), problem, reduced, settings)
                .solve(
                        (smaller, limits) -> solve(smaller, limits, runner, next + 1, notes),
                        limits -> runner.run(setUp(problem, limits, notes)));
    }

    /** Sets the problem up for the loop. Its points are judged in scaled variables, whatever the loop runs on. */
    public Setup setUp(Problem original, Settings settings, List<String> earlierNotes) {
        Problems.requireListed(original, "a stepper or a reduced problem");
        Picks picks = new Picks(settings, ownKinds);
        Scaling scaling = Scaling.choose(original);
        PrimalForm scaled = PrimalForm.of(scaling.apply(), settings.dualFree(), new Workers(settings.threads()));
        List<Recast> applied = new ArrayList<>();
        List<String> notes = new ArrayList<>(earlierNotes);
        Supplier<Form> last = () -> scaled;
        for (Recast recast : picks.isPlain() ? List.<Recast>of() : recasts) {
            Optional<Supplier<Form>> form = recast.formOf(original, scaled);
            Optional<String> obstacle = form.flatMap(suiting -> recast.obstacle(picks));
            obstacle.ifPresent(pick -> notes.add(ruledOut(pick, recast.id)));
            if (form.isPresent() && obstacle.isEmpty()) {
                applied.add(recast);
                last = form.get();
            }
        }
        boolean unscaled = scaled.problem() != original && !applied.contains(Recast.SCALING);
        Form form = unscaled
                ? new UnscaledForm(
                        PrimalForm.of(
                                original, settings.dualFree(), scaled.terms().workers()),
                        scaled,
                        scaling,
                        settings.dualFree())
                : last.get();
        List<String> ids =
                unscaled ? List.of() : applied.stream().map(recast -> recast.id).toList();
        return new Setup(
                original, scaling, scaled.problem(), scaled.terms(), scaled.regularizer(), form, settings, ids, notes);
    }

    private static String ruledOut(String pick, String id) {
        return pick + " rules out the reduction '" + id + "'";
    }
}
