package org.mcpttusage.sip;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Streams;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.message.MessageScanner;
import org.mcpttusage.sip.internal.message.SingleMessageReader;
import org.mcpttusage.sip.internal.text.FileFormat;
import org.mcpttusage.sip.internal.text.Utf8Stream;

/**
 * Reads usage bodies out of SIP messages and checks the parts against each other (clauses 14.2.2.2
 * and 14.3.3.2). Bad input gives findings, never an exception. Immutable and thread-safe.
 */
public final class SipReader {
  private static final SipReader STANDARD = new SipReader(new MessageParser(AllFormats.CODEC));

  private final MessageParser parser;

  private SipReader(MessageParser parser) {
    this.parser = parser;
  }

  /** The reader with the standard limits, to which MCVideo and MCData are other traffic. */
  public static SipReader standard() {
    return STANDARD;
  }

  /** A copy that reads within other limits. */
  public SipReader withLimits(Limits limits) {
    return new SipReader(new MessageParser(parser.codec().withLimits(limits), parser.protection()));
  }

  /** A copy that reads the bodies of these services. */
  public SipReader withServices(Set<Service> services) {
    return new SipReader(
        new MessageParser(
            parser.codec().withServices(requireNonNull(services, "services")),
            parser.protection()));
  }

  /**
   * A copy that verifies and decrypts each message before it reads it. The procedures refuse a
   * message that such a reader has read, unless it was signed and its user's ID encrypted.
   */
  public SipReader withProtection(Protection keys) {
    return new SipReader(new MessageParser(parser.codec(), requireNonNull(keys, "keys")));
  }

  /** Reads one whole message, or a MIME entity with no start line. */
  public UsageMessage read(byte[] message) {
    return SingleMessageReader.read(parser, requireNonNull(message, "message"));
  }

  /** Reads a body as a SIP stack hands it over. No header field is checked. */
  public UsageMessage read(String contentType, byte[] body) {
    return parser.handedOver(
        null,
        Map.of("Content-Type", List.of(requireNonNull(contentType, "contentType"))),
        requireNonNull(body, "body"));
  }

  /**
   * Reads a MESSAGE request that a SIP stack has parsed. Positions count from the start of the
   * body.
   */
  public UsageMessage read(String requestUri, Map<String, List<String>> headers, byte[] body) {
    return parser.handedOver(
        requireNonNull(requestUri, "requestUri"),
        requireNonNull(headers, "headers"),
        requireNonNull(body, "body"));
  }

  /**
   * Reads every message in a file or plain log, in order, holding only a bounded window. The stream
   * stays open. For captures, compressed files and logs that alter lines, use the trace module.
   *
   * @throws IOException also if the stream is a capture or another binary format, which it names
   */
  public void readAll(InputStream text, Consumer<? super UsageMessage> receiver)
      throws IOException {
    requireNonNull(receiver, "receiver");
    PushbackInputStream in = new PushbackInputStream(requireNonNull(text, "text"), FileFormat.HEAD);
    byte[] head = Streams.readUpTo(in, FileFormat.HEAD);
    in.unread(head);
    FileFormat format = FileFormat.of(head, head.length);
    if (format != null) {
      throw new IOException(
          "expected SIP messages as text, found "
              + format.description()
              + "; TraceReader reads captures and compressed files");
    }
    new MessageScanner(parser, Utf8Stream.of(in), Code.INCOMPLETE_MESSAGE).scan(receiver);
  }
}
