/** Reads data and constraints in pieces, on the machines of a cluster. */
@NullMarked
package org.sdm.apps.internal.io.pieces;

import org.jspecify.annotations.NullMarked;
