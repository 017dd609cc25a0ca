/**
 * Aligns the bodies and packets of two traces, and compares the partners. Start at {@code
 * SideComparison}. It uses no other stage.
 */
@NullMarked
package org.mcpttusage.trace.internal.diff;

import org.jspecify.annotations.NullMarked;
