package org.sdm.api;

import java.util.List;

/**
 * The verified proof that a problem has no optimum. Every sum that should be 0 is within 1e-14 of the size of its own
 * terms, and every strict inequality holds by more than that, so no choice of units makes the verdict false.
 *
 * @param multipliers if infeasible, a number β for each row of each family, such that no x in R's domain has Σ β·a·x ≤
 *     Σ σ_j(β_j), where σ_j(β_j) is the largest β_j·A_j x that term j allows. For a linear constraint that is β·bound,
 *     with β positive on an upper bound and negative on a lower one. All are 0 where the two bounds of one variable or
 *     constraint cross, and if unbounded. The cuts of {@link Result#generated()} follow the listed families
 * @param direction if unbounded, a d such that x + t·d is feasible for all t ≥ 0 while the objective keeps falling:
 *     without end, or towards a value that it never reaches, as for separable classes; otherwise 0
 * @param names the constraints, sets and bounds that conflict, or the variables that d moves; the weightiest first
 */
public record Ray(List<double[]> multipliers, double[] direction, List<String> names) {}
