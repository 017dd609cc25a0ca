package org.mcpttusage.trace.internal.capture;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.protection.SubchannelKey;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.message.MessageScanner;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.mime.MessageEnd;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.subchannel.internal.Rtcp;
import org.mcpttusage.trace.internal.capture.dissect.CapturedMessage;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.MessageSink;

/** Parses the SIP messages and RTCP datagrams that the dissectors have reassembled. */
record Payloads(MessageParser parser, MessageSink sink) {
  void read(CapturedMessage captured) {
    InputLocation place = captured.frame().place(captured.route());
    if (Rtcp.begins(captured.bytes(), 0, captured.bytes().length)
        || Rtcp.isOnePacket(captured.bytes(), 0, captured.bytes().length)) {
      packets(captured, place);
    } else {
      sink.acceptLater(
          captured.bytes().length,
          () -> Lists.map(messages(captured), message -> FoundMessage.of(place, message)));
    }
  }

  private List<ParsedMessage> messages(CapturedMessage captured) {
    ParsedMessage whole = parser.parseExact(captured.bytes());
    if (captured.incomplete() != null) {
      return List.of(
          whole.unread(
              DefaultFinding.unplaced(
                  Code.INCOMPLETE_MESSAGE,
                  "a SIP message was not checked: " + captured.incomplete())));
    }
    boolean alone =
        whole.findings().isEmpty()
            && whole.content().excess() == 0
            && !whole.header("Content-Length").isEmpty();
    return alone ? List.of(whole) : several(captured.bytes());
  }

  private void packets(CapturedMessage captured, InputLocation place) {
    boolean cut = captured.incomplete() != null;
    if (!cut && SubchannelKey.idIn(captured.bytes()).isPresent()) {
      sink.accept(place, DecodedPacket.passedOver(DecodedPacket.PROTECTED, captured.bytes()));
      return;
    }
    for (DecodedMessage packet : DecodedPacket.EVERY_SERVICE.decode(captured.bytes())) {
      if (!cut || packet.value().isPresent() || packet.passedOver().isPresent()) {
        sink.accept(place, packet);
      }
    }
    if (cut && Rtcp.showsName(captured.bytes(), 0, captured.bytes().length)) {
      sink.accept(
          place,
          DecodedPacket.passedOver("subchannel control packets cut short", captured.bytes()));
    }
  }

  /** A sender may have put more than one message into a datagram. */
  private List<ParsedMessage> several(byte[] bytes) {
    int end = MessageEnd.of(bytes, 0, bytes.length, parser.limits());
    List<ParsedMessage> messages =
        new ArrayList<>(List.of(parser.parseExact(Arrays.copyOf(bytes, end))));
    try {
      new MessageScanner(
              parser, new ByteArrayInputStream(bytes, end, bytes.length - end), Code.NOT_CHECKED)
          .scan(messages::add);
      return messages;
    } catch (IOException e) {
      throw new IllegalStateException("reading from an array failed", e);
    }
  }
}
