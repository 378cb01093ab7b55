/** Generated problems with many terms, solved by the command line and by HiGHS, Clarabel and SCS. */
@NullMarked
package org.sdm.bench.field;

import org.jspecify.annotations.NullMarked;
