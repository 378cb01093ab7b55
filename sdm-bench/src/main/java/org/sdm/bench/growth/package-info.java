/** How the time of reading, building, set-up and writing grows with the input. */
@NullMarked
package org.sdm.bench.growth;

import org.jspecify.annotations.NullMarked;
