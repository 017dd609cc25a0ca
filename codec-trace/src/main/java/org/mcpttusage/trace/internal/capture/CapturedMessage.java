package org.mcpttusage.trace.internal.capture;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A SIP message found in a capture.
 *
 * @param frame the frame that completes the message, counted from 1
 * @param time that frame's time, if the capture records one
 * @param source the sender, by the innermost IP and transport headers
 * @param destination the receiver, likewise
 * @param transport "UDP" or "TCP"
 * @param bytes the message or, if it is incomplete, the leading part that is known
 * @param incomplete null for a whole message, else a clause naming the cause
 */
@SuppressWarnings("ArrayRecordComponent") // The receiver owns the bytes; a copy would be wasted.
public record CapturedMessage(
    long frame,
    @Nullable Instant time,
    Endpoint source,
    Endpoint destination,
    String transport,
    byte[] bytes,
    @Nullable String incomplete) {}
