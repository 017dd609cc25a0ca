/**
 * The flow rules, a class for each kind of message. Start at {@code ReportRules}. It may use the
 * state, the exchanges and the entries.
 */
@NullMarked
package org.mcpttusage.trace.internal.conversation.rules;

import org.jspecify.annotations.NullMarked;
