package org.mcpttusage.sip.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelMessage;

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
    if (service != Service.MCPTT) {
      return ignored(null, service.title() + "'s packets are not read");
    } else if (message == null) {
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
      case ANNOUNCEMENT ->
          acted(
              message.monitoring().orElse(true)
                  ? PacketOutcome.Action.MONITOR
                  : PacketOutcome.Action.STOP_MONITORING,
              message,
              sessions);
    };
  }

  private PacketOutcome map(DeliveryId carrier, SubchannelMessage message, List<String> sessions) {
    DeliveryId id = subject(message, carrier);
    StoredAnnouncement announced = state.announcements.get(carrier);
    Sdp sdp = announced == null ? null : Sdp.of(announced.sdp());
    int line = message.subchannel().orElseThrow().audioLine();
    if (sessions.isEmpty()) {
      return ignored(message, "the client is in no session of that group");
    } else if (sdp == null) {
      return ignored(message, "it came on " + carrier + ", which is not announced with an SDP");
    } else if (!sdp.audioLines().containsKey(line)) {
      return ignored(message, "line " + line + " of the announced SDP is no audio line");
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

  /** The announced id that the packet means. The packet or the announcement may omit the PLMN. */
  private DeliveryId subject(SubchannelMessage message, DeliveryId carrier) {
    DeliveryId id = message.id().orElse(carrier);
    if (!(id instanceof Tmgi named) || state.announcements.get(id) != null) {
      return id;
    }
    List<DeliveryId> alike =
        state.announcements.all().stream()
            .flatMap(StoredAnnouncement::ids)
            .filter(
                other ->
                    other instanceof Tmgi tmgi
                        && tmgi.serviceId() == named.serviceId()
                        && tmgi.toString().length() != named.toString().length())
            .collect(Lists.toList());
    return alike.size() == 1 ? alike.get(0) : id;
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
