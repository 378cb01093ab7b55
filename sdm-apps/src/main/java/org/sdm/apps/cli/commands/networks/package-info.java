/** {@code consensus}, {@code utility} and {@code match}. */
@NullMarked
package org.sdm.apps.cli.commands.networks;

import org.jspecify.annotations.NullMarked;
