package org.mcpttusage.core.internal;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Extensions;

/** Makes text from an input fit to show. */
public final class Text {
  private static final int SHOWN = 60;

  private Text() {}

  /** Shortened, escaped and in quotes. */
  public static String quote(String text) {
    return '"' + shorten(text) + '"';
  }

  /** Shortened and escaped. */
  public static String shorten(String text) {
    return shorten(text, SHOWN);
  }

  public static String shorten(String text, int most) {
    return escape(
        text.length() <= most
            ? text
            : text.substring(0, text.offsetByCodePoints(0, text.codePointCount(0, most))) + "...");
  }

  /** Spells out control and direction characters, which could rewrite a terminal or a log. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      switch (c) {
        case '\n' -> safe.append("\\n");
        case '\r' -> safe.append("\\r");
        case '\t' -> safe.append("\\t");
        default -> {
          if (isUnsafe(c)) {
            safe.append(String.format(Locale.ROOT, "\\u%04X", c));
          } else {
            safe.appendCodePoint(c);
          }
        }
      }
    }
    return safe.toString();
  }

  public static boolean isUnsafe(int c) {
    if (c >= ' ' && c <= '~') {
      return false;
    }
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> c == 0xFFFE || c == 0xFFFF;
    };
  }

  /** As in "1 bearer" and "2 bearers". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** An enum constant as XML, JSON and the command line spell it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The toString of a value class, without its empty fields. */
  public static String describe(String type, String names, List<?> fields) {
    StringJoiner text = new StringJoiner(", ", type + "[", "]");
    Iterator<?> values = fields.iterator();
    for (String name : names.split(" ", -1)) {
      Object value = shown(values.next());
      if (value != null) {
        text.add(name + "=" + escape(value.toString()));
      }
    }
    return text.toString();
  }

  private static @Nullable Object shown(Object field) {
    if (field instanceof Optional<?> optional) {
      return optional.orElse(null);
    } else if (field instanceof OptionalInt optional) {
      return Values.boxed(optional);
    } else if (field instanceof OptionalLong optional) {
      return Values.boxed(optional);
    }
    return List.of(List.of(), Map.of(), Extensions.none()).contains(field) ? null : field;
  }
}
