/** The interior-point method. */
@NullMarked
package org.sdm.newton.internal.path;

import org.jspecify.annotations.NullMarked;
