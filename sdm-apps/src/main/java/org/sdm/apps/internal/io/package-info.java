/**
 * The parsers and writers behind {@link org.sdm.apps.io} and the command line, in a package for each format. Here are
 * the options, limits and messages that all share.
 */
@NullMarked
package org.sdm.apps.internal.io;

import org.jspecify.annotations.NullMarked;
