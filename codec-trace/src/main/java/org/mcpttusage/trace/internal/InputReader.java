package org.mcpttusage.trace.internal;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Codec;
import org.mcpttusage.core.internal.Fault;
import org.mcpttusage.core.internal.Stop;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.sip.internal.Bytes;
import org.mcpttusage.sip.internal.LoneMessage;
import org.mcpttusage.sip.internal.MessageParser;
import org.mcpttusage.sip.internal.MessageScanner;
import org.mcpttusage.sip.internal.Received;
import org.mcpttusage.sip.internal.StartLine;
import org.mcpttusage.sip.internal.UsageEvidence;
import org.mcpttusage.sip.internal.Utf8Stream;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.capture.CaptureLimits;
import org.mcpttusage.trace.internal.capture.CaptureReader;
import org.mcpttusage.trace.internal.capture.CaptureReport;
import org.mcpttusage.trace.internal.conversation.Conversation;
import org.mcpttusage.trace.internal.flow.Moment;
import org.mcpttusage.trace.internal.flow.Place;
import org.mcpttusage.trace.internal.flow.Sighting;
import org.mcpttusage.trace.internal.flow.Sink;
import org.mcpttusage.trace.internal.flow.Tally;
import org.mcpttusage.trace.internal.unpack.Gunzipped;

/** Tells what kind of thing each input is, and hands it to the reader for that kind. */
final class InputReader {
  static final String OTHER_FILES = "files of other kinds";

  private final Limits limits;
  private final Tally tally;
  private final Consumer<TraceEntry> receiver;
  private final Codec<UsageBody> codec;
  private final MessageParser parser;
  private byte[] buffer = new byte[1 << 16];

  InputReader(Limits limits, boolean joined, Tally tally, Consumer<TraceEntry> receiver) {
    this.limits = limits;
    this.tally = tally;
    this.receiver = receiver;
    this.codec = AllFormats.CODEC.withLimits(limits);
    this.parser = new MessageParser(codec);
  }

  void finish() {}

  void read(String source, InputStream in, boolean named) throws IOException {
    Conversation sink = new Conversation(limits, tally, receiver);
    int count = atLeast(4, in, 0);
    if (!Gunzipped.hasMagic(buffer, count)) {
      content(source, in, count, named, sink);
    } else {
      Gunzipped unpacked = new Gunzipped(joined(Arrays.copyOf(buffer, count), in), limits);
      content(source, unpacked, atLeast(4, unpacked, 0), named, sink);
      IOException damage = unpacked.damage();
      if (unpacked.overLimit()) {
        sink.accept(
            Sighting.of(
                Place.ofFile(source),
                Fault.unplaced(Code.LIMIT, Stop.past(Limit.GZIP_RATIO, limits, 0).reason())));
      } else if (damage instanceof EOFException) {
        tally.endedEarly(source, "the gzip file is cut off");
      } else if (damage != null) {
        throw new IOException("the gzip file is damaged: " + damage.getMessage(), damage);
      }
    }
    sink.finish();
  }

  private int atLeast(int wanted, InputStream in, int have) throws IOException {
    int count = have;
    for (int read = 0; count < wanted && read >= 0; count += Math.max(0, read)) {
      buffer = count < buffer.length ? buffer : Arrays.copyOf(buffer, Math.min(wanted, 4 * count));
      read = in.read(buffer, count, buffer.length - count);
    }
    return count;
  }

  private static InputStream joined(byte[] head, InputStream rest) {
    return new SequenceInputStream(new ByteArrayInputStream(head), rest);
  }

  private void content(String source, InputStream in, int count, boolean named, Sink sink)
      throws IOException {
    if (CaptureReader.isCapture(Arrays.copyOf(buffer, Math.min(count, 16)))) {
      capture(source, joined(Arrays.copyOf(buffer, count), in), sink);
      return;
    }
    int length = atLeast(Math.max(1 << 16, limits.get(Limit.BODY_BYTES) + 1), in, count);
    byte[] head = Arrays.copyOf(buffer, length);
    InputKind kind = InputKind.of(head);
    List<Received> none = new ArrayList<>();
    if (kind == InputKind.ENTITY) {
      sink.accept(
          Sighting.of(
              new Place(source, 0, 1, null, null),
              LoneMessage.read(
                  parser,
                  joined(head, in)
                      .readNBytes(limits.get(Limit.MESSAGE_BYTES) + StartLine.LONGEST))));
      return;
    } else if (kind == InputKind.MESSAGES_IF_ANY) {
      new MessageScanner(parser, Utf8Stream.of(joined(head, in)), Code.INCOMPLETE_MESSAGE)
          .scan(
              message -> {
                if (!message.startLine().isEmpty() || !none.isEmpty()) {
                  none.addAll(none.isEmpty() ? List.of(message) : List.of());
                  sink.accept(
                      Sighting.of(new Place(source, 0, message.line(), null, null), message));
                }
              });
    }
    boolean hasSip = kind != InputKind.BODY && Bytes.indexOf(head, 0, length, "SIP/2.0") >= 0;
    if (!none.isEmpty()) {
      return;
    } else if (kind == InputKind.BINARY && hasSip) {
      tally.failed(
          source
              + " holds SIP in a binary format other than pcap and pcapng; 'editcap -F pcapng' may convert it");
    } else if (named
        || kind == InputKind.BODY
        || source.toLowerCase(Locale.ROOT).endsWith(".xml")
        || (hasSip && !UsageEvidence.in(head, 0, length).isEmpty())) {
      sink.accept(
          new Sighting(
              Place.ofFile(source),
              null,
              List.of(codec.decode(head)),
              length > limits.get(Limit.BODY_BYTES) ? List.of() : List.of(head)));
    } else {
      tally.count(OTHER_FILES, 1);
    }
  }

  private record Way(
      String transport,
      String sourceAddress,
      int sourcePort,
      String destinationAddress,
      int destinationPort)
      implements TraceEntry.Route {}

  private void capture(String source, InputStream in, Sink sink) {
    CaptureReport report =
        new CaptureReader(
                new CaptureLimits(
                    limits.get(Limit.MESSAGE_BYTES),
                    limits.get(Limit.PACKET_BYTES),
                    limits.get(Limit.REASSEMBLY_BYTES),
                    limits.get(Limit.REASSEMBLY_ITEMS),
                    limits.get(Limit.TCP_STREAMS),
                    limits.get(Limit.TUNNEL_DEPTH),
                    limits.get(Limit.REASSEMBLY_SECONDS),
                    limits.get(Limit.INTERFACES)))
            .read(
                in,
                packet -> {
                  Place place =
                      new Place(
                          source,
                          packet.frame(),
                          0,
                          packet.time() == null ? null : new Moment(packet.time(), true),
                          new Way(
                              packet.transport(),
                              packet.source().address(),
                              packet.source().port(),
                              packet.destination().address(),
                              packet.destination().port()));
                  Received first = parser.parse(packet.bytes(), 1);
                  if (packet.incomplete() != null) {
                    sink.accept(
                        Sighting.of(
                            place,
                            first.unread(
                                Fault.unplaced(
                                    Code.INCOMPLETE_MESSAGE,
                                    "a SIP message was not checked: " + packet.incomplete()))));
                  } else if (first.findings().isEmpty() && first.content().excess() == 0) {
                    sink.accept(Sighting.of(place, first));
                  } else {
                    try {
                      new MessageScanner(
                              parser, new ByteArrayInputStream(packet.bytes()), Code.NOT_CHECKED)
                          .scan(message -> sink.accept(Sighting.of(place, message)));
                    } catch (IOException e) {
                      throw new IllegalStateException("reading from an array failed", e);
                    }
                  }
                });
    report.unread().forEach(tally::count);
    if (report.endedEarly() != null) {
      tally.endedEarly(source, report.endedEarly());
    }
  }
}
