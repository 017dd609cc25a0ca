/**
 * What the conversation knows of each user, and where the trace may lack messages. Start at {@code
 * Users}. It may use the pipeline alone.
 */
@NullMarked
package org.mcpttusage.trace.internal.conversation.state;

import org.jspecify.annotations.NullMarked;
