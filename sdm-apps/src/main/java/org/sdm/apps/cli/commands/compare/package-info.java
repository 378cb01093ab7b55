/** {@code compare}, which runs another command under several settings. */
@NullMarked
package org.sdm.apps.cli.commands.compare;

import org.jspecify.annotations.NullMarked;
