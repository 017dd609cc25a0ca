package org.mcpttusage.sip.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Codec;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Stop;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.core.internal.xml.BodyText;
import org.mcpttusage.core.internal.xml.Lexical;

/** Takes one message apart, decodes its usage parts and has them checked. Thread-safe. */
public final class MessageParser {
  private static final Headers NO_HEADERS = new Headers(List.of(), 0);

  private final Codec<UsageBody> codec;

  public MessageParser(Codec<UsageBody> codec) {
    this.codec = codec;
  }

  Limits limits() {
    return codec.reader().limits();
  }

  /** Reads a message, or a MIME entity, that fills the bytes. */
  public Received whole(byte[] bytes) {
    BodyText.Signature mark = BodyText.signature(bytes);
    if (mark != null && bytes.length <= 4L * limits().get(Limit.MESSAGE_BYTES)) {
      byte[] plain =
          new String(bytes, mark.markLength(), bytes.length - mark.markLength(), mark.charset())
              .getBytes(UTF_8);
      return unmarked(plain);
    }
    return unmarked(bytes);
  }

  /** Reads a packet's payload, into which a sender may have put more than one message. */
  public void each(byte[] payload, Consumer<Received> receiver) {
    Received first = unmarked(payload);
    // A clean body vouches for the framing, which spares the search.
    boolean clean = !first.readings().isEmpty() && first.readings().get(0).findings().isEmpty();
    if (clean
        || StartLine.find(payload, Bytes.nextLine(payload, 0, payload.length), payload.length)
            < 0) {
      receiver.accept(first);
    } else {
      try {
        new MessageScanner(this, new ByteArrayInputStream(payload)).scan(receiver);
      } catch (IOException e) {
        throw new IllegalStateException("reading from an array failed", e);
      }
    }
  }

  private Received unmarked(byte[] bytes) {
    int start = Bytes.skipSpace(bytes, 0, bytes.length);
    return parse(bytes, start, bytes.length, 1 + Bytes.countLineFeeds(bytes, 0, start));
  }

  /** Reads the message that starts at {@code from}; other text may follow it before {@code to}. */
  Received parse(byte[] bytes, int from, int to, int line) {
    boolean hasStartLine = StartLine.isAt(bytes, from, to);
    int headersStart = hasStartLine ? Bytes.nextLine(bytes, from, to) : from;
    List<String> startLine =
        hasStartLine
            ? List.of(
                Lexical.collapse(new String(bytes, from, headersStart - from, UTF_8).strip())
                    .split(" ", 3))
            : List.of();
    Message message = new Message(bytes, from, to, line, startLine);
    Headers headers = NO_HEADERS;
    try {
      headers = Headers.parse(bytes, headersStart, to, limits());
      if (!hasStartLine && headers.first("Content-Type") == null) {
        headers = withImpliedType(bytes, headers, to);
      }
      return read(message, headers, true);
    } catch (Stop stop) {
      return message.unread(headers, stop);
    }
  }

  /** A multipart body saved without its header shows its boundary in its first line. */
  private static Headers withImpliedType(byte[] bytes, Headers headers, int to) {
    int start = headers.bodyStart();
    if (!Bytes.startsWith(bytes, start, to, "--")) {
      return headers;
    }
    String boundary =
        new String(bytes, start + 2, Bytes.nextLine(bytes, start, to) - start - 2, UTF_8).strip();
    return new Headers(
        List.of(
            Headers.field("Content-Type", "multipart/mixed;boundary=\"" + boundary + "\"", start)),
        start);
  }

  /** Reads what a stack has parsed. With no request URI, the header fields are not checked. */
  public Received handedOver(
      @Nullable String requestUri, Map<String, List<String>> fields, byte[] body) {
    List<Headers.Field> all = new ArrayList<>();
    fields.forEach(
        (name, values) -> values.forEach(value -> all.add(Headers.field(name, value, 0))));
    Headers headers = new Headers(all, 0);
    Message message =
        new Message(
            body,
            0,
            body.length,
            1,
            requestUri == null ? List.of() : List.of("MESSAGE", requestUri));
    try {
      return read(message, headers, false);
    } catch (Stop stop) {
      return message.unread(headers, stop);
    }
  }

  private Received read(Message message, Headers headers, boolean checksLength) {
    byte[] bytes = message.bytes();
    Framing framing = new Framing(bytes, headers, message.to(), checksLength, limits());
    Stop.check(Limit.MESSAGE_BYTES, limits(), (long) framing.end() - message.from(), 0);
    Map<Part, Reading<UsageBody>> usage = new LinkedHashMap<>();
    List<byte[]> raw = new ArrayList<>();
    for (Part part : framing.parts()) {
      decode(message, part, usage, raw);
    }
    // Beyond a well-framed body of another kind, a usage body belongs to the surrounding log.
    boolean doubtful =
        !framing.problems().isEmpty()
            || headers.value("Content-Type").regionMatches(true, 0, "multipart/", 0, 10)
            || (headers.first("Content-Type") == null
                && !headers.value("Content-Length").equals("0")
                && (message.startLine().isEmpty() || message.startLine().get(0).equals("MESSAGE")));
    Part stray =
        usage.isEmpty() && doubtful
            ? framing.stray(headers, framing.problems().isEmpty() ? framing.end() : message.to())
            : null;
    if (stray != null) {
      decode(message, stray, usage, raw);
    }
    if (!usage.isEmpty()) {
      return new MessageRules(message, headers, framing, codec.reader())
          .check(usage, raw, stray != null);
    }
    String coding = headers.value("Content-Encoding");
    if (!coding.isEmpty()
        && !coding.equalsIgnoreCase("identity")
        && doubtful
        && message.startLine().contains("MESSAGE")) {
      throw new Stop(
          Code.ENCODING,
          0,
          "the body has the Content-Encoding " + Text.quote(coding) + ", which is not read");
    } else if (checksLength
        && message.startLine().isEmpty()
        && headers.first("Content-Type") == null) {
      throw new Stop(
          Code.NOT_WELL_FORMED,
          0,
          "expected a SIP message or a MIME entity, found no start line and no Content-Type");
    } else if (checksLength && endsInHeaders(message, headers)) {
      throw new Stop(Code.INCOMPLETE_MESSAGE, 0, "the message ends within its header fields");
    } else if (framing.cutShort()) {
      throw new Stop(Code.INCOMPLETE_MESSAGE, 0, "the message ends before its body does");
    }
    return Received.withoutBodies(
        message.startLine(), message.line(), framing.end(), headers, List.of());
  }

  /** A message that says it has no body is whole even if an editor has dropped its blank line. */
  private static boolean endsInHeaders(Message message, Headers headers) {
    int end = message.to();
    return !message.startLine().isEmpty()
        && headers.bodyStart() == end
        && Framing.length(headers.value("Content-Length")) != 0
        && Bytes.countLineFeeds(
                message.bytes(), Bytes.trimEnd(message.bytes(), message.from(), end), end)
            < 2;
  }

  /** A usage part is one that is labelled so, or whose root says so. */
  private void decode(
      Message message, Part part, Map<Part, Reading<UsageBody>> usage, List<byte[]> raw) {
    boolean labelled = part.is(BodyType.MBMS.mediaType()) || part.is(BodyType.MBS.mediaType());
    if (labelled || Bytes.mentionsUsage(message.bytes(), part.start(), part.end())) {
      byte[] content = part.content(message.bytes());
      Reading<UsageBody> reading =
          codec.decode(content, part.charset(), message.lineAt(part.start()));
      if (labelled || reading.type().isPresent()) {
        usage.put(part, reading);
        raw.add(content);
      }
    }
  }
}
