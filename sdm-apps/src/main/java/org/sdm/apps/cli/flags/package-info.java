/** The parsing of arguments, and the flags that commands share. */
@NullMarked
package org.sdm.apps.cli.flags;

import org.jspecify.annotations.NullMarked;
