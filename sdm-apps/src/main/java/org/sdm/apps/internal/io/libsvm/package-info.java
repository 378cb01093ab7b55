/** LIBSVM files. */
@NullMarked
package org.sdm.apps.internal.io.libsvm;

import org.jspecify.annotations.NullMarked;
