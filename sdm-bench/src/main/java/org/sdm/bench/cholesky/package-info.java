/** The dense kernels beside OpenBLAS. */
@NullMarked
package org.sdm.bench.cholesky;

import org.jspecify.annotations.NullMarked;
