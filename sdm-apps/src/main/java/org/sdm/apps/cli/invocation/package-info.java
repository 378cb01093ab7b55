/** What every command is, and what it is given when it runs. */
@NullMarked
package org.sdm.apps.cli.invocation;

import org.jspecify.annotations.NullMarked;
