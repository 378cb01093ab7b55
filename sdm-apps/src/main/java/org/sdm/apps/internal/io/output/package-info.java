/** Writes CSV and JSON, and replaces files whole or not at all. */
@NullMarked
package org.sdm.apps.internal.io.output;

import org.jspecify.annotations.NullMarked;
