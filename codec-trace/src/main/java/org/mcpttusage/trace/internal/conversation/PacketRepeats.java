package org.mcpttusage.trace.internal.conversation;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/** Knows the packets that a timer repeats, even where those of one group alternate. */
final class PacketRepeats {
  private static final int MOST_SUBJECTS = 4096;
  private static final int MOST_FOR_A_SUBJECT = 8;

  private record Slot(
      SubchannelMessage.@Nullable Kind kind, Optional<DeliveryId> id, TraceEntry.Route route) {}

  private record Said(long content, MessageRef first) {}

  private final Map<String, Map<Slot, Said>> bySubject = new LruMap<>(MOST_SUBJECTS, true);

  /** The earlier packet that this one repeats, or else {@code self}. */
  MessageRef firstOf(DecodedMessage packet, TraceEntry.Route route, MessageRef self) {
    byte[] bytes = packet.bytes();
    long content = Fingerprint.of(bytes, 0, bytes.length);
    Optional<SubchannelMessage> message = packet.value();
    Optional<DeliveryId> id = message.flatMap(SubchannelMessage::id);
    SubchannelMessage.Kind kind = message.map(SubchannelMessage::kind).orElse(null);
    String subject =
        packet.service().map(Service::id).orElse("")
            + ' '
            + message
                .flatMap(SubchannelMessage::group)
                .map(Uris::key)
                .or(() -> id.map(DeliveryId::toString))
                .orElse(Long.toString(content));
    Map<Slot, Said> slots =
        bySubject.computeIfAbsent(subject, unused -> new LruMap<>(MOST_FOR_A_SUBJECT));
    Slot slot = new Slot(kind, id, route);
    Said said = slots.get(slot);
    if (said != null && said.content == content) {
      return said.first;
    }
    // A call has begun or ended, so what was said before would be news again.
    slots.keySet().removeIf(other -> other.kind != kind && kind != SubchannelMessage.Kind.PAGING);
    slots.put(slot, new Said(content, self));
    return self;
  }
}
