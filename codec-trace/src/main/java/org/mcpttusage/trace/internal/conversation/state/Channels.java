package org.mcpttusage.trace.internal.conversation.state;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Service;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.body.SdpLayout;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.internal.CallStream;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/** The general purpose subchannels of a trace by their address, and the ids announced to anyone. */
public final class Channels {
  private static final int MOST_CALLS = 16_384;

  /** Services may share an address, since their packets have different names. */
  private record Key(Service service, String address) {}

  /**
   * The ids that announcement packets have named. They count for every service, since table 9.3.7-1
   * of TS 24.581 prints MCPTT's name.
   */
  public final AnnouncedIds inPackets = new AnnouncedIds();

  private final Map<Service, AnnouncedIds> inMessages = new EnumMap<>(Service.class);
  private final Map<Key, Channel> byAddress = new HashMap<>();
  private final Map<Key, Key> byLayer = new LruMap<>(MOST_CALLS);
  private final Map<Key, Key> byCallAddress = new LruMap<>(MOST_CALLS);

  private long lastUnread;

  public void note(Client client, DeliveryId id, AnnouncementState announced) {
    SdpLayout layout = announced.fixed().layout();
    note(client, id);
    if (layout != null) {
      Channel channel =
          byAddress.computeIfAbsent(key(client, layout.channel()), unused -> new Channel());
      channel.onMbs |= id.system() == BodyType.MBS;
      if (channel.clients.add(client)) {
        client.bearers.channels.put(layout.channel(), new ClientChannel(layout.channel(), channel));
      }
      layout
          .layers()
          .forEach(layer -> byLayer.put(key(client, layer), key(client, layout.channel())));
    }
  }

  public void note(Client client, DeliveryId id) {
    inMessages(client.user.service).note(id, 1);
  }

  private AnnouncedIds inMessages(Service service) {
    return inMessages.computeIfAbsent(service, unused -> new AnnouncedIds());
  }

  private static Key key(Client client, String address) {
    return new Key(client.user.service, address);
  }

  public void forget(Client client) {
    for (ClientChannel known : client.bearers.channels.values()) {
      known.carriers = 0;
      known.update();
      known.channel.clients.remove(client);
      if (known.channel.clients.isEmpty()) {
        byAddress.remove(key(client, known.address));
      }
    }
  }

  public boolean mayBeAnnounced(Service service, DeliveryId id) {
    return inMessages(service).mayHave(id) || inPackets.mayHave(id);
  }

  /** Whether a packet that was not read has come to the client after the entry with this number. */
  public boolean hasUnreadPacket(Client client, long after) {
    return lastUnread > after
        && client.bearers.channels.values().stream()
            .anyMatch(known -> known.channel.lastUnread > after);
  }

  /** Notes a packet to this address that was not read, and may have been an announcement. */
  public void noteUnread(String address, long number) {
    lastUnread = number;
    owning(address).forEach(channel -> channel.lastUnread = number);
  }

  /** Notes where a Map to this address sends its call's Unmap and paging. */
  public void noteCall(Service service, String address, Subchannel call) {
    Key channel = generalPurposeOf(new Key(service, address));
    for (CallStream stream : CallStream.of(service)) {
      stream
          .port(call)
          .ifPresent(
              port ->
                  byCallAddress.put(new Key(service, Sdp.channel(call.address(), port)), channel));
    }
  }

  private Key generalPurposeOf(Key address) {
    return byAddress.containsKey(address)
        ? address
        : byLayer.getOrDefault(address, byCallAddress.getOrDefault(address, address));
  }

  /** The service's subchannel with this address, or null. */
  public @Nullable Channel at(Service service, String address) {
    Key key = new Key(service, address);
    return byAddress.get(byAddress.containsKey(key) ? key : byLayer.get(key));
  }

  /** The service's subchannel with this address, or that has mapped a call to it; or null. */
  public @Nullable Channel owning(Service service, String address) {
    return byAddress.get(generalPurposeOf(new Key(service, address)));
  }

  /** The same for every service that has one. */
  private List<Channel> owning(String address) {
    List<Channel> owners = new ArrayList<>(0);
    for (Service service : Service.values()) {
      Channel owner = owning(service, address);
      if (owner != null) {
        owners.add(owner);
      }
    }
    return owners;
  }

  public boolean isAnnounced(String address) {
    return Stream.of(Service.values()).anyMatch(service -> at(service, address) != null);
  }
}
