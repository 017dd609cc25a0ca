package org.mcpttusage.sip.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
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

  // A lookup compares the names' lengths first. Most lookups are for a field that is absent.
  private final int[] lengths;

  public Headers(List<Field> fields, int bodyStart) {
    this(fields, bodyStart, false);
  }

  private Headers(List<Field> fields, int bodyStart, boolean lacksBlankLine) {
    this.fields = fields.toArray(new Field[fields.size()]);
    this.bodyStart = bodyStart;
    this.lacksBlankLine = lacksBlankLine;
    lengths = new int[this.fields.length];
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = this.fields[i].name.length();
    }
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

  public static Headers parse(byte[] bytes, int from, int end, Limits limits) {
    List<Field> fields = new ArrayList<>(12);
    int at = from;
    while (at < end) {
      int next = Bytes.nextLine(bytes, at, end);
      String usual = HeaderNames.usualAt(bytes, at, next);
      int colon;
      if (usual != null) {
        colon = at + usual.length();
      } else if (Bytes.skipSpace(bytes, at, next) == next) {
        return new Headers(fields, next);
      } else if (bytes[at] == '<'
          || Bytes.startsWith(bytes, at, end, "--")
          || Bytes.startsWith(bytes, at, end, "v=0")) {
        // Content that follows without its blank line is still content.
        return new Headers(fields, at, true);
      } else {
        colon = StartLine.isHeader(bytes, at, next) ? Bytes.indexOf(bytes, at, next, ":") : -1;
      }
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
        String name =
            usual != null
                ? usual
                : HeaderNames.longForm(new String(bytes, at, colon - at, ISO_8859_1));
        fields.add(new Field(name, (folded ? XsdLexical.collapse(value) : value).strip(), at));
      }
      at = next;
    }
    return new Headers(fields, at);
  }

  public static Field field(String name, String value, int offset) {
    return new Field(HeaderNames.longForm(name), value.strip(), offset);
  }

  public @Nullable Field first(String name) {
    int index = indexOf(name, 0);
    return index < 0 ? null : fields[index];
  }

  private int indexOf(String name, int from) {
    int length = name.length();
    for (int i = from; i < lengths.length; i++) {
      if (lengths[i] == length && fields[i].name.equalsIgnoreCase(name)) {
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
    return HeaderValue.items(values(name));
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
