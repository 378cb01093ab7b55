/** {@code dantzig}, {@code sqrt-lasso} and {@code basis-pursuit}. */
@NullMarked
package org.sdm.apps.cli.commands.sparse;

import org.jspecify.annotations.NullMarked;
