/**
 * Turns any input into an ordered stream of judged entries. Start at {@link
 * org.mcpttusage.trace.TraceReader}. The interfaces here, apart from the listener, are implemented
 * by the library alone, and may gain methods.
 */
@NullMarked
package org.mcpttusage.trace;

import org.jspecify.annotations.NullMarked;
