package org.mcpttusage.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.internal.xml.Lexical;

/** The argument checks and conversions that the model's builders share. */
public final class Values {
  private Values() {}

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
    if (!Lexical.collapse(text).equals(text)) {
      throw new IllegalArgumentException(
          Text.quote(text) + " has white space that XML would not keep");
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

  /** Keeps a forgotten service area from cancelling, and a cancellation from announcing. */
  public static void requireAreas(List<?> areas, boolean live) {
    if (areas.isEmpty() == live) {
      throw new IllegalStateException(
          live
              ? "an announcement needs a service area; to cancel, call buildCancellation()"
              : "a cancellation has no service areas");
    }
  }

  /** An empty list has no element in XML, and so no place for extensions. */
  public static Extensions ofList(List<?> list, Extensions extensions) {
    if (list.isEmpty() && !extensions.isEmpty()) {
      throw new IllegalStateException("an empty list cannot have extensions");
    }
    return extensions;
  }

  public static OptionalInt optional(@Nullable Integer value) {
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }

  public static OptionalLong optional(@Nullable Long value) {
    return value == null ? OptionalLong.empty() : OptionalLong.of(value);
  }

  public static @Nullable Integer boxed(OptionalInt value) {
    return value.isPresent() ? value.getAsInt() : null;
  }

  public static @Nullable Long boxed(OptionalLong value) {
    return value.isPresent() ? value.getAsLong() : null;
  }

  /** A stream's map and toList, without their cost on the path of every body. */
  public static <A, B> List<B> map(List<? extends A> items, Function<A, B> function) {
    if (items.size() < 2) {
      // The commonest sizes, in a form that the model takes without another copy.
      return items.isEmpty() ? List.of() : List.of(function.apply(items.get(0)));
    }
    List<B> mapped = new ArrayList<>(items.size());
    for (A item : items) {
      mapped.add(function.apply(item));
    }
    return mapped;
  }
}
