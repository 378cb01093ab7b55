/** Presents an outcome as a summary, JSON, an HTML page or a plot. */
@NullMarked
package org.sdm.apps.cli.output;

import org.jspecify.annotations.NullMarked;
