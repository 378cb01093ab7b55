/** Working sets of constraints and of variables. */
@NullMarked
package org.sdm.newton.internal.sifting;

import org.jspecify.annotations.NullMarked;
