/**
 * Makes the entries, each finding with its party, and hands them over in order. Start at {@code
 * EntryEmitter}. It may use the state and the exchanges.
 */
@NullMarked
package org.mcpttusage.trace.internal.conversation.entry;

import org.jspecify.annotations.NullMarked;
