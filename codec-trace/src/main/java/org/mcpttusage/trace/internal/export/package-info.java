/**
 * Writes captures. Start at {@code PacketFramer} for the frames, and at {@code PcapngOutput} for
 * the file. It may use pipeline.
 */
@NullMarked
package org.mcpttusage.trace.internal.export;

import org.jspecify.annotations.NullMarked;
