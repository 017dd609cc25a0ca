package org.mcpttusage.trace.internal.conversation;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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

  private final Map<String, Channel> byAddress = new HashMap<>();
  private final Set<String> ofTwins = new HashSet<>();
  private final Set<String> ids = new HashSet<>();
  private final Map<String, String> byCallAddress = new LruMap<>(MOST_IDS);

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
      byAddress.computeIfAbsent(layout.channel(), unused -> new Channel()).clients.add(client);
    }
  }

  void note(DeliveryId id) {
    String hex = id.toString();
    if (ids.size() < MOST_IDS && ids.add(SafeText.shorten(hex)) && hex.length() == 12) {
      ids.add(hex.substring(0, 6) + "+");
    }
  }

  void forget(Client client) {
    client.histories().forEach(this::unlist);
    for (String address : client.channels) {
      byAddress.computeIfPresent(
          address,
          (key, channel) ->
              channel.clients.remove(client) && channel.clients.isEmpty() ? null : channel);
    }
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

  /** The MCPTT subchannel with this address, or null. */
  @Nullable Channel at(String address) {
    return byAddress.get(address);
  }

  /** Brings the counts in line with what is now in force for the client. */
  void update(@Nullable Client client) {
    for (BearerHistory history : client == null ? List.<BearerHistory>of() : client.histories()) {
      TentativeValue.Version<AnnouncementState> version = history.announcement.accepted();
      Sdp.Layout layout =
          version == null || !version.value().live() ? null : version.value().fixed().layout();
      if (history.listed != null && version != null && history.listed.by().equals(version.by())) {
        continue;
      }
      unlist(history);
      if (version != null
          && layout != null
          && requireNonNull(client).channels.contains(layout.channel())) {
        history.listed = new Channel.Listing(layout, version.by());
        requireNonNull(byAddress.get(layout.channel())).add(history, history.listed);
      }
    }
  }

  private void unlist(BearerHistory history) {
    if (history.listed != null) {
      requireNonNull(byAddress.get(history.listed.layout().channel())).remove(history);
      history.listed = null;
    }
  }
}
