package org.mcpttusage.sip.internal.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.mcpttusage.core.internal.util.Lists;

/**
 * One value of a message.
 *
 * @param shown as a difference prints it
 * @param meaning the same for all its spellings
 * @param opaque what it stands for, if only its presence is compared; else ""
 */
public record ComparedValue(String shown, String meaning, String opaque) {
  private static final int LONGEST_KEY_SHOWN = 100;

  static ComparedValue of(String text) {
    return of(text, text);
  }

  static ComparedValue of(String shown, String meaning) {
    return new ComparedValue(shown, meaning, "");
  }

  /** Values whose order does not count. */
  static ComparedValue ofAll(List<String> values, UnaryOperator<String> meaning) {
    return of(
        String.join(", ", values), String.join(", ", new TreeSet<>(Lists.map(values, meaning))));
  }

  /** Two long keys may begin alike, so a digest tells them apart where they are printed. */
  static ComparedValue ofKey(String text) {
    return text.length() <= LONGEST_KEY_SHOWN
        ? of(text)
        : of(
            text.substring(0, 40)
                + "... (digest "
                + UUID.nameUUIDFromBytes(text.getBytes(UTF_8))
                + ")",
            text);
  }
}
