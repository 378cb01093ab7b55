/** Delimited tables: their shape, cells and columns, which {@code TableReader} reads. */
@NullMarked
package org.sdm.apps.internal.io.table;

import org.jspecify.annotations.NullMarked;
