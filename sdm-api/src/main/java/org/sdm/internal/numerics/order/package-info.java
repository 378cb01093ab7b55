/** Orders of elimination that keep a sparse factor sparse, and the counts of its entries. */
@NullMarked
package org.sdm.internal.numerics.order;

import org.jspecify.annotations.NullMarked;
