package org.mcpttusage.trace.internal.diff;

import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.diff.Faults;
import org.mcpttusage.sip.internal.compare.MessageMeaning;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.trace.TraceDifference;

/**
 * A body or packet, with the little of its entry that a comparison needs.
 *
 * @param callId a hash, which only helps to find its partner
 * @param message null for a bare body or a packet
 * @param opensMessage whether no earlier body is in the same message
 */
record SideItem(
    String source,
    OptionalLong frame,
    int line,
    int number,
    Optional<String> user,
    Optional<UsageBody> body,
    Optional<SubchannelMessage> packet,
    boolean isPacket,
    Faults faults,
    long callId,
    @Nullable MessageMeaning message,
    boolean opensMessage)
    implements TraceDifference.Item {
  static final String PACKET = "/packet";

  /** The model, or why there is none. */
  Object value() {
    return body.isPresent()
        ? body.get()
        : packet.isPresent() ? packet.get() : String.valueOf(faults.cause());
  }

  String rootPath() {
    return body.map(model -> "/" + model.service().rootName(model.type()))
        .orElse(faults.readable() ? PACKET : Faults.UNREADABLE);
  }

  /** The file, and the frame or line. */
  @Override
  public String toString() {
    return SafeText.escape(source)
        + (frame.isPresent() ? " frame " + frame.getAsLong() : "")
        + (line > 0 ? ":" + line : "");
  }
}
