package org.mcpttusage.trace.internal.conversation;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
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
  private final Users users;
  private final Channels channels;
  private final PacketRules rules;
  private final EntryEmitter entries;
  private final SummaryCollector summary;

  PacketHandler(
      Users users,
      Channels channels,
      PacketRules rules,
      EntryEmitter entries,
      SummaryCollector summary) {
    this.channels = channels;
    this.users = users;
    this.rules = rules;
    this.entries = entries;
    this.summary = summary;
  }

  /** Says whether the packet became an entry. */
  boolean accept(InputLocation place, DecodedMessage packet, MessageRef seen) {
    TraceEntry.Route route = place.route();
    String address =
        route == null ? "" : Sdp.channel(route.destinationAddress(), route.destinationPort());
    String channel = channels.generalPurposeOf(address);
    Channel known = channels.at(channel);
    String passedOver = packet.passedOver().orElse(null);
    packet
        .value()
        .filter(message -> route != null && message.kind() == SubchannelMessage.Kind.MAP)
        .flatMap(SubchannelMessage::subchannel)
        .ifPresent(call -> channels.noteCall(channel, call));
    if (DecodedPacket.OTHER.equals(passedOver) && route != null && !channels.isAnnounced(address)) {
      return false; // Any RTP stream has its RTCP, which is no concern here.
    } else if (route != null
        && (passedOver == null || channels.isAnnounced(address))
        && channels.mayBeOfATwin(channel, packet.value().isPresent())) {
      summary.count("packets on an MCVideo or MCData subchannel", 1);
    } else if (passedOver != null) {
      summary.count(passedOver, 1);
    } else if (packet.value().isEmpty() && known != null && known.isKeyed()) {
      summary.count(DecodedPacket.PROTECTED, 1);
    } else {
      add(place, packet, seen, channels.at(address), known == null ? Set.of() : known.clients);
      return true;
    }
    return false;
  }

  private void add(
      InputLocation place,
      DecodedMessage packet,
      MessageRef seen,
      @Nullable Channel carrier,
      Set<Client> audience) {
    SubchannelMessage message = packet.value().orElse(null);
    Judgement judgement = new Judgement();
    if (message != null && carrier != null) {
      rules.check(message, carrier, place, judgement);
    }
    if (message != null && message.kind() == SubchannelMessage.Kind.ANNOUNCEMENT) {
      Lists.<DeliveryId>plus(message.alternativeTmgis(), message.id().orElseThrow())
          .forEach(channels::note);
    }
    MessageRef first = place.route() == null ? seen : repeats.firstOf(packet, place.route(), seen);
    Optional<String> soleUser =
        audience.size() == 1
            ? Optional.of(audience.iterator().next().user.name())
            : Optional.empty();
    entries.addPacket(
        place,
        seen,
        first,
        packet,
        judgement,
        new PacketEntry.Receivers(soleUser, uri -> users.named(uri).anyMatch(audience::contains)));
  }
}
