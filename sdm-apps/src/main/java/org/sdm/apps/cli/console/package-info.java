/** The process as its user meets it: streams, log, signals and exit codes. */
@NullMarked
package org.sdm.apps.cli.console;

import org.jspecify.annotations.NullMarked;
