/**
 * Dense and sparse factorizations that SDM's own modules share. They are no part of the public promise. Results have
 * the same bits with or without the Vector API, and on any number of threads.
 */
@NullMarked
package org.sdm.internal.numerics;

import org.jspecify.annotations.NullMarked;
