/** Finishes a fit to a series whose differences are penalized, by searching for the knots of its spline. */
@NullMarked
package org.sdm.newton.internal.spline;

import org.jspecify.annotations.NullMarked;
