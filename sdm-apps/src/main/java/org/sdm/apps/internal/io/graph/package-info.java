/** Graphs as edge lists, GML or matrices, and the scores of a matching. */
@NullMarked
package org.sdm.apps.internal.io.graph;

import org.jspecify.annotations.NullMarked;
