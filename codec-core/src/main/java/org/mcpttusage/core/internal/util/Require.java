package org.mcpttusage.core.internal.util;

import java.util.List;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.SafeText;

/** The argument checks that the models' builders share. */
public final class Require {
  private Require() {}

  public static <T> List<T> oneOrMore(List<T> items, String what) {
    if (items.isEmpty()) {
      throw new IllegalArgumentException("at least one " + what + " is needed");
    }
    return List.copyOf(items);
  }

  /**
   * Refuses white space that a reader would drop, since the value would not arrive as it was given.
   */
  public static String token(String text) {
    if (!XsdLexical.collapse(text).equals(text)) {
      throw new IllegalArgumentException(
          SafeText.quote(text) + " has white space that XML would not keep");
    }
    return text;
  }

  public static List<String> tokens(List<String> texts) {
    List<String> copy = List.copyOf(texts);
    for (String text : copy) {
      token(text);
    }
    return copy;
  }

  /** Requires service areas in an announcement, and forbids them in a cancellation. */
  public static void areas(List<?> areas, boolean live) {
    if (areas.isEmpty() == live) {
      throw new IllegalStateException(
          live
              ? "an announcement needs a service area; to cancel, call buildCancellation()"
              : "a cancellation has no service areas");
    }
  }

  /** An empty list has no element in XML, and so no place for extensions. */
  public static Extensions listFor(List<?> list, Extensions extensions) {
    if (list.isEmpty() && !extensions.isEmpty()) {
      throw new IllegalStateException("an empty list cannot have extensions");
    }
    return extensions;
  }

  public static long within(long value, long most, String what) {
    if (value < 0 || value > most) {
      throw new IllegalArgumentException(
          "expected " + what + " from 0 to " + most + ", found " + value);
    }
    return value;
  }
}
