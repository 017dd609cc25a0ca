package org.mcpttusage.sip.internal.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.sip.Protection;
import org.mcpttusage.sip.internal.body.LocationPart;
import org.mcpttusage.sip.internal.mime.Part;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.Headers;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.sip.internal.text.UsageMarkers;

/** Parses one message that stands alone, and has its usage bodies checked. Thread-safe. */
public final class MessageParser {
  private final BodyCodec<UsageBody> codec;
  private final PartReader parts;
  private final @Nullable Protection protection;

  public MessageParser(BodyCodec<UsageBody> codec) {
    this(codec, null);
  }

  public MessageParser(BodyCodec<UsageBody> codec, @Nullable Protection protection) {
    this.protection = protection;
    this.codec = codec;
    this.parts = new PartReader(codec);
  }

  public @Nullable Protection protection() {
    return protection;
  }

  public PartReader parts() {
    return parts;
  }

  public BodyCodec<UsageBody> codec() {
    return codec;
  }

  public Limits limits() {
    return codec.reader().limits();
  }

  /** Reads a message or a MIME entity that fills the bytes of a file, and keeps them. */
  public ParsedMessage parse(byte[] bytes, int line) {
    return parse(bytes, line, Framing.Origin.FILE);
  }

  /**
   * The same for bytes off a wire, which are not forgiven what an editor or logger does to a file.
   */
  public ParsedMessage parseExact(byte[] bytes) {
    return parse(bytes, 1, Framing.Origin.WIRE);
  }

  private ParsedMessage parse(byte[] bytes, int line, Framing.Origin origin) {
    // A message is due here, so its first line needs no header field after it to be a start line.
    int second = Bytes.nextLine(bytes, 0, bytes.length);
    StartLine.Form form = StartLine.classify(bytes, 0, second);
    int headersStart = form == StartLine.Form.NONE ? 0 : second;
    String faulty =
        form == StartLine.Form.MALFORMED ? new String(bytes, 0, second, UTF_8).strip() : null;
    RawMessage message = new RawMessage(bytes, line, startLine(bytes, headersStart), faulty);
    Headers headers = Headers.NONE;
    try {
      headers = Headers.parse(bytes, headersStart, bytes.length, limits());
      return parseBody(message, headers, origin);
    } catch (StopReadingException stop) {
      return stopped(message, headers, stop);
    }
  }

  /** Reads what a stack has parsed. With no request URI, the header fields are not checked. */
  public ParsedMessage handedOver(
      @Nullable String requestUri, Map<String, List<String>> fields, byte[] body) {
    List<Headers.Field> all = new ArrayList<>();
    fields.forEach(
        (name, values) -> values.forEach(value -> all.add(Headers.field(name, value, 0))));
    Headers headers = new Headers(all, 0);
    RawMessage message =
        new RawMessage(
            body, 1, requestUri == null ? List.of() : List.of("MESSAGE", requestUri), null);
    try {
      return parseBody(message, headers, Framing.Origin.STACK);
    } catch (StopReadingException stop) {
      return stopped(message, headers, stop);
    }
  }

  private static List<String> startLine(byte[] bytes, int end) {
    return end == 0
        ? List.of()
        : List.of(XsdLexical.collapse(new String(bytes, 0, end, UTF_8).strip()).split(" ", 3));
  }

  private ParsedMessage parseBody(RawMessage message, Headers headers, Framing.Origin origin) {
    Framing framing = Framing.of(message, headers, origin, limits());
    ParsedMessage read = parseParts(message, headers, framing, origin, parts);
    if (protection == null || !concernsProcedures(read, framing)) {
      return read;
    }
    // What cannot be verified is marked too, or the procedures would take it for read without keys.
    return read.status().isEmpty()
            && read.method().orElse("MESSAGE").equals("MESSAGE")
            && !framing.cutShort()
            && !(protection.isEmpty() && isPlain(read))
        ? opened(read, message, framing, origin, protection)
        : read.withOpening(Seal.UNPROTECTED, false);
  }

  /** Whether it has no signature, and nothing that is usually encrypted. */
  private static boolean isPlain(ParsedMessage read) {
    for (Part part : read.content().parts()) {
      if (part.isSignature()) {
        return false;
      }
    }
    return read.mcpttId().isPresent() && read.mikey().isEmpty() && read.location().isEmpty();
  }

  private boolean concernsProcedures(ParsedMessage read, Framing framing) {
    return !read.content().usageParts().isEmpty()
        || read.location().isPresent()
        || framing.multipart().parts().stream()
            .anyMatch(
                part ->
                    part.isLabelledUsage(codec)
                        || LocationPart.serviceOf(part.type().value()) != null);
  }

  /** What was verified is what is read, since the clear text is made of the very same octets. */
  private ParsedMessage opened(
      ParsedMessage sealed,
      RawMessage message,
      Framing framing,
      Framing.Origin origin,
      Protection keys) {
    OpenedText text = new OpenedText(sealed, framing.multipart().parts(), limits());
    Protection.Opening opening = keys.open(text.parts(), origin != Framing.Origin.FILE);
    if (opening.state() != Protection.State.OPENED) {
      return sealed.withOpening(opening, false);
    }
    byte[] bytes = text.with(opening.contents());
    Headers headers =
        origin == Framing.Origin.STACK
            ? sealed.fields()
            : Headers.parse(
                bytes,
                message.startLine().isEmpty() ? 0 : Bytes.nextLine(bytes, 0, bytes.length),
                bytes.length,
                limits());
    RawMessage clear =
        new RawMessage(bytes, message.line(), message.startLine(), message.faultyStart());
    ParsedMessage read =
        parseParts(
            clear,
            headers,
            Framing.of(clear, headers, origin, limits()),
            origin,
            parts.keepingOnly(sealed.content().rawBodies()));
    return read.withOpening(opening, sealed.mcpttId().isPresent());
  }

  private ParsedMessage parseParts(
      RawMessage message,
      Headers headers,
      Framing framing,
      Framing.Origin origin,
      PartReader parts) {
    StopReadingException.check(Limit.MESSAGE_BYTES, limits(), framing.length().end(), 0);
    UsageParts usage = new UsageParts(framing, parts);
    if (!usage.readings().isEmpty()) {
      return new MessageRules(headers, framing, parts).check(usage);
    }
    if (origin != Framing.Origin.STACK) {
      requireWhole(message, headers, framing);
    }
    return ParsedMessage.of(
        framing.message(), headers, usage.unchecked(), framing.contentWithoutUsage(codec.reader()));
  }

  /** What has no usage body passes in silence only if all of it is there. */
  private static void requireWhole(RawMessage message, Headers headers, Framing framing) {
    if (message.startLine().isEmpty()
        && headers.first("Content-Type") == null
        && !Bytes.startsWith(message.bytes(), 0, message.bytes().length, "--")) {
      throw new StopReadingException(
          Code.NOT_WELL_FORMED,
          0,
          "expected a SIP message or a MIME entity, found no start line and no Content-Type");
    } else if (endsInHeaders(message, headers)) {
      throw new StopReadingException(
          Code.INCOMPLETE_MESSAGE, 0, "the message ends within its header fields");
    } else if (framing.cutShort()) {
      throw new StopReadingException(
          Code.INCOMPLETE_MESSAGE, 0, "the message ends before its body does");
    }
  }

  /** A message that says it has no body is whole even if an editor has dropped its blank line. */
  private static boolean endsInHeaders(RawMessage message, Headers headers) {
    byte[] bytes = message.bytes();
    return !message.startLine().isEmpty()
        && headers.bodyStart() == bytes.length
        && headers.contentLength() != 0
        && Bytes.countLineFeeds(bytes, Bytes.trimEnd(bytes, 0, bytes.length), bytes.length) < 2;
  }

  /**
   * A body that cannot be unpacked is no concern here if its labels show it to be other traffic.
   */
  private ParsedMessage stopped(RawMessage message, Headers headers, StopReadingException stop) {
    byte[] bytes = message.bytes();
    Part whole = Part.of(headers, bytes.length);
    boolean mayBeUsage =
        whole.isLabelledUsage(codec)
            || !UsageMarkers.in(bytes, 0, bytes.length, codec).isEmpty()
            || ((whole.isMultipart() || whole.type().value().isEmpty())
                && (message.startLine().isEmpty() || message.startLine().get(0).equals("MESSAGE")));
    boolean undecodable = stop.code() == Code.ENCODING || stop.code() == Code.NOT_CHECKED;
    return undecodable && !mayBeUsage
        ? ParsedMessage.of(message, headers, List.of(), ParsedMessage.Content.NONE)
        : message.unread(headers, stop);
  }
}
