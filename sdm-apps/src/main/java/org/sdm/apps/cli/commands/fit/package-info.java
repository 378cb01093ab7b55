/** {@code fit} and {@code svm}. */
@NullMarked
package org.sdm.apps.cli.commands.fit;

import org.jspecify.annotations.NullMarked;
