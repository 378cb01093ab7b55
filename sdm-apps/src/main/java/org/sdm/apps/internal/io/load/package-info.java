/** Reads a data set, matrix or series from whichever format holds it. Start at {@code Datasets}. */
@NullMarked
package org.sdm.apps.internal.io.load;

import org.jspecify.annotations.NullMarked;
