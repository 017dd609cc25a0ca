/**
 * The rules that span several messages, and the state of each user that they need. Start at {@code
 * Conversation}. It may use pipeline, and no reader.
 */
@NullMarked
package org.mcpttusage.trace.internal.conversation;

import org.jspecify.annotations.NullMarked;
