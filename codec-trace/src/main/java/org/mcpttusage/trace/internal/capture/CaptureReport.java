package org.mcpttusage.trace.internal.capture;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What became of a capture, apart from its messages.
 *
 * @param frames the number of frames, including a partial last one
 * @param unread counts of what might have held SIP but could not be read, by plural description, in
 *     alphabetical order
 * @param endedEarly where and why the reading stopped, or null if it reached a proper end
 */
public record CaptureReport(long frames, Map<String, Long> unread, @Nullable String endedEarly) {}
