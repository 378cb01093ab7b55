/** The active-set correction. */
@NullMarked
package org.sdm.newton.internal.correction;

import org.jspecify.annotations.NullMarked;
