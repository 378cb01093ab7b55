/** The finisher, which decides between its methods. */
@NullMarked
package org.sdm.newton.internal;

import org.jspecify.annotations.NullMarked;
