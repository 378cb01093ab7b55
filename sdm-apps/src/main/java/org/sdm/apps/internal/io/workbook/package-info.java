/** Sheets of xlsx workbooks, spelled as lines of text. */
@NullMarked
package org.sdm.apps.internal.io.workbook;

import org.jspecify.annotations.NullMarked;
