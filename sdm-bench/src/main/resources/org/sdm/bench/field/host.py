"""Generates one problem in the working folder, then runs peers on it and assesses points. See Host.java."""
import os
import sys
import warnings
from multiprocessing import get_context

# Native solvers may print, so the replies get a descriptor of their own.
replies = os.fdopen(os.dup(1), "w", buffering=1)
os.dup2(2, 1)
warnings.filterwarnings("ignore")

try:
    import cvxpy as cp
    import numpy as np

    import kinds
except ImportError as error:
    print(f"absent {error.name} is not installed", file=replies)
    sys.exit()

# For loading the model into the solver, and for a factorization that is under way when the time is up.
GRACE_SECONDS = 15


def settings(peer, seconds):
    highs = {"time_limit": seconds, "threads": 1}
    clarabel = {"time_limit": seconds, "max_threads": 1}
    return {
        "highs-ipm": (cp.HIGHS, highs | {"highs_options": {"solver": "ipm", "run_crossover": "off"}}),
        "highs": (cp.HIGHS, highs),
        "clarabel": (cp.CLARABEL, clarabel | {"tol_gap_rel": 1e-6, "tol_feas": 1e-7}),
        "clarabel-tight": (cp.CLARABEL, clarabel | {"tol_gap_rel": 1e-10, "tol_feas": 1e-11}),
        "scs": (cp.SCS, {"time_limit_secs": seconds, "eps_abs": 1e-6, "eps_rel": 1e-6, "max_iters": 100_000_000}),
    }[peer]


def attempt(instance, solver, options, parent):
    problem = instance.for_peers()
    try:
        data, chain, inverse = problem.get_problem_data(solver, solver_opts=options)
        parent.send("modelled")
        problem.unpack_results(chain.solve_via_data(problem, data, solver_opts=options), chain, inverse)
    except cp.SolverError:
        return
    clock = problem.solver_stats
    parent.send((problem.status, (clock.setup_time or 0) + clock.solve_time, instance.x.value))


def race(instance, peer, seconds):
    """The status, seconds and point of a peer. Native code cannot be interrupted, so it runs in a child process."""
    solver, options = settings(peer, seconds)
    if solver not in cp.installed_solvers():
        return "absent", seconds, None
    forking = get_context("fork")
    inbox, outbox = forking.Pipe(duplex=False)
    child = forking.Process(target=attempt, args=(instance, solver, options, outbox), daemon=True)
    child.start()
    outbox.close()
    try:
        inbox.recv()
        return inbox.recv() if inbox.poll(seconds + GRACE_SECONDS) else ("overran", seconds, None)
    except EOFError:
        return "failed", seconds, None
    finally:
        child.kill()
        child.join()


def reply(*words):
    print(*("Infinity" if word == np.inf else word for word in words), file=replies)


def serve(kind, seed, size):
    instance = getattr(kinds, kind.replace("-", "_"))(np.random.default_rng(int(seed)), float(size))
    reply("ready", instance.terms, instance.for_peers().is_lp(), *instance.command)
    for line in sys.stdin:
        verb, *words = line.split()
        if verb == "assess":
            reply(*instance.assess(np.array(words, dtype=float)))
        else:
            status, seconds, point = race(instance, words[0], float(words[1]))
            reply(*instance.assess(point), status, seconds)


serve(*sys.argv[1:])
