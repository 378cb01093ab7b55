/** A solution in a command's own terms. */
@NullMarked
package org.sdm.apps.cli.answer;

import org.jspecify.annotations.NullMarked;
