package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.List;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/** Turns subchannel control packets into entries, knowing their repeats, or counts them. */
final class PacketHandler {
  private final PacketRepeats repeats = new PacketRepeats();
  private final Channels channels;
  private final PacketRules rules;
  private final EntryEmitter entries;
  private final SummaryCollector summary;

  PacketHandler(Users users, Channels channels, EntryEmitter entries, SummaryCollector summary) {
    this.channels = channels;
    this.rules = new PacketRules(users, channels);
    this.entries = entries;
    this.summary = summary;
  }

  void accept(InputLocation place, DecodedMessage packet) {
    TraceEntry.Route route = place.route();
    String address =
        route == null ? "" : Sdp.channel(route.destinationAddress(), route.destinationPort());
    String channel = channels.generalPurposeOf(address);
    String passedOver = packet.passedOver().orElse(null);
    packet
        .value()
        .filter(message -> route != null && message.kind() == SubchannelMessage.Kind.MAP)
        .flatMap(SubchannelMessage::subchannel)
        .ifPresent(call -> channels.noteCall(channel, call));
    if (DecodedPacket.OTHER.equals(passedOver) && route != null && !channels.isAnnounced(address)) {
      return; // Any RTP stream has its RTCP, which is no concern here.
    } else if (route != null
        && (passedOver == null || channels.isAnnounced(address))
        && channels.mayBeOfATwin(channel, packet.value().isPresent())) {
      summary.count("packets on an MCVideo or MCData subchannel", 1);
    } else if (passedOver != null) {
      summary.count(passedOver, 1);
    } else if (packet.value().isEmpty()
        && channels.listings(channel).anyMatch(listing -> listing.layout().keyed())) {
      summary.count(DecodedPacket.PROTECTED, 1);
    } else {
      add(place, packet, address, channel);
    }
  }

  private void add(InputLocation place, DecodedMessage packet, String address, String channel) {
    SubchannelMessage message = packet.value().orElse(null);
    List<Finding> findings = new ArrayList<>(packet.findings());
    findings.addAll(message == null ? List.of() : rules.check(message, address, place));
    if (message != null && message.kind() == SubchannelMessage.Kind.ANNOUNCEMENT) {
      Lists.<DeliveryId>plus(message.alternativeTmgis(), message.id().orElseThrow())
          .forEach(channels::note);
    }
    Long first =
        place.route() == null ? null : repeats.note(packet, place.route(), entries.nextNumber());
    entries.addPacket(
        place, DecodedPacket.of(packet, findings), first, channels.clientsOf(channel));
  }
}
