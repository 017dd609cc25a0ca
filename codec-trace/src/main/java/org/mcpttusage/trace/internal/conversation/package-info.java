/**
 * Follows the conversation of a trace, and has the rules that span several messages applied. Start
 * at {@code Conversation}. It may use pipeline, and no reader.
 */
@NullMarked
package org.mcpttusage.trace.internal.conversation;

import org.jspecify.annotations.NullMarked;
