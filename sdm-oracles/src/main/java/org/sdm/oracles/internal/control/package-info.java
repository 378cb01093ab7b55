/** Restart rules, screens and stop rules. */
@NullMarked
package org.sdm.oracles.internal.control;

import org.jspecify.annotations.NullMarked;
