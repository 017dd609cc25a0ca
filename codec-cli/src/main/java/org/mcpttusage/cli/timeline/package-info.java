/**
 * Turns a trace's entries into the rows of a call flow and the final state of each user. Start at
 * {@code RowBuffer}. It may use output.
 */
@NullMarked
package org.mcpttusage.cli.timeline;

import org.jspecify.annotations.NullMarked;
