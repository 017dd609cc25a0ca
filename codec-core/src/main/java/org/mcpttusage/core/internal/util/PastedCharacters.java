package org.mcpttusage.core.internal.util;

import java.util.Locale;

/**
 * The characters that a mail, a web page or a word processor puts into text, and that a reader
 * cannot tell from plain ones.
 */
public final class PastedCharacters {
  private PastedCharacters() {}

  /** Whether the text has nothing that can be seen. */
  public static boolean isIndentation(String text) {
    return text.codePoints().allMatch(c -> c <= ' ' || isInvisible(c));
  }

  /** A space other than XML's, or a character with no width. */
  private static boolean isInvisible(int c) {
    return c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT);
  }

  private static boolean isCurlyQuote(int c) {
    return c >= 0x2018 && c <= 0x201F;
  }

  /**
   * Names the first of them in the text, and its likely cause, as the end of a message; "" if there
   * is none.
   */
  public static String hint(String text) {
    return text.codePoints()
        .filter(c -> isInvisible(c) || isCurlyQuote(c))
        .mapToObj(
            c ->
                String.format(
                    Locale.ROOT,
                    "; it has U+%04X, %s, which pasting from a mail, a web page or a document leaves",
                    c,
                    isCurlyQuote(c)
                        ? "a curly quote"
                        : c == 0xA0 ? "a no-break space" : "an invisible character"))
        .findFirst()
        .orElse("");
  }
}
