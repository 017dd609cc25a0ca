/**
 * Opens the inputs, tells the kind of each, and connects its reader to the conversation rules.
 * Start at {@code InputWalker}. It may use every package of this module.
 */
@NullMarked
package org.mcpttusage.trace.internal.input;

import org.jspecify.annotations.NullMarked;
