package org.mcpttusage.cli;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.capture.CapturedMessage;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.sip.internal.Received;

/**
 * One thing in an input: a bare body, or a SIP message with any number of bodies.
 *
 * @param source the input as typed, or the file found under it
 * @param raw the bytes of the bodies; empty where there are only findings
 */
record Found(
    String source,
    @Nullable CapturedMessage packet,
    @Nullable Received message,
    List<Reading<UsageBody>> bodies,
    List<byte[]> raw) {
  static Found nothingIn(String source) {
    return new Found(source, null, null, List.of(), List.of());
  }

  Optional<String> callId() {
    return message == null ? Optional.empty() : message.callId();
  }

  /** The input, and the frame or line of the message in it. */
  String name() {
    return Text.escape(source)
        + (packet != null
            ? " frame " + packet.frame()
            : message != null ? ":" + message.line() : "");
  }

  /** Where a finding is. In a capture, lines count from the start of the message. */
  String place(Finding finding) {
    return Text.escape(source)
        + (packet == null ? "" : " frame " + packet.frame())
        + (finding.line() == 0 ? "" : ":" + finding.line() + ":" + finding.column());
  }
}
