/** The command line's side of {@code --spark}. */
@NullMarked
package org.sdm.apps.cli.spark;

import org.jspecify.annotations.NullMarked;
