/** Solves a problem with term sources as a sequence of problems whose terms are all listed. */
@NullMarked
package org.sdm.core.internal.lazy;

import org.jspecify.annotations.NullMarked;
