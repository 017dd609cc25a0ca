package org.mcpttusage.cli;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.capture.CaptureReader;
import org.mcpttusage.cli.capture.CaptureReport;
import org.mcpttusage.cli.capture.CapturedMessage;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Codec;
import org.mcpttusage.core.internal.Fault;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.sip.internal.Bytes;
import org.mcpttusage.sip.internal.FlowChecker;
import org.mcpttusage.sip.internal.MessageParser;
import org.mcpttusage.sip.internal.MessageScanner;
import org.mcpttusage.sip.internal.Received;
import org.mcpttusage.sip.internal.StartLine;

/** Finds the bodies and messages in one input of any kind. Each input is a flow of its own. */
final class InputReader {
  static final String OTHER_FILES = "files of other kinds";

  private final Bounds bounds;
  private final Tally tally;
  private final Consumer<Found> receiver;
  private final Codec<UsageBody> codec;
  private final MessageParser parser;
  private byte[] buffer = new byte[1 << 16];

  InputReader(Bounds bounds, Tally tally, Consumer<Found> receiver) {
    this.bounds = bounds;
    this.tally = tally;
    this.receiver = receiver;
    this.codec = bounds.codec();
    this.parser = new MessageParser(codec);
  }

  /**
   * An input of no known kind is judged as a body if the user named it, and passed over otherwise.
   */
  void read(String source, InputStream in, boolean named) throws IOException {
    int count = atLeast(4, in, 0);
    if (!Gunzipped.hasMagic(buffer, count)) {
      content(source, in, count, named);
      return;
    }
    Gunzipped unpacked = new Gunzipped(joined(Arrays.copyOf(buffer, count), in), bounds);
    content(source, unpacked, atLeast(4, unpacked, 0), named);
    IOException damage = unpacked.damage();
    if (unpacked.overLimit()) {
      receiver.accept(
          new Found(
              source,
              null,
              null,
              List.of(
                  Reading.unread(Fault.unplaced(Code.LIMIT, bounds.passed(ToolLimit.GZIP_RATIO)))),
              List.of()));
    } else if (damage instanceof EOFException) {
      tally.endedEarly(source, "the gzip file is cut off");
    } else if (damage != null) {
      throw new IOException("the gzip file is damaged: " + damage.getMessage(), damage);
    }
  }

  /** Fills the buffer up to the wanted size, or to the end of the input. */
  private int atLeast(int wanted, InputStream in, int have) throws IOException {
    int count = have;
    for (int read = 0; count < wanted && read >= 0; count += Math.max(0, read)) {
      buffer = count < buffer.length ? buffer : Arrays.copyOf(buffer, Math.min(wanted, 4 * count));
      read = in.read(buffer, count, buffer.length - count);
    }
    return count;
  }

  private static InputStream joined(byte[] head, InputStream rest) throws IOException {
    PushbackInputStream in = new PushbackInputStream(rest, Math.max(1, head.length));
    in.unread(head);
    return in;
  }

  private void content(String source, InputStream in, int count, boolean named) throws IOException {
    if (CaptureReader.isCapture(Arrays.copyOf(buffer, Math.min(count, 16)))) {
      capture(source, joined(Arrays.copyOf(buffer, count), in));
      return;
    }
    int length = atLeast(Math.max(1 << 16, bounds.library().get(Limit.BODY_BYTES) + 1), in, count);
    byte[] head = Arrays.copyOf(buffer, length);
    InputKind kind = InputKind.of(head);
    if (kind == InputKind.ENTITY) {
      message(
          source,
          null,
          parser.whole(
              joined(head, in)
                  .readNBytes(bounds.library().get(Limit.MESSAGE_BYTES) + StartLine.LONGEST)),
          flow());
    } else if (kind != InputKind.MESSAGES_IF_ANY || !messages(source, joined(head, in))) {
      boolean hasSip = kind != InputKind.BODY && Bytes.indexOf(head, 0, length, "SIP/2.0") >= 0;
      if (kind == InputKind.BINARY && hasSip) {
        tally.failed(
            source
                + " holds SIP in a binary format other than pcap and pcapng; 'editcap -F pcapng' may convert it");
      } else if (named
          || kind == InputKind.BODY
          || source.toLowerCase(Locale.ROOT).endsWith(".xml")
          || (hasSip && Bytes.mentionsUsage(head, 0, length))) {
        receiver.accept(
            new Found(
                source,
                null,
                null,
                List.of(codec.decode(head)),
                length > bounds.library().get(Limit.BODY_BYTES) ? List.of() : List.of(head)));
      } else {
        tally.count(OTHER_FILES, 1);
      }
    }
  }

  private FlowChecker flow() {
    return new FlowChecker(bounds.library(), bounds.get(ToolLimit.FLOW_BYTES));
  }

  /** Says whether there were any. */
  private boolean messages(String source, InputStream text) throws IOException {
    FlowChecker flow = flow();
    return new MessageScanner(parser, text).scan(message -> message(source, null, message, flow))
        > 0;
  }

  private void capture(String source, InputStream in) {
    FlowChecker flow = flow();
    CaptureReport report =
        new CaptureReader(bounds.capture())
            .read(
                in,
                packet -> {
                  if (packet.incomplete() == null) {
                    parser.each(packet.bytes(), message -> message(source, packet, message, flow));
                  } else {
                    Received message = parser.whole(packet.bytes());
                    Fault fault =
                        Fault.unplaced(
                            Code.INCOMPLETE_MESSAGE,
                            "a SIP message was not checked: " + packet.incomplete());
                    receiver.accept(
                        new Found(
                            source, packet, message, List.of(Reading.unread(fault)), List.of()));
                  }
                });
    report.unread().forEach(tally::count);
    if (report.endedEarly() != null) {
      tally.endedEarly(source, report.endedEarly());
    }
  }

  private void message(
      String source, @Nullable CapturedMessage packet, Received message, FlowChecker flow) {
    long forgotten = flow.forgotten();
    receiver.accept(new Found(source, packet, message, flow.check(message), message.rawBodies()));
    tally.count("users' histories dropped from the flow checks", flow.forgotten() - forgotten);
  }
}
