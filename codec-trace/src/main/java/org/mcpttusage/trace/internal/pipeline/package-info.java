/**
 * What the readers hand to the conversation rules, and the queue that carries it between threads.
 * Start at {@code MessageSink}. It may use no other internal package of this module.
 */
@NullMarked
package org.mcpttusage.trace.internal.pipeline;

import org.jspecify.annotations.NullMarked;
