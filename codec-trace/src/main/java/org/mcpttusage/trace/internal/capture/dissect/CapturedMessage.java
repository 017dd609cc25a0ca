package org.mcpttusage.trace.internal.capture.dissect;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.capture.packet.FlowRoute;
import org.mcpttusage.trace.internal.capture.packet.Frame;

/**
 * A SIP message, or a datagram of RTCP, found in a capture.
 *
 * @param frame the frame that completes it
 * @param bytes the message or, if it is incomplete, the leading part that is known
 * @param incomplete null for a whole message, else a clause naming the cause
 */
@SuppressWarnings("ArrayRecordComponent") // The receiver owns the bytes; a copy would be wasted.
public record CapturedMessage(
    Frame frame, FlowRoute route, byte[] bytes, @Nullable String incomplete) {}
