package org.mcpttusage.trace.internal.conversation.rules;

import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.sip.internal.body.SdpLayout;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.internal.CallStream;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.trace.internal.conversation.entry.Judgement;
import org.mcpttusage.trace.internal.conversation.state.Channel;
import org.mcpttusage.trace.internal.conversation.state.Channels;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.pipeline.InputLocation;

/** Checks a packet against the announcements for its address (TS 24.379 14.3.2). */
public record PacketRules(TraceHoles holes, Channels channels) {
  /** A packet is for every user on the address, so it is at fault only if it fits none of them. */
  public void check(
      SubchannelMessage message, Channel channel, InputLocation place, Judgement judgement) {
    Subchannel call = message.subchannel().orElse(null);
    Channel.Listing oldest = channel.oldest();
    if (call == null || oldest == null) {
      return;
    }
    Service service = message.service();
    String where = oldest.by().seenFrom(place);
    int audience = channel.clients.size();
    BooleanSupplier fitsNone =
        () ->
            !channel.fitsAny(service, call)
                && !holes.hideAnyAnnouncement(Code.SUBCHANNEL_LINE, audience, oldest.by().number);
    if (fitsNone.getAsBoolean()) {
      for (CallStream stream : oldest.layout().misfits(service, call)) {
        judgement.addAbsence(line(service, stream, call, oldest.layout(), where), fitsNone);
      }
    }
    DeliveryId id = message.id().orElse(null);
    BooleanSupplier unannounced =
        () ->
            id != null
                && !channels.mayBeAnnounced(service, id)
                && !holes.hideAnyAnnouncement(Code.UNANNOUNCED_ID, audience, TraceHoles.BEGINNING);
    if (id != null && unannounced.getAsBoolean()) {
      String text =
          "the trace shows no announcement of "
              + SafeText.shorten(id.toString())
              + " to anybody, and may have begun after one; the packet's address is announced in "
              + where;
      judgement.addAbsence(
          DecodedPacket.fault(Code.UNANNOUNCED_ID, "/id", text, service, "10.3.1"), unannounced);
    }
  }

  private static Finding line(
      Service service, CallStream stream, Subchannel call, SdpLayout layout, String where) {
    String fitting =
        layout.linesFor(stream).stream().map(Object::toString).collect(Collectors.joining(" or "));
    return DecodedPacket.fault(
        Code.SUBCHANNEL_LINE,
        "/subchannel/" + stream.lineKey(),
        "expected the "
            + stream.lineName()
            + " line "
            + (fitting.isEmpty() ? "0, since there is none" : fitting)
            + " in the SDP of "
            + where
            + ", found "
            + stream.line(call),
        service,
        "8.4.3.3");
  }
}
