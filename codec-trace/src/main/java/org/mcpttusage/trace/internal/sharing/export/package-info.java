/**
 * Writes captures. Start at {@code ExportRecorder} for a whole trace, at {@code PacketFramer} for
 * the frames, and at {@code PcapngOutput} for the file. It may use pipeline and transcript.
 */
@NullMarked
package org.mcpttusage.trace.internal.sharing.export;

import org.jspecify.annotations.NullMarked;
