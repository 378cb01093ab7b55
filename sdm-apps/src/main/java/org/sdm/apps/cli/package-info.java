/**
 * The command line. To add a command that solves, extend {@code SolvingCommand} and list it in {@code Commands}: it
 * reads its files into a {@code Task}, the {@code TaskRunner} solves that, and its {@code Answer} presents the outcome.
 */
@NullMarked
package org.sdm.apps.cli;

import org.jspecify.annotations.NullMarked;
