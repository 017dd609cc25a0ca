package org.mcpttusage.sip;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.mcpttusage.core.Limits;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.sip.internal.MessageParser;
import org.mcpttusage.sip.internal.MessageScanner;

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

  /** The reader with the standard limits. */
  public static SipReader standard() {
    return STANDARD;
  }

  /** A copy that reads within other limits. */
  public SipReader withLimits(Limits limits) {
    return new SipReader(new MessageParser(AllFormats.CODEC.withLimits(limits)));
  }

  /** Reads one whole message, or a MIME entity with no start line. */
  public UsageMessage read(byte[] message) {
    return parser.whole(message);
  }

  /** Reads a body as a SIP stack hands it over. No header field is checked. */
  public UsageMessage read(String contentType, byte[] body) {
    return parser.handedOver(null, Map.of("Content-Type", List.of(contentType)), body);
  }

  /**
   * Reads a MESSAGE request that a SIP stack has parsed. Positions count from the start of the
   * body.
   */
  public UsageMessage read(String requestUri, Map<String, List<String>> headers, byte[] body) {
    return parser.handedOver(requireNonNull(requestUri), headers, body);
  }

  /**
   * Reads every message in a file or log, in order, holding only a bounded window. The stream stays
   * open.
   */
  public void readAll(InputStream text, Consumer<? super UsageMessage> receiver)
      throws IOException {
    new MessageScanner(parser, text).scan(receiver::accept);
  }
}
