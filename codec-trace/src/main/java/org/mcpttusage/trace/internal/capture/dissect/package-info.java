/**
 * What a dissector is, and the queue that hands its messages over in frame order. Start at {@code
 * Dissector} and {@code Layers}. It may use packet, pipeline and audit.
 */
@NullMarked
package org.mcpttusage.trace.internal.capture.dissect;

import org.jspecify.annotations.NullMarked;
