/**
 * One class for each command, with the options that several share. Start at {@code BaseCommand}. It
 * may use output, timeline and the reports.
 */
@NullMarked
package org.mcpttusage.cli.command;

import org.jspecify.annotations.NullMarked;
