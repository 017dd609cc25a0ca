/**
 * Redacts or exports a trace, and checks that the copy is judged as the original is. Start at
 * {@code SharedTrace}. It may use every other package.
 */
@NullMarked
package org.mcpttusage.trace.internal.sharing;

import org.jspecify.annotations.NullMarked;
