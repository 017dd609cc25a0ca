package org.mcpttusage.core.internal.util;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;

/** The toString of the value classes. */
public final class ToStrings {
  private ToStrings() {}

  /** The type and its fields, without those that are empty. The names are separated by spaces. */
  public static String of(String type, String names, List<?> fields) {
    StringJoiner text = new StringJoiner(", ", type + "[", "]");
    Iterator<?> values = fields.iterator();
    for (String name : names.split(" ", -1)) {
      Object value = unwrapped(values.next());
      String shown = String.valueOf(value);
      // An empty list, map or value class is only its brackets.
      if (value instanceof String || (value != null && !shown.matches("\\w*\\[\\]|\\{\\}"))) {
        text.add(name + "=" + SafeText.escape(shown));
      }
    }
    return text.toString();
  }

  private static @Nullable Object unwrapped(Object field) {
    if (field instanceof Optional<?> optional) {
      return optional.orElse(null);
    } else if (field instanceof OptionalInt optional) {
      return Optionals.boxed(optional);
    }
    return field instanceof OptionalLong optional ? Optionals.boxed(optional) : field;
  }
}
