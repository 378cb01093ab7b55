/** Linear constraints, as text or as a matrix with bounds, which {@code ConstraintFile} reads. */
@NullMarked
package org.sdm.apps.internal.io.constraints;

import org.jspecify.annotations.NullMarked;
