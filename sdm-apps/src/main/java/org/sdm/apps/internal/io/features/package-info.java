/** Turns a table's columns into features, and reads groups of features and values for each. */
@NullMarked
package org.sdm.apps.internal.io.features;

import org.jspecify.annotations.NullMarked;
