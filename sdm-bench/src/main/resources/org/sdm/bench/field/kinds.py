"""The field's generators. Each takes a source of random numbers and a factor on the count of terms or entries."""
from pathlib import Path

import cvxpy as cp
import numpy as np
from scipy import signal, sparse, spatial

from instance import Instance, save_csv, save_matrix, save_numbers, save_samples, solve_file

LAST_IS_THE_COST = [{"function": {"type": "linear", "slope": 1}, "on": "t"}]


def scaled(count, size, dimensions=1, least=2):
    """One side of something with so many dimensions, whose volume is to grow by `size`."""
    return max(least, int(count * size ** (1 / dimensions)))


def design(random, rows, columns):
    """Standard normal entries to four decimals; those k columns apart have the correlation 2^-k."""
    shocks = random.standard_normal((rows, columns))
    shocks[:, 1:] *= np.sqrt(0.75)
    return np.round(signal.lfilter([1], [1, -0.5], shocks, axis=1), 4)


def planted(random, features, nonzeros, deviation):
    """A noisy response to a few coefficients of sizes from 1 to 2."""
    rows, columns = features.shape
    support = random.permutation(columns)[:nonzeros]
    coefficients = random.uniform(1, 2, len(support)) * np.where(random.random(len(support)) < 0.5, -1, 1)
    return np.round(features[:, support] @ coefficients + random.normal(0, deviation, rows), 8)


def stencil(width, *taps):
    """A sparse matrix from pairs of (a column for each row, the entries there)."""
    rows = len(taps[0][0])
    columns = np.concatenate([where for where, _ in taps])
    entries = np.concatenate([np.broadcast_to(value, rows) for _, value in taps]).astype(float)
    return sparse.csr_array((entries, (np.tile(np.arange(rows), len(taps)), columns)), shape=(rows, width))


def triangle_rows(points):
    """Each side of each triangle, less the two others. The variables are the pairs i < j in reading order."""
    each = np.arange(points)
    i, j, k = np.nonzero((each[:, None, None] < each[:, None]) & (each[:, None] < each))

    def pair(low, high):
        return low * (2 * points - low - 1) // 2 + high - low - 1

    sides = [pair(i, j), pair(j, k), pair(i, k)]
    own, second, third = (np.concatenate(sides[turn:] + sides[:turn]) for turn in range(3))
    return stencil(points * (points - 1) // 2, (own, 1), (second, -1), (third, -1))


def onto_cone(point, rows):
    x = cp.Variable(point.size)
    command = ["project", save_numbers("point", point), "--constraints", save_matrix("a", rows), "--upper", 0]
    return Instance(command, rows.shape[0], x, 0.5 * cp.sum_squares(x - point), [rows @ x <= 0])


def with_intercept(features, response):
    """The variable of a linear model, its coefficients, and its predictions less the response."""
    x = cp.Variable(features.shape[1] + 1)
    return x, x[:-1], features @ x[:-1] + x[-1] - response


def quantile(random, size):
    features = design(random, scaled(100_000, size), 40)
    rows = len(features)
    noise = random.standard_t(3, rows) * (1 + np.abs(features[:, 0]))
    response = np.round(features @ random.standard_normal(40) + noise, 4)
    x, _, excess = with_intercept(features, response)
    command = ["fit", save_samples(features, response), "--loss", "quantile", "--quantile", 0.9]
    return Instance(command, rows, x, cp.sum(cp.pos(-excess) + 0.1 * excess) / rows)


def minimax_fit(random, size):
    features = design(random, scaled(100_000, size), 40)
    response = np.round(features @ random.standard_normal(40) + random.uniform(-1, 1, len(features)), 4)
    x, _, excess = with_intercept(features, response)
    worst = {"function": "linf-norm", "data": save_samples(features, response), "intercept": True, "offset": "target"}
    return Instance(solve_file(variables=41, terms=[worst]), len(features), x, cp.norm(excess, "inf"))


def filter_design(random, size):
    cutoff = random.uniform(0.9, 1.1)
    angles = np.linspace(0, np.pi, scaled(20_000, size))
    angles = angles[np.abs(angles - cutoff - 0.04) > 0.04]
    gain = np.where(angles < cutoff, 1.0, 0.0)
    waves = np.round(np.cos(angles[:, None] * np.arange(100)), 10)
    rows = np.pad(np.vstack([waves, -waves]), ((0, 0), (0, 1)), constant_values=-1)
    limits = np.concatenate([gain, -gain])
    ripple = {"matrix": save_matrix("a", rows), "upper": save_numbers("limits", limits)}
    command = solve_file(variables={"taps": 100, "t": 1}, smooth=LAST_IS_THE_COST, terms=[ripple])
    x = cp.Variable(101)
    return Instance(command, len(rows), x, x[100], [rows @ x <= limits])


def cvar_portfolio(random, size):
    days, assets, least_return = scaled(30_000, size), 100, 0.0007
    drift = random.uniform(0, 0.001, assets)
    market = random.standard_t(4, (days, 5)) @ random.normal(0, 0.004, (5, assets))
    losses = -np.round(drift + market + random.standard_t(4, (days, assets)) / 100, 6)
    rows = np.pad(losses, ((0, 0), (0, 1)), constant_values=-1)
    weight = 20 / days  # The mean of the worst twentieth
    ramp = {"type": "piecewise-linear", "knots": [0], "slopes": [0, 1]}
    command = solve_file(
        variables={"shares": assets, "t": 1},
        smooth=LAST_IS_THE_COST,
        terms=[
            {"function": ramp, "matrix": save_matrix("a", rows), "weight": weight},
            {"on": "shares", "matrix": [[1] * assets], "equals": 1},
            {"on": "shares", "matrix": [drift.tolist()], "lower": least_return},
        ],
        regularizer={"on": "shares", "function": "nonnegative"},
    )
    x = cp.Variable(assets + 1)
    shares = x[:assets]
    rules = [cp.sum(shares) == 1, drift @ shares >= least_return, shares >= 0]
    return Instance(command, days + 2, x, x[assets] + weight * cp.sum(cp.pos(rows @ x)), rules)


def cones(rows, offsets):
    """A family of second-order cones, one for each row of the offsets."""
    return {
        "function": "second-order-cone",
        "blocks": offsets.shape[1],
        "matrix": save_matrix("a", rows),
        "offset": save_numbers("offsets", offsets),
    }


def enclosing_ball(random, size):
    cloud = design(random, scaled(20_000, size), 20)
    copies = stencil(21, (np.tile(np.arange(21), len(cloud)), 1))
    family = cones(copies, np.pad(cloud, ((0, 0), (1, 0))))
    command = solve_file(variables={"t": 1, "centre": 20}, smooth=LAST_IS_THE_COST, terms=[family])
    x = cp.Variable(21)
    distances = cp.norm(cloud - cp.reshape(x[1:], (1, 20), order="C"), 2, axis=1)
    return Instance(command, len(cloud), x, x[0], [distances <= x[0]])


def robust_program(random, size):
    count, width, axes = scaled(5_000, size), 50, 4
    nominal = np.round(random.standard_normal((count, width)), 4)
    spread = np.round(random.normal(0, 0.2, (count, axes, width)), 4)
    limits = np.round(random.uniform(1, 2, count), 4)
    prices = np.round(random.standard_normal(width), 4)
    rows = np.insert(spread, 0, -nominal, axis=1).reshape(-1, width)
    family = cones(rows, np.pad(-limits[:, None], ((0, 0), (0, axes))))
    command = solve_file(variables=width, smooth=[{"type": "linear", "slope": prices.tolist()}], terms=[family])
    x = cp.Variable(width)
    shifts = cp.reshape(spread.reshape(count * axes, width) @ x, (axes, count), order="F")
    return Instance(command, count, x, prices @ x, [cp.SOC(limits - nominal @ x, shifts)])


def bounded_logistic(random, size):
    count = scaled(20_000, size)
    features, slabs = design(random, count, 50), design(random, count, 50)
    labels = np.where(features @ random.normal(0, 0.5, 50) > random.logistic(0, 1, count), 1, -1)
    command = ["fit", save_samples(features, labels), "--loss", "logistic", "--no-intercept"]
    command += ["--constraints", save_matrix("a", slabs), "--lower", -4, "--upper", 4]
    x = cp.Variable(50)
    loss = cp.sum(cp.logistic((-labels[:, None] * features) @ x)) / count
    return Instance(command, count, x, loss, [slabs @ x <= 4, slabs @ x >= -4])


def convex_regression(random, size):
    count = scaled(300, size, 2)
    sites = np.round(random.uniform(-1, 1, (count, 3)), 4)
    heights = np.round(np.sum(sites * sites, axis=1) + random.normal(0, 0.2, count), 4)
    # The plane through each site's value, with that site's slope, lies below every other value.
    own, other = np.nonzero(~np.identity(count, bool))
    slopes = [(count + 3 * own + k, sites[other, k] - sites[own, k]) for k in range(3)]
    rows = stencil(4 * count, (own, 1), (other, -1), *slopes)
    command = solve_file(
        variables={"values": count, "slopes": 3 * count},
        smooth=[{"on": "values", "function": {"type": "squared-distance", "to": save_numbers("heights", heights)}}],
        terms=[{"matrix": save_matrix("a", rows), "upper": 0}],
    )
    x = cp.Variable(4 * count)
    return Instance(command, len(own), x, 0.5 * cp.sum_squares(x[:count] - heights), [rows @ x <= 0])


def isotonic_grid(random, size):
    side = scaled(250, size, 2)
    cell = np.arange(side * side)
    down, across = np.divmod(cell, side)
    above, left = cell[down < side - 1], cell[across < side - 1]
    order = stencil(cell.size, (np.append(above, left), 1), (np.append(above + side, left + 1), -1))
    return onto_cone(np.round(random.normal((down + across) / side, 0.5), 4), order)


def nearest_metric(random, size):
    rows = triangle_rows(scaled(80, size, 3, least=3))
    return onto_cone(np.round(random.random(rows.shape[1]), 4), rows)


def linear_cost(prices):
    return [{"type": "linear", "slope": save_numbers("prices", prices)}]


def correlation_clustering(random, size):
    points = scaled(60, size, 3, least=3)
    cluster = random.integers(5, size=points)
    together = (cluster[:, None] == cluster)[np.triu_indices(points, 1)]
    prices = np.round(random.normal(2.0 * together - 1, 1.5), 3)
    rows = triangle_rows(points)
    command = solve_file(
        variables=prices.size,
        smooth=linear_cost(prices),
        terms=[{"matrix": save_matrix("a", rows), "upper": 0}],
        regularizer={"type": "box", "lower": 0, "upper": 1},
    )
    x = cp.Variable(prices.size)
    return Instance(command, rows.shape[0], x, prices @ x, [rows @ x <= 0, 0 <= x, x <= 1])


def transport(random, size):
    places = scaled(400, size, 2)
    sources, sinks = random.random((2, places, 2))
    prices = np.round(spatial.distance.cdist(sources, sinks, "sqeuclidean"), 6).ravel()
    stock = random.integers(1, 10, places)
    totals = np.append(stock, random.permutation(stock))
    origin, destination = np.divmod(np.arange(prices.size), places)
    rows = stencil(2 * places, (origin, 1), (places + destination, 1)).T.tocsr()
    command = solve_file(
        variables=prices.size,
        smooth=linear_cost(prices),
        terms=[{"matrix": save_matrix("a", rows), "equals": save_numbers("totals", totals)}],
        regularizer="nonnegative",
    )
    x = cp.Variable(prices.size)
    return Instance(command, 2 * places, x, prices @ x, [rows @ x == totals, x >= 0])


def convex_clustering(random, size):
    neighbours, width = 5, 5
    count = scaled(3_000, size, least=neighbours + 1)
    cloud = np.round(random.normal(random.choice(random.normal(0, 3, (8, width)), count), 1), 4)
    _, nearest = spatial.KDTree(cloud).query(cloud, range(2, neighbours + 2))
    entry = np.arange(cloud.size).reshape(cloud.shape)
    rows = stencil(cloud.size, (entry.repeat(neighbours, axis=0).ravel(), 1), (entry[nearest].ravel(), -1))
    command = solve_file(
        variables=cloud.size,
        smooth=[{"type": "squared-distance", "to": save_numbers("cloud", cloud)}],
        terms=[{"function": "l2-norm", "blocks": width, "matrix": save_matrix("a", rows)}],
    )
    x = cp.Variable(cloud.size)
    lengths = cp.norm(cp.reshape(rows @ x, (nearest.size, width), order="C"), 2, axis=1)
    return Instance(command, nearest.size, x, 0.5 * cp.sum_squares(x - cloud.ravel()) + cp.sum(lengths))


def wide_design(random, rows, columns, size):
    return design(random, scaled(rows, size, 2, least=10), scaled(columns, size, 2, least=60))


def dantzig(random, size):
    features = wide_design(random, 200, 2_000, size)
    rows, columns = features.shape
    response = planted(random, features, 15, 0.5)
    limit = round(float(np.sqrt(rows * np.log(columns) / 2)), 2)
    x, residual = cp.Variable(columns), cp.Variable(rows)
    return Instance(
        ["dantzig", save_samples(features, response), "--lambda", limit],
        columns,
        x,
        cp.norm(x, 1),
        [cp.abs(features.T @ (response - features @ x)) <= limit],
        lifted=[residual == response - features @ x, cp.abs(features.T @ residual) <= limit],
    )


def sqrt_lasso(random, size):
    features = wide_design(random, 400, 4_000, size)
    response = planted(random, features, 20, 0.5)
    x = cp.Variable(features.shape[1])
    command = ["sqrt-lasso", save_samples(features, response), "--lambda", 3]
    return Instance(command, 1, x, cp.norm(features @ x - response, 2) + 3 * cp.norm(x, 1))


def basis_pursuit(random, size):
    features = wide_design(random, 400, 3_000, size)
    response = planted(random, features, len(features) // 10, 0.1)
    radius = round(float(np.sqrt(len(features))) / 10, 3)
    x = cp.Variable(features.shape[1])
    command = ["basis-pursuit", save_samples(features, response), "--noise", radius]
    return Instance(command, 1, x, cp.norm(x, 1), [cp.norm(features @ x - response, 2) <= radius])


def fused_lasso(random, size):
    features = wide_design(random, 300, 3_000, size)
    rows, columns = features.shape
    run = np.arange(columns) // 30
    levels = np.where(random.random(run[-1] + 1) < 0.1, random.standard_normal(run[-1] + 1), 0)
    response = np.round(random.normal(features @ levels[run], 1), 4)
    x, w, excess = with_intercept(features, response)
    cost = cp.sum_squares(excess) / (2 * rows) + 0.05 * cp.norm(w, 1) + 0.5 * cp.norm(w[1:] - w[:-1], 1)
    return Instance(["fit", save_samples(features, response), "--l1", 0.05, "--fused", 0.5], columns - 1, x, cost)


def overlapping_groups(random, size):
    features = wide_design(random, 400, 4_000, size)
    rows, columns = features.shape
    response = np.round(random.normal(features[:, :60] @ random.standard_normal(60), 1), 4)
    members = np.lib.stride_tricks.sliding_window_view(np.arange(columns), 10)[::7]
    lines = ("\t".join([f"from{group[0]}", "", *(f"x{k}" for k in group)]) for group in members + 1)
    Path("windows.gmt").write_text("\n".join(lines) + "\n")
    x, w, excess = with_intercept(features, response)
    # SDM weighs a group by the root of its size.
    norms = np.sqrt(10) * cp.sum(cp.norm(x[members], 2, axis=1))
    cost = cp.sum_squares(excess) / (2 * rows) + 0.01 * cp.norm(w, 1) + 0.05 * norms
    command = ["fit", save_samples(features, response), "--l1", 0.01]
    return Instance(command + ["--groups", "windows.gmt", "--group-penalty", 0.05], len(members), x, cost)


def filtered_sine(random, length, taps, penalty):
    series = np.round(random.normal(np.sin(np.linspace(0, 30, length)), 0.3), 4)
    first = np.arange(length - len(taps) + 1)
    bends = stencil(length, *((first + k, tap) for k, tap in enumerate(taps)))
    x = cp.Variable(length)
    command = ["trend", save_numbers("series", series), "--order", len(taps) - 2, "--lambda", penalty]
    return Instance(command, first.size, x, 0.5 * cp.sum_squares(x - series) + penalty * cp.norm(bends @ x, 1))


def linear_trend(random, size):
    return filtered_sine(random, scaled(100_000, size, least=4), [1, -2, 1], 1_000)


def quadratic_trend(random, size):
    return filtered_sine(random, scaled(10_000, size, least=5), [-1, 3, -3, 1], 10_000)


def network_utility(random, size):
    flows, links = scaled(20_000, size), scaled(2_000, size)
    # A flow uses up to six links near a random place on a ring.
    hops = (random.integers(links, size=flows) + random.integers(-40, 40, (6, flows))) % links
    routes = stencil(links, *((hop, 1) for hop in hops)).T.tocsr().minimum(1)
    capacity = random.choice([10.0, 100.0, 1000.0], links)
    worth = np.round(random.uniform(0.5, 1.5, flows), 3)
    command = ["utility", save_matrix("routes", routes), "--capacity", save_numbers("capacity", capacity)]
    x = cp.Variable(flows)
    command += ["--weights", save_numbers("worth", worth)]
    return Instance(command, links, x, -(worth @ cp.log(x)), [routes @ x <= capacity])


def object_discovery(random, size):
    images, regions = scaled(40, size, 2), 20
    shows = random.integers(4, size=images)
    boxes = images * regions
    first, second = np.divmod(np.unique(random.integers(boxes * boxes, size=scaled(30_000, size))), boxes)
    apart = first // regions != second // regions
    first, second = first[apart], second[apart]
    (image, region), (other_image, other_region) = np.divmod(first, regions), np.divmod(second, regions)
    # The object of an image lies in its first three regions.
    alike = (shows[image] == shows[other_image]) & (np.maximum(region, other_region) < 3)
    scores = np.round(random.random(first.size) + 2 * alike, 3)
    header = ["image", "region", "other_image", "other_region", "score"]
    table = save_csv("scores", header, np.column_stack([image, region, other_image, other_region, scores]))

    # SDM's variables are the regions that occur and then the pairs of images that do, both in rising order.
    links = image * images + other_image
    used_boxes, used_links = np.union1d(first, second), np.unique(links)
    x = cp.Variable(used_boxes.size + used_links.size)
    chosen, linked = x[: used_boxes.size], x[used_boxes.size :]
    ends = [chosen[np.searchsorted(used_boxes, end)] for end in (first, second)]
    matched = cp.minimum(*ends, linked[np.searchsorted(used_links, links)])
    budgets = [
        stencil(images, (used_boxes // regions, 1)).T @ chosen <= 3,
        stencil(images, (used_links // images, 1)).T @ linked <= 5,
    ]
    command = ["match", table, "--regions", 3, "--neighbors", 5]
    return Instance(command, scores.size, x, -(scores @ matched), [0 <= x, x <= 1, *budgets])
