/** The chain of reductions that a problem goes through on its way to the loop. */
@NullMarked
package org.sdm.core.internal.reduce;

import org.jspecify.annotations.NullMarked;
