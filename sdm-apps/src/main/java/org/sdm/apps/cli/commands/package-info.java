/** What solving commands are built from. Each family of commands has a package below. */
@NullMarked
package org.sdm.apps.cli.commands;

import org.jspecify.annotations.NullMarked;
