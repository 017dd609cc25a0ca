package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A message as the text of an XML or HTML element. */
record XmlEntities() implements Escape {
  private static final Map<String, String> NAMED =
      Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'");
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:(lt|gt|amp|quot|apos)|#(\\d{1,5})|#x(\\p{XDigit}{1,4}));");
  private static final int HEADERS_LOOKED_AT = 12;

  /** The first line end shows it, or the brackets around the first address. */
  static @Nullable Escape learn(LogLine line, int version, LineWindow window) {
    if (line.indexOf(version, "&#") >= 0
        && Stream.of("&#13;", "&#xD;", "&#xd;", "&#10;", "&#xA;")
            .anyMatch(end -> line.indexOf(version, end) >= 0)) {
      return new XmlEntities();
    }
    LogLine next = line;
    for (int i = 1; next != null && i <= HEADERS_LOOKED_AT; i++) {
      int from = i == 1 ? version : 0;
      int entity = next.indexOf(from, "&lt;");
      if (entity >= 0
          && (next.indexOf(entity, "&lt;sip") >= 0 || next.indexOf(entity, "&lt;tel") >= 0)) {
        return new XmlEntities();
      } else if (next.indexOf(from, "<sip") >= 0 || next.indexOf(from, "CSeq") >= 0) {
        return null;
      }
      next = window.get(i, line.undone);
    }
    return null;
  }

  @Override
  public List<LogLine> undo(LogLine line) {
    UnescapedLineBuilder out = new UnescapedLineBuilder(line, this);
    int end = line.bytes.length - (line.endsWith("\n") ? 1 : 0);
    Matcher reference = REFERENCE.matcher(new String(line.bytes, 0, end, ISO_8859_1));
    for (int at = 0; at < end; ) {
      if (line.bytes[at] == '&' && reference.region(at, end).lookingAt()) {
        out.add(meaning(reference), at, reference.end());
        at = reference.end();
      } else {
        out.copy(at++);
      }
    }
    return out.finish(end);
  }

  private static String meaning(Matcher reference) {
    if (reference.group(1) != null) {
      return requireNonNull(NAMED.get(reference.group(1)));
    }
    return Character.toString(
        reference.group(2) != null
            ? Integer.parseInt(reference.group(2))
            : Integer.parseInt(reference.group(3), 16));
  }
}
