/**
 * Writes to the terminal and to files, and words what every command prints. Start at {@code
 * Terminal}. It may use the exported API.
 */
@NullMarked
package org.mcpttusage.cli.output;

import org.jspecify.annotations.NullMarked;
