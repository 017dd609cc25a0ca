package org.mcpttusage.trace.internal.sharing.redaction;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.message.IdPlace;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.mime.ContentCoding;
import org.mcpttusage.sip.internal.mime.Multipart;
import org.mcpttusage.sip.internal.mime.Part;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.Headers;
import org.mcpttusage.sip.internal.text.RepeatCache;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.sip.internal.text.UsageMarkers;
import org.mcpttusage.trace.internal.pipeline.LruMap;
import org.mcpttusage.trace.internal.sharing.transcript.Transcript;

/**
 * Writes one SIP message or MIME entity anew. Its lines keep their numbers and their ends, and its
 * length is as right or wrong as it was. A packed body comes out unpacked, for its sender to
 * inspect.
 */
public final class MessageRedactor {
  private static final String LEFT_OUT = "(left out)";

  private static final Set<String> OF_A_TRANSACTION = Set.of("Via", "From", "To", "Call-ID");
  private static final Pattern FOLDING_PLACE = Pattern.compile(" |(?=;)");

  /** A length that is further off could be any number, such as a telephone's. */
  private static final int MOST_EXCESS = 999;

  /** A part's content, a character for each byte, and the label under which it is read. */
  private record Content(String type, @Nullable String charset, boolean isXml, String text) {}

  final Pseudonyms names;
  private final HeaderRedactor fields;
  final MessageParser parser;
  private final Limits limits;
  private final RepeatCache<String, String> startLines;
  private final Set<String> boundaries = new HashSet<>();

  // A broadcast repeats its parts and most of its header fields.
  private final RepeatCache<Content, String> contents =
      new RepeatCache<>(this::content, (content, result) -> content.text.length());
  private final RepeatCache<List<String>, String> lines =
      new RepeatCache<>(this::line, (field, result) -> field.get(2).length());

  /**
   * An info part without its user's ID, and what comes before and after the pseudonym in its copy.
   */
  private final Map<Content, List<String>> aroundId = new LruMap<>(16);

  private Optional<String> userId = Optional.empty();

  /** One serves a whole run, on one thread. */
  public MessageRedactor(Pseudonyms names, MessageParser parser) {
    this.names = names;
    this.fields = new HeaderRedactor(names);
    this.startLines = RepeatCache.ofText(fields::startLine);
    this.parser = parser;
    this.limits = parser.limits();
  }

  /** Of a message that was not read, only the header fields are written. */
  byte[] redact(Transcript copy, @Nullable ParsedMessage original) {
    boundaries.clear();
    userId = original == null ? Optional.empty() : original.mcpttId();
    return message(copy.bytes(), copy.read() != 0).getBytes(ISO_8859_1);
  }

  private String message(byte[] bytes, boolean withBody) {
    int second = Bytes.nextLine(bytes, 0, bytes.length);
    int from = StartLine.classify(bytes, 0, second) == StartLine.Form.NONE ? 0 : second;
    String start =
        from == 0 ? "" : startLines.get(content(bytes, 0, from)) + lineEnd(bytes, 0, from);
    Headers headers;
    try {
      headers = Headers.parse(bytes, from, bytes.length, limits);
    } catch (StopReadingException tooMany) {
      return start + LEFT_OUT;
    }
    Part whole = Part.of(headers, bytes.length);
    String body = withBody ? wholeBody(bytes, whole) : null;
    StringBuilder text = new StringBuilder(bytes.length).append(start);
    appendEntity(bytes, from, whole, body, text);
    return text.toString();
  }

  /** Null if the body cannot be unpacked or cut into parts. */
  private @Nullable String wholeBody(byte[] bytes, Part whole) {
    try {
      if (ContentCoding.of(whole.headers()).isEmpty() || whole.start() == whole.end()) {
        return body(bytes, whole);
      }
      byte[] plain = whole.content(bytes, limits);
      Headers uncoded = whole.headers().without(ContentCoding.COMPRESSION, ContentCoding.TRANSFER);
      return body(plain, new Part(uncoded, whole.type(), 0, plain.length));
    } catch (StopReadingException unreadable) {
      return null;
    }
  }

  /** Takes the parts as the parser found them, and the lines between them one by one. */
  private String body(byte[] bytes, Part whole) {
    noteBoundary(whole);
    Deque<Part> leaves = new ArrayDeque<>(new Multipart(bytes, whole, limits).parts());
    if (whole.equals(leaves.peek())) {
      return leaf(bytes, whole);
    }
    StringBuilder text = new StringBuilder(whole.end() - whole.start());
    for (int at = whole.start(); at < whole.end(); ) {
      int next = Bytes.nextLine(bytes, at, whole.end());
      String line = content(bytes, at, next).stripTrailing();
      String name = line.startsWith("--") ? line.substring(2) : "";
      boolean closing = name.endsWith("--") && !boundaries.contains(name);
      if (name.isEmpty()) {
        text.append(line.isBlank() ? "" : LEFT_OUT);
      } else {
        text.append("--")
            .append(fields.boundary(closing ? name.substring(0, name.length() - 2) : name));
        text.append(closing ? "--" : "");
      }
      text.append(lineEnd(bytes, at, next));
      at = name.isEmpty() || closing ? next : part(bytes, next, whole.end(), leaves, text);
    }
    return text.toString();
  }

  /** Appends what follows a boundary, up to the content's end if it is a leaf. Returns that end. */
  private int part(byte[] bytes, int from, int end, Deque<Part> leaves, StringBuilder text) {
    Part leaf = leaves.peek();
    int limit = leaf == null ? end : Math.max(from, leaf.end());
    Part part = Part.of(Headers.parse(bytes, from, limit, limits), limit);
    if (leaf == null || leaf.start() > part.start()) {
      noteBoundary(part);
      appendHead(bytes, from, part.headers(), 0, false, text);
      return part.start();
    }
    String content;
    try {
      content = leaf(bytes, leaves.remove());
    } catch (StopReadingException undecodable) {
      content = null;
    }
    appendEntity(bytes, from, part, content, text);
    return limit;
  }

  private void noteBoundary(Part part) {
    boundaries.add(part.type().parameters().getOrDefault("boundary", ""));
  }

  /** The header fields and their new content, which is null if it is left out as it stands. */
  private void appendEntity(
      byte[] bytes, int from, Part part, @Nullable String content, StringBuilder text) {
    String body = content != null ? content : leftOut(bytes, part.start(), part.end());

    if (part.headers().lacksBlankLine() && !body.matches("(?s)(?:<|--|v=0).*")) {
      // With no blank line before it, other text would be taken for a header field.
      body = "<!-- left out -->" + body.replace(LEFT_OUT, "");
    }
    long stated = part.headers().contentLength();
    long excess = stated - (part.end() - part.start());
    long length = body.length() + Math.max(-MOST_EXCESS, Math.min(MOST_EXCESS, excess));
    appendHead(
        bytes, from, part.headers(), stated == 0 ? 0 : Math.max(0, length), content != null, text);
    text.append(body);
  }

  private String leaf(byte[] bytes, Part part) {
    byte[] content = part.content(bytes, limits);
    String type = part.type().value();
    if (Bytes.skipSpace(content, 0, content.length) == content.length) {
      return leftOut(
          bytes, part.start(), part.start() + Math.min(content.length, part.end() - part.start()));
    }
    boolean labelled = part.isLabelledUsage(parser.codec());
    if (!labelled && type.endsWith("-info+xml") && KnownWords.has(type)) {
      return info(content, part);
    } else if (labelled
        || part.is(Sdp.MEDIA_TYPE)
        || !UsageMarkers.in(content, 0, content.length).isEmpty()) {
      return contents.get(
          new Content(
              type,
              part.charset(),
              labelled || !part.is(Sdp.MEDIA_TYPE),
              new String(content, ISO_8859_1)));
    }
    String lines = leftOut(bytes, part.start(), part.end());
    return part.is(Part.MIKEY)
        ? lines.replace(
            LEFT_OUT, new String(names.key(new String(content, ISO_8859_1)), ISO_8859_1))
        : lines;
  }

  private String content(Content content) {
    byte[] bytes = content.text.getBytes(ISO_8859_1);
    return content.isXml || !UsageMarkers.in(bytes, 0, bytes.length).isEmpty()
        ? new String(XmlRedactor.redact(bytes, content.charset, names, parser), ISO_8859_1)
        : new SdpRedactor(names).redact(Sdp.text(bytes));
  }

  /** The users' info parts differ only in their IDs. */
  private String info(byte[] bytes, Part part) {
    String type = part.type().value();
    Content whole = new Content(type, part.charset(), true, new String(bytes, ISO_8859_1));
    IdPlace place = bytes.length > RepeatCache.LARGEST_ENTRY ? null : IdPlace.in(bytes);
    if (place == null || !userId.equals(Optional.of(place.id()))) {
      return content(whole);
    }
    Content rest =
        new Content(type, part.charset(), true, new String(place.withStandIn(), ISO_8859_1));
    List<String> around = aroundId.get(rest);
    if (around != null) {
      return around.get(0) + names.uri(place.id(), "user") + around.get(1);
    }
    String copy = content(whole);
    String pseudonym = names.uri(place.id(), "user");
    int at = copy.indexOf("URI>" + pseudonym + "<") + "URI>".length();
    if (at > "URI>".length() && copy.indexOf(pseudonym) == copy.lastIndexOf(pseudonym)) {
      aroundId.put(rest, List.of(copy.substring(0, at), copy.substring(at + pseudonym.length())));
    }
    return copy;
  }

  /** Says that text is left out, and keeps its line ends. */
  private static String leftOut(byte[] bytes, int from, int end) {
    StringBuilder text =
        new StringBuilder(Bytes.skipSpace(bytes, from, end) == end ? "" : LEFT_OUT);
    for (int at = from; at < end; at = Bytes.nextLine(bytes, at, end)) {
      text.append(lineEnd(bytes, at, Bytes.nextLine(bytes, at, end)));
    }
    return text.toString();
  }

  private void appendHead(
      byte[] bytes, int from, Headers headers, long length, boolean unpacked, StringBuilder text) {
    List<Headers.Field> all = headers.all();
    int index = 0;
    int end = headers.bodyStart();
    for (int at = from; at < end; ) {
      int next = Bytes.nextLine(bytes, at, end);
      Headers.Field field =
          index < all.size() && all.get(index).offset() == at ? all.get(index++) : null;
      if (field == null) {
        text.append(leftOut(bytes, at, next));
      } else {
        int colon = Bytes.indexOf(bytes, at, next, ":");
        String name =
            (colon < 0 ? content(bytes, at, next) : new String(bytes, at, colon - at, UTF_8))
                .strip();
        String framing = framingValue(field, headers, length, unpacked);
        String line = framing == null ? line(name, field) : fields.name(name) + ": " + framing;
        List<String> ends = new ArrayList<>(1);
        ends.add(lineEnd(bytes, at, next));
        while (next < end && isFolded(bytes, next, end)) {
          ends.add(lineEnd(bytes, next, Bytes.nextLine(bytes, next, end)));
          next = Bytes.nextLine(bytes, next, end);
        }
        appendFolded(line, ends, text);
      }
      at = next;
    }
  }

  private static boolean isFolded(byte[] bytes, int at, int end) {
    if (bytes[at] != ' ' && bytes[at] != '\t') {
      return false;
    }
    int next = Bytes.nextLine(bytes, at, end);
    return Bytes.skipSpace(bytes, at, next) < next;
  }

  /** Folds a field as often as it was, as far as it has spaces and parameters to fold at. */
  private static void appendFolded(String line, List<String> ends, StringBuilder text) {
    if (ends.size() == 1) {
      text.append(line.stripTrailing()).append(ends.get(0));
      return;
    }
    String[] pieces = FOLDING_PLACE.split(line.stripTrailing(), ends.size());
    for (int i = 0; i < pieces.length; i++) {
      text.append(i == 0 ? "" : " ").append(pieces[i]);
      text.append(ends.get(i == pieces.length - 1 ? ends.size() - 1 : i));
    }
  }

  /** What names a transaction is never the same in the next request, and would flush the cache. */
  private String line(String name, Headers.Field field) {
    List<String> parts = List.of(name, field.name(), field.value());
    return OF_A_TRANSACTION.contains(field.name()) ? line(parts) : lines.get(parts);
  }

  /** Takes a field's name as it is written, its long name and its value. */
  private String line(List<String> field) {
    return fields.name(field.get(0)) + ": " + fields.value(field.get(1), field.get(2));
  }

  /** The new value of a field that describes the body; null for any other. */
  private @Nullable String framingValue(
      Headers.Field field, Headers headers, long length, boolean unpacked) {
    if (field.name().equalsIgnoreCase("Content-Length")) {
      long number = Headers.number(field.value());
      return number < 0
          ? names.lost(field.value())
          : Long.toString(number == headers.contentLength() ? length : length + 1);
    } else if (unpacked
        && field.name().regionMatches(true, 0, "Content-", 0, 8)
        && !ContentCoding.of(headers).isEmpty()) {
      if (field.name().equalsIgnoreCase(ContentCoding.COMPRESSION)) {
        return "identity";
      } else if (field.name().equalsIgnoreCase(ContentCoding.TRANSFER)) {
        return "binary";
      }
    }
    return null;
  }

  private static String lineEnd(byte[] bytes, int from, int next) {
    return bytes[next - 1] != '\n'
        ? ""
        : next - from > 1 && bytes[next - 2] == '\r' ? "\r\n" : "\n";
  }

  private static String content(byte[] bytes, int from, int next) {
    return new String(bytes, from, next - from - lineEnd(bytes, from, next).length(), UTF_8);
  }
}
