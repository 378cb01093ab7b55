/** The commands that solve nothing: {@code predict}, {@code convert} and {@code plugins}. */
@NullMarked
package org.sdm.apps.cli.commands.tools;

import org.jspecify.annotations.NullMarked;
