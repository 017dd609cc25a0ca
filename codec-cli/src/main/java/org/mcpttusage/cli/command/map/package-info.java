/**
 * The command that converts between MBMS and MBS. Start at {@code MapCommand}. It may use what the
 * commands share, and the tables.
 */
@NullMarked
package org.mcpttusage.cli.command.map;

import org.jspecify.annotations.NullMarked;
