package org.sdm.apps.cli.commands.signals;

import java.util.List;
import org.sdm.api.Result;
import org.sdm.api.Settings;
import org.sdm.api.Status;
import org.sdm.api.Work;
import org.sdm.apps.cli.answer.UserConstraints;
import org.sdm.apps.cli.answer.VectorAnswer;
import org.sdm.apps.cli.flags.FlagChecks;
import org.sdm.apps.cli.invocation.Invocation;
import org.sdm.apps.cli.path.PathFlags;
import org.sdm.apps.cli.run.AbandonableSolve;
import org.sdm.apps.cli.run.Outcome;
import org.sdm.apps.cli.run.Task;
import org.sdm.apps.internal.io.load.Series;
import org.sdm.apps.models.PathPoint;
import org.sdm.apps.models.PathResult;
import org.sdm.apps.models.TrendPath;
import org.sdm.core.Solver;

/** Solves a trend's path, and makes the chosen point the command's result. */
record TrendSearch(Series series, TrendPath trends, PathFlags flags, Task.Part part) implements Task.Search {
    /** Returns the outcome at the chosen point, with the whole path's status and work. */
    @Override
    public Task.Solved solve(Invocation invocation, Settings settings) {
        Solver solver = invocation.solver();
        long start = System.nanoTime();
        flags.setLambdas(trends);
        if (flags.folds() > 0) {
            FlagChecks.checked("--cv", () -> trends.crossValidate(flags.folds()));
        }
        PathResult path = trends.solvedBy(new AbandonableSolve())
                .listener(point -> invocation.console().progress("solved " + TrendPathAnswer.where(point)))
                .solve(solver, settings.withCancellation(invocation.interruption()::isRequested));
        invocation.console().progress("");

        PathPoint chosen = flags.rule().equals("1se") ? path.withinOneStandardError() : path.best();
        if (flags.folds() > 0 && path.planned() > 1 && path.points().indexOf(path.best()) == path.planned() - 1) {
            invocation
                    .console()
                    .warn("the least error is at the path's last λ, so a smaller one may be better; lower"
                            + " --path-ratio or --path-values");
        }
        Outcome outcome = new Outcome(
                List.of(part), List.of(ofWholePath(path, chosen)), settings, (System.nanoTime() - start) / 1e9);
        TrendAnswer model = new TrendAnswer(
                series,
                new VectorAnswer(series.names(), chosen.result().x(), chosen.result(), UserConstraints.NONE),
                outcome.hasPoint() ? trends.kinks(chosen) : List.of());
        List<Integer> kinks =
                path.points().stream().map(point -> trends.kinks(point).size()).toList();
        return new Task.Solved(outcome, new TrendPathAnswer(flags, path, kinks, chosen, model));
    }

    private static Result ofWholePath(PathResult path, PathPoint chosen) {
        Result own = chosen.result();
        List<Result> all = path.points().stream().map(PathPoint::result).toList();
        List<PathPoint> others = path.points().stream()
                .filter(point -> point.status() != Status.OPTIMAL)
                .toList();
        boolean asItIs = own.status() != Status.OPTIMAL || others.isEmpty();
        return new Result(
                asItIs ? own.status() : path.status(),
                asItIs ? own.message() : shortfall(path, others),
                own.x(),
                own.duals(),
                own.ray(),
                own.accuracy(),
                all.stream().mapToDouble(Result::passes).sum(),
                all.stream().mapToLong(Result::iterations).sum(),
                all.stream().mapToDouble(Result::seconds).sum(),
                own.provenance(),
                own.warnings(),
                path.points().stream().map(point -> point.work(0)).reduce(Work.NONE, Work::plus));
    }

    private static String shortfall(PathResult path, List<PathPoint> others) {
        PathPoint last = others.get(others.size() - 1);
        String count =
                (path.points().size() - others.size()) + " of the path's " + path.planned() + " points are optimal";
        return others.stream()
                .filter(point -> point.result().status() != Status.OPTIMAL)
                .reduce((earlier, later) -> later)
                .map(point -> count + "; at " + TrendPathAnswer.where(point) + ", "
                        + point.result().message())
                .orElse(count + "; a fold at " + TrendPathAnswer.where(last) + " is not");
    }
}
