package org.mcpttusage.testkit.internal.set;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Locale;

/** Reads and writes text in the ways that the kit's files have it. */
public final class Text {
  private Text() {}

  /** UTF-16 where the first octets show it, or else the given 8-bit encoding. */
  public static Charset charsetOf(byte[] bytes, Charset otherwise) {
    if (bytes.length < 2) {
      return otherwise;
    } else if ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] != 0 && bytes[1] == 0)) {
      return UTF_16LE;
    }
    return (bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[1] != 0)
        ? UTF_16BE
        : otherwise;
  }

  /** The text without what an editor or a shell adds: a byte-order mark, CRs and outer space. */
  public static String of(byte[] bytes) {
    return new String(bytes, charsetOf(bytes, UTF_8))
        .replace("\uFEFF", "")
        .replace("\r", "")
        .strip();
  }

  /** An enum constant as the manifest and the features spell it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
