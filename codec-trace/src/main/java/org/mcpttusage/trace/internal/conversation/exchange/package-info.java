/**
 * A request with its hops and responses, and the proxies between them. Start at {@code Exchange}.
 * It may use the state.
 */
@NullMarked
package org.mcpttusage.trace.internal.conversation.exchange;

import org.jspecify.annotations.NullMarked;
