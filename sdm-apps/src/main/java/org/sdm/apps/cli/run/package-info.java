/** Solves what a command has read, and follows the progress. */
@NullMarked
package org.sdm.apps.cli.run;

import org.jspecify.annotations.NullMarked;
