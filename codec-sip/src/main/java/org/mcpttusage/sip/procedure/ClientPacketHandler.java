package org.mcpttusage.sip.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.body.SdpLayout;
import org.mcpttusage.sip.internal.report.TmgiMatch;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.internal.CallStream;

/** Applies subchannel control packets to a client's state (TS 24.380 10.3). */
record ClientPacketHandler(Service service, ClientState state, ClientReporter reporter) {
  private record Outcome(
      Action action,
      Optional<SubchannelMessage> message,
      List<String> sessions,
      List<UsageRequest> reports,
      Optional<String> ignoredBecause)
      implements PacketOutcome {}

  PacketOutcome apply(DeliveryId carrier, DecodedMessage packet) {
    SubchannelMessage message = packet.value().orElse(null);
    if (message == null) {
      return ignored(
          null,
          packet
              .passedOver()
              .map(what -> what + " are not read")
              .orElse("it is unreadable: " + packet.findings()));
    }
    List<String> sessions = message.group().map(state.calls::ofGroup).orElse(List.of());
    return switch (message.kind()) {
      case MAP -> map(carrier, message, sessions);
      case UNMAP -> unmap(carrier, message, sessions);
      case PAGING -> acted(PacketOutcome.Action.EXPECT_UNICAST, message, sessions);
      case ANNOUNCEMENT -> announcement(carrier, message);
    };
  }

  private PacketOutcome announcement(DeliveryId carrier, SubchannelMessage message) {
    DeliveryId named = subject(message, carrier);
    DeliveryId id =
        Stream.concat(Stream.of(named), message.alternativeTmgis().stream().map(this::announced))
            .filter(state::canReceive)
            .findFirst()
            .orElse(named);
    boolean monitors = message.monitoring().orElse(true);
    state.monitor(id, monitors);
    List<UsageRequest> reports =
        Optional.ofNullable(state.announcements.get(id))
            .or(() -> Optional.ofNullable(state.announcements.get(carrier)))
            .map(stored -> reporter.acknowledgePacket(id, monitors, stored.server()))
            .orElseGet(() -> reporter.due(status -> false));
    return new Outcome(
        monitors ? PacketOutcome.Action.MONITOR : PacketOutcome.Action.STOP_MONITORING,
        Optional.of(message),
        List.of(),
        reports,
        Optional.empty());
  }

  private PacketOutcome map(DeliveryId carrier, SubchannelMessage message, List<String> sessions) {
    DeliveryId id = subject(message, carrier);
    StoredAnnouncement announced = state.announcements.get(carrier);
    Sdp sdp = announced == null ? null : Sdp.of(announced.sdp());
    CallStream media = CallStream.of(service).get(0);
    int line = message.subchannel().orElseThrow().mediaLine();
    if (sessions.isEmpty()) {
      return ignored(message, "the client is in no session of that group");
    } else if (sdp == null) {
      return ignored(message, "it came on " + carrier + ", which is not announced with an SDP");
    } else if (!SdpLayout.of(sdp, null).fits(media, line)) {
      return ignored(
          message, "line " + line + " of the announced SDP is no " + media.lineName() + " line");
    } else if (!isOf(message, id) || !state.canReceive(id)) {
      return ignored(
          message,
          SafeText.shorten(id.toString()) + " is not announced, or cannot be received here");
    } else if (!id.equals(carrier) && !state.hasGoodRadio(id)) {
      return ignored(
          message, "the radio of " + SafeText.shorten(id.toString()) + " is not known to be good");
    }
    sessions.forEach(session -> state.map(id, session));
    return acted(PacketOutcome.Action.LISTEN, message, sessions);
  }

  private DeliveryId subject(SubchannelMessage message, DeliveryId carrier) {
    return announced(message.id().orElse(carrier));
  }

  /** The announced id that a packet means. The packet or the announcement may omit the PLMN. */
  private DeliveryId announced(DeliveryId id) {
    return TmgiMatch.resolve(id, state.announcements.ids().collect(Collectors.toSet()));
  }

  private PacketOutcome unmap(
      DeliveryId carrier, SubchannelMessage message, List<String> sessions) {
    DeliveryId id = subject(message, carrier);
    List<String> ended = new ArrayList<>();
    for (String session : sessions) {
      if (isOf(message, id) && state.calls.unmap(id::equals, session)) {
        ended.add(session);
      }
    }
    return ended.isEmpty()
        ? ignored(message, "the group is not mapped there")
        : acted(PacketOutcome.Action.STOP_LISTENING, message, ended);
  }

  private static boolean isOf(SubchannelMessage message, DeliveryId id) {
    return id.system() == message.system();
  }

  private PacketOutcome acted(
      PacketOutcome.Action action, SubchannelMessage message, List<String> sessions) {
    return new Outcome(
        action,
        Optional.of(message),
        List.copyOf(sessions),
        reporter.due(status -> false),
        Optional.empty());
  }

  private static PacketOutcome ignored(@Nullable SubchannelMessage message, String why) {
    return new Outcome(
        PacketOutcome.Action.NONE,
        Optional.ofNullable(message),
        List.of(),
        List.of(),
        Optional.of(why));
  }
}
