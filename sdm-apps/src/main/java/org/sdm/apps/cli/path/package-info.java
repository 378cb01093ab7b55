/** Paths over a penalty, and cross-validation along them. */
@NullMarked
package org.sdm.apps.cli.path;

import org.jspecify.annotations.NullMarked;
