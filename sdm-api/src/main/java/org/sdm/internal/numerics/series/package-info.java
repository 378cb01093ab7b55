/** Matrices that know the positions of a series. */
@NullMarked
package org.sdm.internal.numerics.series;

import org.jspecify.annotations.NullMarked;
