/** A problem as the second-order methods see it. */
@NullMarked
package org.sdm.newton.internal.model;

import org.jspecify.annotations.NullMarked;
