/** The linear systems of Newton steps. It is no part of the public promise. */
@NullMarked
package org.sdm.internal.numerics.system;

import org.jspecify.annotations.NullMarked;
