/** What the commands for linear models share: labels, problems and the fitted model. */
@NullMarked
package org.sdm.apps.cli.training;

import org.jspecify.annotations.NullMarked;
