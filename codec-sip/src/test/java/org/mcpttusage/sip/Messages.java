package org.mcpttusage.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import org.mcpttusage.vectors.TestVector;

/** The vectors' messages as text, a character for each byte, and short ways to change them. */
final class Messages {
  private Messages() {}

  /**
   * The vector with each regular expression replaced by the text after it, and its length put
   * right.
   */
  static String edited(String name, String... edits) {
    String text = new String(TestVector.named("messages/" + name + ".sip").bytes(), ISO_8859_1);
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).containsPattern(edits[i]);
      text = text.replaceAll(edits[i], edits[i + 1]);
    }
    return withLength(text);
  }

  static String withLength(String text) {
    int length = text.length() - text.indexOf("\r\n\r\n") - 4;
    return text.replaceFirst("Content-Length: \\d+", "Content-Length: " + length);
  }

  static UsageMessage read(String text) {
    return SipReader.standard().read(text.getBytes(ISO_8859_1));
  }
}
