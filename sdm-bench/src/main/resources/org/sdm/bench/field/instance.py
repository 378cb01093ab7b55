"""A generated problem in its two forms: files with a command for SDM, and a CVXPY model for the peers and the judge."""
import json
from dataclasses import dataclass, field
from pathlib import Path

import cvxpy as cp
import numpy as np
from scipy import io, sparse


@dataclass
class Instance:
    """Minimize `cost`. The variable `x` is laid out as SDM's answer is, followed by the intercept if there is one."""

    command: list
    terms: int
    x: cp.Variable
    cost: cp.Expression
    constraints: list = field(default_factory=list)
    # The same constraints with helper variables, where that is faster for the peers.
    lifted: list = None

    def for_peers(self):
        return cp.Problem(cp.Minimize(self.cost), self.lifted or self.constraints)

    def assess(self, point):
        """The cost at a point and its worst breach; both are infinite where there is no usable point."""
        if point is None or np.shape(point) != self.x.shape or not np.all(np.isfinite(point)):
            return np.inf, np.inf
        self.x.value = point
        cost = float(self.cost.value)
        return cost if np.isfinite(cost) else np.inf, max(map(_breach, self.constraints), default=0.0)


def _breach(constraint):
    excess = constraint.violation()
    if not isinstance(constraint, cp.SOC):
        left, right = (np.abs(side.value) for side in constraint.args)
        excess = excess / (1 + np.minimum(left, right))
    return float(np.max(excess))


def save_numbers(stem, numbers):
    path = Path(stem + ".txt")
    path.write_text("".join(f"{number!r}\n" for number in np.ravel(numbers).tolist()))
    return path.name


def save_matrix(stem, entries):
    io.mmwrite(stem + ".mtx", sparse.coo_array(entries), symmetry="general")
    return stem + ".mtx"


def save_csv(stem, header, cells):
    with open(stem + ".csv", "w") as file:
        print(*header, sep=",", file=file)
        np.savetxt(file, cells, "%.10g", ",")
    return stem + ".csv"


def save_samples(features, response):
    header = [f"x{k}" for k in range(1, features.shape[1] + 1)]
    return save_csv("samples", [*header, "y"], np.column_stack([features, response]))


def solve_file(**sections):
    """Writes a problem file, and returns the command that solves it."""
    Path("problem.json").write_text(json.dumps(sections) + "\n")
    return ["solve", "problem.json"]
