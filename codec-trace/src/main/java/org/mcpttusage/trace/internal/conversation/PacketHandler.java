package org.mcpttusage.trace.internal.conversation;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.subchannel.internal.PacketName;
import org.mcpttusage.subchannel.internal.Rtcp;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.entry.EntryEmitter;
import org.mcpttusage.trace.internal.conversation.entry.Judgement;
import org.mcpttusage.trace.internal.conversation.entry.PacketEntry;
import org.mcpttusage.trace.internal.conversation.rules.PacketRules;
import org.mcpttusage.trace.internal.conversation.state.Channel;
import org.mcpttusage.trace.internal.conversation.state.Channels;
import org.mcpttusage.trace.internal.conversation.state.Client;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.Users;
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
    Service service = packet.service().orElse(Service.MCPTT);
    packet
        .value()
        .filter(message -> route != null && message.kind() == SubchannelMessage.Kind.MAP)
        .flatMap(SubchannelMessage::subchannel)
        .ifPresent(call -> channels.noteCall(service, address, call));
    String unread = whyNotJudged(packet, address);
    if (DecodedPacket.OTHER.equals(unread) && route != null && !channels.isAnnounced(address)) {
      return false; // Any RTP stream has its RTCP, which is no concern here.
    } else if (mayBeUnreadAnnouncement(packet)) {
      channels.noteUnread(address, seen.number);
    }
    if (unread != null) {
      if (isOfAnotherProtocol(unread)) {
        summary.count(unread, 1);
      } else {
        summary.countUsage(unread, 1);
      }
      return false;
    }
    Channel owner = channels.owning(service, address);
    add(
        place,
        packet,
        seen,
        channels.at(service, address),
        owner == null ? Set.of() : owner.clients);
    return true;
  }

  private static boolean isOfAnotherProtocol(String what) {
    return what.startsWith(DecodedPacket.NAMED) || what.equals(DecodedPacket.OTHER);
  }

  /** SRTCP leaves the subtype in the clear. MCVideo's announcement may have any subtype. */
  private static boolean mayBeUnreadAnnouncement(DecodedMessage packet) {
    byte[] bytes = packet.bytes();
    String what = packet.passedOver().orElse("");
    return packet.value().isEmpty()
        && bytes.length > 0
        && !isOfAnotherProtocol(what)
        && (Rtcp.subtype(bytes, 0) == Rtcp.ANNOUNCEMENT
            || what.startsWith(PacketName.MCV3.name())
            || what.startsWith(PacketName.MCV5.name()));
  }

  /** What to count the packet as, or null if it is to be judged. */
  private @Nullable String whyNotJudged(DecodedMessage packet, String address) {
    if (packet.passedOver().isPresent() || packet.isValid()) {
      return packet.passedOver().orElse(null);
    } else if (packet.value().isEmpty() && mayBeSealed(packet) && isKeyed(packet, address)) {
      return DecodedPacket.PROTECTED;
    }
    return mayHaveUnknownCoding(packet, address)
        ? "MCVideo or MCData packets of no known coding"
        : null;
  }

  /**
   * A packet that ends where its header says has no trailer, and one that a key has failed on is
   * known to be wrong.
   */
  private static boolean mayBeSealed(DecodedMessage packet) {
    byte[] bytes = packet.bytes();
    return !Rtcp.isOnePacket(bytes, 0, bytes.length)
        && packet.findings().stream()
            .noneMatch(finding -> finding.code() == Code.DECRYPTION_FAILED);
  }

  /** A packet that shows its name is protected only by its own service's key. */
  private boolean isKeyed(DecodedMessage packet, String address) {
    return packet
        .service()
        .map(Stream::of)
        .orElseGet(() -> Stream.of(Service.values()))
        .map(service -> channels.owning(service, address))
        .anyMatch(channel -> channel != null && channel.isKeyed());
  }

  /**
   * Whether a packet with MCPTT's name may be one of another service, for which no name is known:
   * MCData's MBS packet, or MCVideo's Bearer or Session Announcement.
   */
  private boolean mayHaveUnknownCoding(DecodedMessage packet, String address) {
    if (packet.service().orElse(null) != Service.MCPTT) {
      return false;
    }
    Channel data = channels.owning(Service.MCDATA, address);
    return (Rtcp.subtype(packet.bytes(), 0) == Rtcp.ANNOUNCEMENT
            && channels.owning(Service.MCVIDEO, address) != null)
        || (packet.system().orElseThrow() == BodyType.MBS && data != null && data.onMbs);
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
          .forEach(id -> channels.inPackets.note(id, seen.number));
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
