package org.mcpttusage.sip.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.util.XsdLexical;

/**
 * The header fields of a SIP message or MIME part, unfolded and under their long names (RFC 3261
 * 7.3).
 */
public final class Headers {
  public static final Headers NONE = new Headers(List.of(), 0);

  private final Field[] fields;
  private final int bodyStart;
  private final boolean lacksBlankLine;

  // A bit for the length of each name. Most lookups are for a field that is absent.
  private final long lengths;

  public Headers(List<Field> fields, int bodyStart) {
    this(fields, bodyStart, false);
  }

  private Headers(List<Field> fields, int bodyStart, boolean lacksBlankLine) {
    this.fields = fields.toArray(new Field[0]);
    this.bodyStart = bodyStart;
    this.lacksBlankLine = lacksBlankLine;
    long bits = 0;
    for (Field field : this.fields) {
      bits |= 1L << field.name.length();
    }
    lengths = bits;
  }

  public List<Field> all() {
    return List.of(fields);
  }

  public boolean isEmpty() {
    return fields.length == 0;
  }

  public int bodyStart() {
    return bodyStart;
  }

  public boolean lacksBlankLine() {
    return lacksBlankLine;
  }

  /** One header field, and where it begins in the message. */
  public record Field(String name, String value, int offset) {}

  private static final Map<String, String> COMPACT =
      Map.of(
          "a",
          "Accept-Contact",
          "c",
          "Content-Type",
          "e",
          "Content-Encoding",
          "f",
          "From",
          "i",
          "Call-ID",
          "l",
          "Content-Length",
          "m",
          "Contact",
          "t",
          "To",
          "v",
          "Via");

  public static Headers parse(byte[] bytes, int from, int end, Limits limits) {
    List<Field> fields = new ArrayList<>();
    int at = from;
    while (at < end) {
      int next = Bytes.nextLine(bytes, at, end);
      if (Bytes.skipSpace(bytes, at, next) == next) {
        return new Headers(fields, next);
      }
      // Content that follows without its blank line is still content.
      if (bytes[at] == '<'
          || Bytes.startsWith(bytes, at, end, "--")
          || Bytes.startsWith(bytes, at, end, "v=0")) {
        return new Headers(fields, at, true);
      }
      int colon = StartLine.isHeader(bytes, at, next) ? Bytes.indexOf(bytes, at, next, ":") : -1;
      boolean folded = false;
      while (next < end
          && (bytes[next] == ' ' || bytes[next] == '\t')
          && Bytes.trimEnd(bytes, next, Bytes.nextLine(bytes, next, end)) > next) {
        next = Bytes.nextLine(bytes, next, end);
        folded = true;
      }
      if (colon >= 0) {
        StopReadingException.check(Limit.HEADERS, limits, fields.size() + 1L, 0);
        int start = Bytes.skipSpace(bytes, colon + 1, next);
        String value = new String(bytes, start, Bytes.trimEnd(bytes, start, next) - start, UTF_8);
        fields.add(
            field(
                new String(bytes, at, colon - at, ISO_8859_1),
                folded ? XsdLexical.collapse(value) : value,
                at));
      }
      at = next;
    }
    return new Headers(fields, at);
  }

  public static Field field(String name, String value, int offset) {
    String bare = name.strip();
    return new Field(
        bare.length() == 1 ? COMPACT.getOrDefault(bare.toLowerCase(Locale.ROOT), bare) : bare,
        value.strip(),
        offset);
  }

  public @Nullable Field first(String name) {
    int index = indexOf(name, 0);
    return index < 0 ? null : fields[index];
  }

  private int indexOf(String name, int from) {
    int length = name.length();
    for (int i = (lengths & 1L << length) == 0 ? fields.length : from; i < fields.length; i++) {
      String own = fields[i].name;
      if (own.length() == length && (own.equals(name) || own.equalsIgnoreCase(name))) {
        return i;
      }
    }
    return -1;
  }

  /** The first such field's value, or "". */
  public String value(String name) {
    Field field = first(name);
    return field == null ? "" : field.value();
  }

  public List<String> values(String name) {
    int index = indexOf(name, 0);
    if (index < 0 || indexOf(name, index + 1) < 0) {
      return index < 0 ? List.of() : List.of(fields[index].value);
    }
    List<String> values = new ArrayList<>();
    for (; index >= 0; index = indexOf(name, index + 1)) {
      values.add(fields[index].value);
    }
    return values;
  }

  /** The comma-separated items of all such fields. */
  public List<String> items(String name) {
    List<String> items = new ArrayList<>();
    values(name).forEach(value -> items.addAll(HeaderValue.split(value, ',')));
    return items;
  }

  /** The URIs of all the addresses in such fields. */
  public List<String> uris(String name) {
    return HeaderValue.uris(values(name));
  }

  /** The first Content-Length, or -1 if there is none or it is not a number. */
  public long contentLength() {
    return number(value("Content-Length"));
  }

  /** A decimal number, or -1. */
  public static long number(String value) {
    String digits = XsdLexical.integer(value);
    return digits == null || digits.startsWith("-")
        ? -1
        : digits.length() > 12 ? Integer.MAX_VALUE : Long.parseLong(digits);
  }

  public Headers without(String... names) {
    List<Field> others = new ArrayList<>(List.of(fields));
    for (String name : names) {
      others.removeIf(field -> field.name().equalsIgnoreCase(name));
    }
    return new Headers(others, bodyStart, lacksBlankLine);
  }
}
