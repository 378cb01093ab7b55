/** Saved models. */
@NullMarked
package org.sdm.apps.internal.io.store;

import org.jspecify.annotations.NullMarked;
