package org.mcpttusage.sip.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.Fault;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Source;
import org.mcpttusage.core.internal.Stop;

/** Where one message lies in its input, which turns offsets into the input's lines. */
final class Message {
  private final byte[] bytes;
  private final int from;
  private final int to;
  private final int line;
  private final List<String> startLine;
  private @Nullable Source source;

  Message(byte[] bytes, int from, int to, int line, List<String> startLine) {
    this.bytes = bytes;
    this.from = from;
    this.to = to;
    this.line = line;
    this.startLine = startLine;
  }

  byte[] bytes() {
    return bytes;
  }

  int from() {
    return from;
  }

  int to() {
    return to;
  }

  int line() {
    return line;
  }

  List<String> startLine() {
    return startLine;
  }

  int lineAt(int offset) {
    return line + Bytes.countLineFeeds(bytes, from, offset);
  }

  Fault fault(Code code, int offset, String message, String clause) {
    if (source == null) {
      source = new Source(new String(bytes, from, to - from, ISO_8859_1), line);
    }
    return source.fault(code, offset - from, "", message, clause);
  }

  Received unread(Headers headers, Stop stop) {
    Source firstLine =
        new Source(new String(bytes, from, Math.min(to - from, 200), ISO_8859_1), line);
    return Received.withoutBodies(
        startLine, line, to, headers, List.of(Reading.unread(stop.toFault(firstLine))));
  }
}
