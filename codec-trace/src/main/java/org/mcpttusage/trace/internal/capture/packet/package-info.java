/**
 * The values that the layers of a capture share: a view of bytes, its frame and its addresses.
 * Start at {@code Packet}. It may use pipeline and audit.
 */
@NullMarked
package org.mcpttusage.trace.internal.capture.packet;

import org.jspecify.annotations.NullMarked;
