package org.sdm.bench.peers;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.pdlp.OptimalityNorm;
import com.google.ortools.pdlp.PrimalDualHybridGradientParams;
import com.google.ortools.pdlp.SolveLog;
import com.google.protobuf.TextFormat;
import java.io.IOException;
import java.util.List;
import org.sdm.api.Problem;
import org.sdm.bench.harness.Contender;

/**
 * OR-Tools' PDLP on one thread, for linear constraints, bounds and a linear or diagonal quadratic f. The time is
 * PDLP's own, which covers its presolve and scaling but neither building the model nor passing it to native code.
 */
public final class Pdlp implements Contender {
    /** The tolerances on the gap and the dual residual, loosest first. */
    public static final List<Double> LADDER = List.of(1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10);

    private final MPModelProto model;
    private final Options options;

    /**
     * How PDLP runs.
     *
     * @param feasibility the most that the answer may break a constraint by, divided by 1 + |its bound|
     * @param limitSeconds the time limit of each run
     * @param presolve whether Glop's presolve runs first, which it can for a linear objective only
     */
    public record Options(double feasibility, double limitSeconds, boolean presolve) {}

    /**
     * Builds the model.
     *
     * @throws IllegalArgumentException if PDLP does not take the problem
     */
    public Pdlp(Problem problem, Options options) {
        StandardForm form = new StandardForm(problem);
        if (!form.isDiagonal()) {
            throw new IllegalArgumentException("PDLP takes a quadratic objective only if it is diagonal");
        }
        if (options.presolve() && !form.isLinear()) {
            throw new IllegalArgumentException("PDLP presolves linear programs only");
        }
        Loader.loadNativeLibraries();
        this.model = model(form);
        this.options = options;
    }

    @Override
    public String name() {
        return "PDLP " + OrToolsVersion.getVersionString();
    }

    @Override
    public List<Double> ladder() {
        return LADDER;
    }

    @Override
    public Run solve(double tolerance) throws IOException {
        MPSolutionResponse response = MPSolver.solveWithProto(MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING)
                .setSolverTimeLimitSeconds(options.limitSeconds())
                .setSolverSpecificParameters(TextFormat.printer().printToString(parameters(tolerance)))
                .build());
        if (!response.hasSolverSpecificInfo()) {
            throw new IOException("PDLP did not run: " + response.getStatus() + " " + response.getStatusStr());
        }
        double[] x = response.getVariableValueList().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        return new Run(
                x,
                SolveLog.parseFrom(response.getSolverSpecificInfo()).getSolveTimeSec(),
                response.getStatus() == MPSolverResponseStatus.MPSOLVER_INFEASIBLE);
    }

    /** Measures each row against its own bound, as the checkers do, so that PDLP need not overshoot to pass. */
    private PrimalDualHybridGradientParams parameters(double tolerance) {
        double feasibility = Math.min(tolerance, options.feasibility());
        PrimalDualHybridGradientParams.Builder parameters =
                PrimalDualHybridGradientParams.newBuilder().setNumThreads(1);
        parameters.getPresolveOptionsBuilder().setUseGlop(options.presolve());
        parameters
                .getTerminationCriteriaBuilder()
                .setOptimalityNorm(OptimalityNorm.OPTIMALITY_NORM_L_INF_COMPONENTWISE)
                .getDetailedOptimalityCriteriaBuilder()
                .setEpsOptimalPrimalResidualAbsolute(feasibility)
                .setEpsOptimalPrimalResidualRelative(feasibility)
                .setEpsOptimalDualResidualAbsolute(tolerance)
                .setEpsOptimalDualResidualRelative(tolerance)
                .setEpsOptimalObjectiveGapAbsolute(tolerance)
                .setEpsOptimalObjectiveGapRelative(tolerance);
        return parameters.build();
    }

    private static MPModelProto model(StandardForm form) {
        MPModelProto.Builder model = MPModelProto.newBuilder().setObjectiveOffset(form.constant());
        // A square may come from both parts of f.
        double[] squares = new double[form.variables()];
        form.products().forEach(product -> squares[product.first()] += product.coefficient());
        for (int k = 0; k < form.variables(); k++) {
            model.addVariableBuilder()
                    .setLowerBound(form.lower(k))
                    .setUpperBound(form.upper(k))
                    .setObjectiveCoefficient(form.cost(k));
            if (squares[k] != 0) {
                model.getQuadraticObjectiveBuilder()
                        .addQvar1Index(k)
                        .addQvar2Index(k)
                        .addCoefficient(squares[k]);
            }
        }
        form.forEachRow(row -> {
            MPConstraintProto.Builder constraint =
                    MPConstraintProto.newBuilder().setLowerBound(row.lower()).setUpperBound(row.upper());
            for (int entry = 0; entry < row.columns().length; entry++) {
                constraint.addVarIndex(row.columns()[entry]).addCoefficient(row.values()[entry]);
            }
            model.addConstraint(constraint.build());
        });
        return model.build();
    }
}
