"""HiGHS or Clarabel on one program. Takes the solver, its time limit and the file that PythonRunner wrote."""
import sys

try:
    import numpy as np
    from scipy import sparse

    module = __import__({"HIGHS": "highspy", "CLARABEL": "clarabel"}[sys.argv[1]])
except ImportError as error:
    print(f"absent {error.name} is not installed")
    sys.exit()


class Program:
    """Minimize x.Qx/2 + cost.x + constant, with bounds on Ax and on x."""

    def __init__(self, path):
        with open(path, "rb") as file:
            def vector():
                length = int(np.fromfile(file, ">i4", 1)[0])
                return np.fromfile(file, ">f8", length).astype(float)

            def matrix(rows):
                i, j, values = vector().reshape(-1, 3).T
                return sparse.csc_matrix((values, (i.astype(int), j.astype(int))), shape=(rows, len(self.cost)))

            (self.constant,) = vector()
            self.cost, self.lower, self.upper = vector(), vector(), vector()
            self.row_lower, self.row_upper = vector(), vector()
            self.a = matrix(len(self.row_lower))
            products = matrix(len(self.cost))
            self.q = products + products.T


def highs(program, tolerance, limit):
    lp = module.HighsLp()
    lp.num_row_, lp.num_col_ = program.a.shape
    lp.offset_, lp.col_cost_ = program.constant, program.cost
    lp.col_lower_, lp.col_upper_ = program.lower, program.upper
    lp.row_lower_, lp.row_upper_ = program.row_lower, program.row_upper
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = program.a.indptr, program.a.indices, program.a.data
    solver = module.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.setOptionValue("time_limit", limit)
    solver.setOptionValue("primal_feasibility_tolerance", tolerance)
    solver.setOptionValue("dual_feasibility_tolerance", tolerance)
    solver.passModel(lp)
    solver.run()
    infeasible = solver.getModelStatus() == module.HighsModelStatus.kInfeasible
    return solver.getRunTime(), None if infeasible else solver.getSolution().col_value


def clarabel(program, tolerance, limit):
    # Clarabel takes Ax + s = b with s in a cone, and no bounds on x.
    rows = sparse.vstack([program.a, sparse.identity(len(program.cost))], format="csr")
    lower = np.concatenate([program.row_lower, program.lower])
    upper = np.concatenate([program.row_upper, program.upper])
    equal = lower == upper
    capped, floored = np.isfinite(upper) & ~equal, np.isfinite(lower) & ~equal
    a = sparse.vstack([rows[equal], rows[capped], -rows[floored]], format="csc")
    b = np.concatenate([upper[equal], upper[capped], -lower[floored]])
    cones = [module.ZeroConeT(int(equal.sum())), module.NonnegativeConeT(int(capped.sum() + floored.sum()))]
    settings = module.DefaultSettings()
    settings.verbose, settings.max_threads, settings.time_limit = False, 1, limit
    settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = tolerance
    solution = module.DefaultSolver(sparse.triu(program.q, format="csc"), program.cost, a, b, cones, settings).solve()
    return solution.solve_time, None if solution.status == module.SolverStatus.PrimalInfeasible else solution.x


def main():
    from importlib.metadata import version

    solve = highs if sys.argv[1] == "HIGHS" else clarabel
    program = Program(sys.argv[3])
    print("ready", module.__name__, version(module.__name__))
    for line in sys.stdin:
        seconds, x = solve(program, float(line), float(sys.argv[2]))
        print(seconds, *(["infeasible"] if x is None else x))


main()
