/** Lines and numbers in bytes, and the parsing of a text on threads. */
@NullMarked
package org.sdm.apps.internal.io.text;

import org.jspecify.annotations.NullMarked;
