/**
 * Opens compressed files and archives within the limits. Start at {@code Unpacker}. It may use
 * pipeline.
 */
@NullMarked
package org.mcpttusage.trace.internal.unpack;

import org.jspecify.annotations.NullMarked;
