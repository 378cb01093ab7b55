/** What readers of data return, and the names of its features. */
@NullMarked
package org.sdm.apps.internal.io.data;

import org.jspecify.annotations.NullMarked;
