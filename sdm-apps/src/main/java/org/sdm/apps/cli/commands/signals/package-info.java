/** {@code trend} and {@code denoise}. */
@NullMarked
package org.sdm.apps.cli.commands.signals;

import org.jspecify.annotations.NullMarked;
