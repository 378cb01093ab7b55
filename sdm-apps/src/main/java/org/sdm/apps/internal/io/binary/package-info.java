/** The binary data file that {@code convert} writes. */
@NullMarked
package org.sdm.apps.internal.io.binary;

import org.jspecify.annotations.NullMarked;
