/** {@code solve}, {@code project} and {@code linsolve}. */
@NullMarked
package org.sdm.apps.cli.commands.problems;

import org.jspecify.annotations.NullMarked;
