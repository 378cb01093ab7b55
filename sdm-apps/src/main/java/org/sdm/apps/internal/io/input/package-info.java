/** Opens a file or standard input, and unpacks and decodes it by its content. */
@NullMarked
package org.sdm.apps.internal.io.input;

import org.jspecify.annotations.NullMarked;
