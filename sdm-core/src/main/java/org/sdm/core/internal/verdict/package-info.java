/**
 * Proofs that a problem has no optimum. Infeasibility is Farkas' lemma on the constraints and on halfspaces that hold
 * the sets; unboundedness is the same on the duals.
 */
@NullMarked
package org.sdm.core.internal.verdict;

import org.jspecify.annotations.NullMarked;
