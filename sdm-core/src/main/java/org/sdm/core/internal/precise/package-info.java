/**
 * The check in twice the working precision. It takes the user's own problem, finds the directions in which its columns
 * nearly cancel, and repairs the duals by Newton's method until they are feasible up to rounding.
 */
@NullMarked
package org.sdm.core.internal.precise;

import org.jspecify.annotations.NullMarked;
