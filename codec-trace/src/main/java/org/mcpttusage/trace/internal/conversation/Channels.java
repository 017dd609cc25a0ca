package org.mcpttusage.trace.internal.conversation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/** The general purpose subchannels of a trace by their address, and the ids announced to anyone. */
final class Channels {
  private static final int MOST_IDS = 16_384;

  private final Map<String, Set<Client>> byAddress = new HashMap<>();
  private final Set<String> ofTwins = new HashSet<>();
  private final Set<String> ids = new HashSet<>();
  private final Map<String, String> byCallAddress = new LruMap<>(MOST_IDS);

  /** A live announcement of a general purpose subchannel. */
  record Listing(Client client, Sdp.Layout layout, MessageRef by) {}

  void note(Client client, DeliveryId id, AnnouncementState announced) {
    Sdp.Layout layout = announced.fixed().layout();
    if (client.user.service != Service.MCPTT) {
      if (layout != null && ofTwins.size() < MOST_IDS) {
        ofTwins.add(layout.channel());
      }
      return;
    }
    note(id);
    if (layout != null && !client.channels.contains(layout.channel())) {
      client.channels = Lists.plus(client.channels, layout.channel());
      byAddress.computeIfAbsent(layout.channel(), unused -> new LinkedHashSet<>()).add(client);
    }
  }

  void note(DeliveryId id) {
    String hex = id.toString();
    if (ids.size() < MOST_IDS && ids.add(SafeText.shorten(hex)) && hex.length() == 12) {
      ids.add(hex.substring(0, 6) + "+");
    }
  }

  void forget(Client client) {
    client.channels.forEach(
        channel ->
            byAddress.computeIfPresent(
                channel,
                (key, clients) -> clients.remove(client) && clients.isEmpty() ? null : clients));
  }

  /** A TMGI may be given with its PLMN in one place, and without it in another. */
  boolean mayBeAnnounced(DeliveryId id) {
    String hex = id.toString();
    return ids.size() >= MOST_IDS
        || ids.contains(SafeText.shorten(hex))
        || ids.contains(hex.length() == 12 ? hex.substring(0, 6) : hex + "+");
  }

  /** Notes where a Map on this channel sends its call's Unmap and paging. */
  void noteCall(String channel, Subchannel call) {
    byCallAddress.put(Sdp.channel(call.address(), call.mediaPort()), channel);
    call.floorPort()
        .ifPresent(port -> byCallAddress.put(Sdp.channel(call.address(), port), channel));
  }

  /** The general purpose subchannel that a call's address belongs to; any other address itself. */
  String generalPurposeOf(String address) {
    return byAddress.containsKey(address) ? address : byCallAddress.getOrDefault(address, address);
  }

  /**
   * MCVideo's and MCData's packets have another coding, so their calls' addresses are unknown. Once
   * either is announced, a packet needs evidence that it is MCPTT's.
   */
  boolean mayBeOfATwin(String channel, boolean readable) {
    boolean ofMcptt = byAddress.containsKey(channel);
    return ofTwins.contains(channel)
        ? !readable || !ofMcptt
        : !ofTwins.isEmpty() && !ofMcptt && (!readable || byAddress.isEmpty());
  }

  boolean isAnnounced(String address) {
    return byAddress.containsKey(address) || ofTwins.contains(address);
  }

  /** The MCPTT clients to whom it has ever been announced. */
  Set<Client> clientsOf(String channel) {
    return byAddress.getOrDefault(channel, Set.of());
  }

  Stream<Listing> listings(String channel) {
    return clientsOf(channel).stream()
        .flatMap(
            client ->
                client.histories().stream()
                    .flatMap(
                        history -> {
                          TentativeValue.Version<AnnouncementState> version =
                              history.announcement.accepted();
                          Sdp.Layout layout =
                              version == null || !version.value().live()
                                  ? null
                                  : version.value().fixed().layout();
                          return version != null
                                  && layout != null
                                  && layout.channel().equals(channel)
                              ? Stream.of(new Listing(client, layout, version.by()))
                              : Stream.empty();
                        }));
  }
}
