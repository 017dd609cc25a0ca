package org.mcpttusage.sip.internal.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.mime.ContentCoding;
import org.mcpttusage.sip.internal.mime.Part;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.Headers;
import org.mcpttusage.sip.internal.text.SipSyntax;

/**
 * Replaces or removes parts of a message that was read, and keeps every other byte. Only what a
 * file or log did to the message is undone: its line ends become CRLF again.
 */
public final class MessageEditor {
  private static final String CRLF = "\r\n";

  private static final Pattern LABEL = Pattern.compile("^[^;]*");
  private static final Pattern CHARSET = Pattern.compile("(?i)(; *charset *= *)(?!\"?utf-8)[^;]*");

  /** What stands in the place of the text up to an offset. */
  private record Edit(int end, String text) {}

  private final ParsedMessage message;
  private final Headers headers;
  // A character for each byte.
  private final String text;
  private final int bodyStart;
  private final NavigableMap<Integer, Edit> edits = new TreeMap<>();
  private Optional<String> contentType = Optional.empty();

  public MessageEditor(ParsedMessage message) {
    this.message = message;
    this.headers = message.fields();
    this.text = new String(message.text(), ISO_8859_1);
    this.bodyStart = headers.bodyStart();
    // Where only some lines lost their CR, the stated length shows it.
    String body = text.substring(bodyStart);
    boolean lostCr =
        (bodyStart >= 2 && text.charAt(bodyStart - 2) != '\r')
            || headers.contentLength() == withCrlf(body).length();
    for (Part part : message.content().parts()) {
      String content = text.substring(part.start(), part.end());
      boolean restore = lostCr && isText(part) && content.indexOf(0) < 0;
      put(part, restore ? withCrlf(content) : content);
    }
  }

  private static boolean isText(Part part) {
    String type = part.type().value();
    return (part.is(Sdp.MEDIA_TYPE) || type.endsWith("xml") || type.startsWith("text/"))
        && part.headers().first(ContentCoding.COMPRESSION) == null;
  }

  private static String withCrlf(String lines) {
    int feed = lines.indexOf('\n');
    while (feed > 0 && lines.charAt(feed - 1) == '\r') {
      feed = lines.indexOf('\n', feed + 1);
    }
    return feed < 0 ? lines : lines.replace(CRLF, "\n").replace("\n", CRLF);
  }

  private boolean isWholeBody(Part part) {
    return part.start() == bodyStart;
  }

  private void put(Part part, String content) {
    edits.put(part.start(), new Edit(isWholeBody(part) ? text.length() : part.end(), content));
  }

  /** Gives a part new content in UTF-8, in the part's own transfer and content encodings. */
  public void replace(Part part, String mediaType, byte[] content) {
    String coded = new String(ContentCoding.apply(part.headers(), content), ISO_8859_1);
    String old = part.headers().value("Content-Type");
    String label =
        CHARSET.matcher(LABEL.matcher(old).replaceFirst(mediaType)).replaceAll("$1UTF-8");
    put(part, coded);
    if (isWholeBody(part)) {
      contentType = Optional.of(label);
    } else {
      set(part.headers(), "Content-Type", label);
      set(part.headers(), "Content-Length", Integer.toString(coded.length()));
    }
  }

  /** Takes a part out of its multipart, with the boundary line before it. */
  public void remove(Part part) {
    int firstField = part.headers().all().get(0).offset();
    int boundary = text.lastIndexOf('\n', firstField - 2) + 1;
    edits.remove(part.start());
    edits.put(boundary, new Edit(Bytes.nextLine(message.text(), part.end(), text.length()), ""));
  }

  /** Changes the value of each such field that is there, keeping the spelling of its name. */
  private void set(Headers fields, String name, String value) {
    for (Headers.Field field : fields.all()) {
      if (field.name().equalsIgnoreCase(name)) {
        byte[] bytes = message.text();
        int end = Bytes.nextLine(bytes, field.offset(), fields.bodyStart());
        while (end < fields.bodyStart()
            && (bytes[end] == ' ' || bytes[end] == '\t')
            && Bytes.skipSpace(bytes, end, fields.bodyStart()) < fields.bodyStart()) {
          end = Bytes.nextLine(bytes, end, fields.bodyStart());
        }
        int colon = text.indexOf(':', field.offset()) + 1;
        end = Bytes.trimEnd(bytes, colon, end);
        edits.put(Bytes.skipSpace(bytes, colon, end), new Edit(end, asBytes(value)));
      }
    }
  }

  private static String asBytes(String value) {
    return new String(value.getBytes(UTF_8), ISO_8859_1);
  }

  /** The body as it is sent. */
  public byte[] body() {
    int end = Math.max(bodyStart, Bytes.trimEnd(message.text(), bodyStart, text.length()));
    boolean endsInPart = edits.lastEntry().getValue().end() >= end;
    // The CRLF after the closing boundary is optional, and an editor may have dropped or doubled
    // it.
    boolean bare = endsInPart || headers.contentLength() == end - bodyStart;
    String body = edited(bodyStart, end) + (bare ? "" : CRLF);
    return ContentCoding.apply(headers, body.getBytes(ISO_8859_1));
  }

  /** The whole message, with the length of its new body. */
  public byte[] toBytes() {
    byte[] body = body();
    Map<String, String> changed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    contentType.ifPresent(label -> changed.put("Content-Type", label));
    changed.put("Content-Length", Integer.toString(body.length));
    if (bodyStart == 0) {
      return Bytes.join(List.of(headFromStack(changed).getBytes(UTF_8), body));
    }
    changed.forEach((name, value) -> set(headers, name, value));
    return Bytes.join(List.of(edited(0, bodyStart).getBytes(ISO_8859_1), body));
  }

  /** A stack hands over the header fields without their text. */
  private String headFromStack(Map<String, String> changed) {
    StringBuilder head = new StringBuilder();
    message
        .requestUri()
        .ifPresent(
            uri ->
                head.append("MESSAGE ")
                    .append(SipSyntax.oneLine(uri, "the Request-URI"))
                    .append(" SIP/2.0\r\n"));
    for (Headers.Field field : headers.all()) {
      String value = changed.getOrDefault(field.name(), field.value());
      head.append(XsdLexical.collapse(field.name() + ": " + value)).append(CRLF);
    }
    return head.length() == 0 ? "" : head + CRLF;
  }

  private String edited(int from, int end) {
    StringBuilder result = new StringBuilder();
    int at = from;
    for (Map.Entry<Integer, Edit> edit : edits.subMap(from, end).entrySet()) {
      result.append(withCrlf(text.substring(at, edit.getKey()))).append(edit.getValue().text());
      at = edit.getValue().end();
    }
    return result.append(withCrlf(text.substring(Math.min(at, end), end))).toString();
  }
}
