package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.Hex;
import org.mcpttusage.core.internal.Lists;
import org.mcpttusage.core.internal.Uris;
import org.mcpttusage.sip.internal.Sdp;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.internal.PacketReading;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.flow.Place;
import org.mcpttusage.trace.internal.flow.Tally;

/** Turns subchannel control packets into entries, knowing their repeats, or counts them. */
final class Packets {
  private static final int MOST_SUBJECTS = 4096;
  private static final int MOST_ROUTES = 8;

  /**
   * What was last said of a group, or of an announced id.
   *
   * @param channel the general purpose subchannel on which it was last seen
   * @param firsts the entry that first said it on each route
   */
  private record Said(long content, String channel, Map<TraceEntry.Route, Long> firsts) {}

  private final Map<String, Said> bySubject = new LinkedHashMap<>(16, 0.75f, true);
  private final Channels channels;
  private final PacketRules rules;
  private final Entries entries;
  private final Tally tally;

  Packets(Users users, Channels channels, Entries entries, Tally tally) {
    this.channels = channels;
    this.rules = new PacketRules(users, channels);
    this.entries = entries;
    this.tally = tally;
  }

  void accept(Place place, DecodedMessage packet) {
    TraceEntry.Route route = place.route();
    String channel =
        route == null ? "" : Sdp.channel(route.destinationAddress(), route.destinationPort());
    String passedOver = packet.passedOver().orElse(null);
    if (channels.isOfATwin(channel)
        && (packet.value().isEmpty() || channels.clientsOf(channel).isEmpty())) {
      tally.count("packets on an MCVideo or MCData subchannel", 1);
    } else if (passedOver != null) {
      // Any RTP stream has its RTCP, which is no concern here.
      boolean unrelated =
          passedOver.equals(PacketReading.OTHER)
              && route != null
              && channels.clientsOf(channel).isEmpty();
      tally.count(passedOver, unrelated ? 0 : 1);
    } else if (packet.value().isEmpty()
        && channels.listings(channel).anyMatch(listing -> listing.layout().keyed())) {
      tally.count(PacketReading.PROTECTED, 1);
    } else {
      add(place, packet, channel);
    }
  }

  private void add(Place place, DecodedMessage packet, String channel) {
    SubchannelMessage message = packet.value().orElse(null);
    List<Finding> findings = new ArrayList<>(packet.findings());
    findings.addAll(message == null ? List.of() : rules.check(message, channel, place));
    long content = Fingerprint.of(Hex.of(packet.bytes()));
    String subject =
        message == null
            ? Long.toString(content)
            : message.group().map(Uris::key).orElseGet(() -> message.id().orElseThrow().toString());
    if (message != null && message.kind() == SubchannelMessage.Kind.ANNOUNCEMENT) {
      Lists.<DeliveryId>plus(message.alternativeTmgis(), message.id().orElseThrow())
          .forEach(channels::note);
    }
    Said said = bySubject.get(subject);
    // Unmap and paging go to the call's own address, which is not announced.
    String heardOn = said != null && channels.clientsOf(channel).isEmpty() ? said.channel : channel;
    if (said == null || said.content != content || said.firsts.size() > MOST_ROUTES) {
      said = new Said(content, heardOn, new HashMap<>(2));
      bySubject.put(subject, said);
      if (bySubject.size() > MOST_SUBJECTS) {
        bySubject.remove(bySubject.keySet().iterator().next());
      }
    }
    Long first =
        place.route() == null ? null : said.firsts.putIfAbsent(place.route(), entries.nextNumber());
    entries.addPacket(
        place, PacketReading.of(packet, findings), first, channels.clientsOf(heardOn));
  }
}
