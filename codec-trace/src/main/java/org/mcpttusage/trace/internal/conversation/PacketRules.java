package org.mcpttusage.trace.internal.conversation;

import java.util.function.BooleanSupplier;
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
record PacketRules(TraceHoles holes, Channels channels) {
  /** A packet is for every user on the address, so it is at fault only if it fits none of them. */
  void check(SubchannelMessage message, Channel channel, InputLocation place, Judgement judgement) {
    Subchannel call = message.subchannel().orElse(null);
    Channel.Listing oldest = channel.oldest();
    if (call == null || oldest == null) {
      return;
    }
    String where = oldest.by().place.seenFrom(place);
    int audience = channel.clients.size();
    BooleanSupplier fitsNone =
        () ->
            !channel.fitsAny(call)
                && !holes.hideAnyAnnouncement(Code.SUBCHANNEL_LINE, audience, oldest.by().number);
    if (fitsNone.getAsBoolean()) {
      Sdp.Layout layout = oldest.layout();
      if (!layout.isAudio(call.audioLine())) {
        judgement.addAbsence(
            line("audio", call.audioLine(), layout, layout::isAudio, where), fitsNone);
      }
      if (call.floorLine() > 0 && !layout.isFloor(call.floorLine())) {
        judgement.addAbsence(
            line("floor", call.floorLine(), layout, layout::isFloor, where), fitsNone);
      }
    }
    DeliveryId id = message.id().orElse(null);
    BooleanSupplier unannounced =
        () ->
            id != null
                && !channels.mayBeAnnounced(id)
                && !holes.hideAnyAnnouncement(Code.UNANNOUNCED_ID, audience, TraceHoles.BEGINNING);
    if (id != null && unannounced.getAsBoolean()) {
      String text =
          "the trace shows no announcement of "
              + SafeText.shorten(id.toString())
              + " to anybody, and may have begun after one; the packet's address is announced in "
              + where;
      judgement.addAbsence(
          DecodedPacket.fault(Code.UNANNOUNCED_ID, "/id", text, "10.3.1"), unannounced);
    }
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
