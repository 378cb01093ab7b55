/** Matrices, which {@code MatrixFile} reads, and vectors, which {@code NamedVector} reads. */
@NullMarked
package org.sdm.apps.internal.io.matrix;

import org.jspecify.annotations.NullMarked;
