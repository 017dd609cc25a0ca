package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.trace.internal.pipeline.InputLocation;

/** Checks a packet against the announcements for its address (TS 24.379 14.3.2). */
record PacketRules(Users users, Channels channels) {
  /** A packet is for every user on the address, so it is at fault only if it fits none of them. */
  List<Finding> check(SubchannelMessage message, String channel, InputLocation place) {
    Subchannel subchannel = message.subchannel().orElse(null);
    Channels.Listing first =
        subchannel == null ? null : channels.listings(channel).findFirst().orElse(null);
    if (subchannel == null || first == null) {
      return List.of();
    }
    List<Finding> found = new ArrayList<>();
    String where = first.by().place.seenFrom(place);
    if (channels
        .listings(channel)
        .allMatch(listing -> !fits(subchannel, listing.layout()) && isLatest(listing))) {
      Sdp.Layout layout = first.layout();
      if (!layout.isAudio(subchannel.audioLine())) {
        found.add(line("audio", subchannel.audioLine(), layout, layout::isAudio, where));
      }
      if (subchannel.floorLine() > 0 && !layout.isFloor(subchannel.floorLine())) {
        found.add(line("floor", subchannel.floorLine(), layout, layout::isFloor, where));
      }
    }
    DeliveryId id = message.id().orElse(null);
    if (id != null
        && !channels.mayBeAnnounced(id)
        && !users.hasForgottenAny()
        && channels.clientsOf(channel).stream()
            .allMatch(client -> users.sawAnnouncementsSince(client.user, client.user.since))) {
      found.add(
          DecodedPacket.fault(
              Code.UNANNOUNCED_ID,
              "/id",
              "the packet names "
                  + SafeText.shorten(id.toString())
                  + ", which was announced to nobody; its address is announced in "
                  + where,
              "10.3.1"));
    }
    return found;
  }

  private boolean isLatest(Channels.Listing listing) {
    return users.sawAnnouncementsSince(listing.client().user, listing.by().number);
  }

  private static boolean fits(Subchannel subchannel, Sdp.Layout layout) {
    return layout.isAudio(subchannel.audioLine())
        && (subchannel.floorLine() == 0 || layout.isFloor(subchannel.floorLine()));
  }

  private static Finding line(
      String kind, int number, Sdp.Layout layout, IntPredicate fits, String where) {
    String fitting =
        IntStream.rangeClosed(1, Math.min(15, layout.kinds().length()))
            .filter(fits)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" or "));
    return DecodedPacket.fault(
        Code.SUBCHANNEL_LINE,
        "/subchannel/" + kind + "-line",
        "expected the "
            + kind
            + " line "
            + (fitting.isEmpty() ? "0, since there is none" : fitting)
            + " in the SDP of "
            + where
            + ", found "
            + number,
        "8.4.3.3");
  }
}
