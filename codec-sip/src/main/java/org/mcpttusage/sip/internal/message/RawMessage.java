package org.mcpttusage.sip.internal.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.finding.Position;
import org.mcpttusage.core.internal.finding.SourceText;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.Headers;

/** The bytes of one message, and the line of its input on which they begin. */
final class RawMessage {
  private final byte[] bytes;
  private final int line;
  private final List<String> startLine;
  private final @Nullable String faultyStart;
  // From here on the bytes are unpacked ones, which have no lines of their own in the input.
  private final int unpackedFrom;
  private @Nullable SourceText source;

  RawMessage(byte[] bytes, int line, List<String> startLine, @Nullable String faultyStart) {
    this(bytes, line, startLine, faultyStart, Integer.MAX_VALUE);
  }

  private RawMessage(
      byte[] bytes,
      int line,
      List<String> startLine,
      @Nullable String faultyStart,
      int unpackedFrom) {
    this.bytes = bytes;
    this.line = line;
    this.startLine = startLine;
    this.faultyStart = faultyStart;
    this.unpackedFrom = unpackedFrom;
  }

  /** The message with its body replaced. */
  RawMessage unpacked(int bodyStart, byte[] body) {
    byte[] whole = Arrays.copyOf(bytes, bodyStart + body.length);
    System.arraycopy(body, 0, whole, bodyStart, body.length);
    return new RawMessage(whole, line, startLine, faultyStart, bodyStart);
  }

  byte[] bytes() {
    return bytes;
  }

  int line() {
    return line;
  }

  List<String> startLine() {
    return startLine;
  }

  /** The text of the request line, if it is malformed. */
  @Nullable String faultyStart() {
    return faultyStart;
  }

  boolean isUnpacked() {
    return unpackedFrom <= bytes.length;
  }

  int lineAt(int offset) {
    return line + Bytes.countLineFeeds(bytes, 0, Math.min(offset, unpackedFrom));
  }

  /** Turns a position in the content that begins here into a position in the input. */
  UnaryOperator<Position> placement(int start, boolean encoded) {
    return new UnaryOperator<>() {
      // Lines are counted only for a finding, and only once. A race does no harm.
      private int firstLine;

      @Override
      public Position apply(Position at) {
        int first = firstLine == 0 ? lineAt(start) : firstLine;
        firstLine = first;
        // Decoded text has no lines of its own in the input.
        return encoded || isUnpacked()
            ? new Position(first, 1)
            : new Position(first + at.line() - 1, at.column());
      }
    };
  }

  DefaultFinding fault(Code code, int offset, String message, String clause) {
    if (source == null) {
      source = new SourceText(new String(bytes, ISO_8859_1), line);
    }
    DefaultFinding fault = source.fault(code, offset, "", message, clause);
    return offset < unpackedFrom ? fault : DefaultFinding.moved(fault, lineAt(offset), 1);
  }

  ParsedMessage unread(Headers headers, StopReadingException stop) {
    SourceText firstLine =
        new SourceText(new String(bytes, 0, Math.min(bytes.length, 200), ISO_8859_1), line);
    return ParsedMessage.of(
        this,
        headers,
        List.of(DecodedBody.unread(stop.toFault(firstLine))),
        ParsedMessage.Content.NONE);
  }
}
