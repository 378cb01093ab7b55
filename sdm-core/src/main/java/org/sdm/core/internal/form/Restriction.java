package org.sdm.core.internal.form;

import java.util.function.UnaryOperator;
import org.sdm.api.Problem;
import org.sdm.spi.PrimalDual;

/**
 * A problem cut down to some of the loop's terms, with the others held as they are.
 *
 * @param problem the smaller problem; its objective equals the whole one's near the start, up to a constant
 * @param start the point that it was cut around, in its own shape
 * @param expand turns its points into points of the whole problem
 */
public record Restriction(Problem problem, PrimalDual start, UnaryOperator<PrimalDual> expand) {}
