/**
 * Chooses the command, and turns its failures into exit statuses. Start at {@code Main}. It may use
 * command and output.
 */
@NullMarked
package org.mcpttusage.cli;

import org.jspecify.annotations.NullMarked;
