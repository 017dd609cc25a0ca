/**
 * The command that judges traces, alone or against a plan. Start at {@code ValidateCommand}. It may
 * use what the commands share, and the reports.
 */
@NullMarked
package org.mcpttusage.cli.command.validate;

import org.jspecify.annotations.NullMarked;
