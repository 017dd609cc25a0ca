package org.mcpttusage.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SafeTextTest {
  /** Unicode's categories Cc, Cf, Cs, Zl and Zp, and the two characters that XML 1.0 2.2 bars. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0000", "001B", "001F", "007F", "009B", "200B", "202E", "2066", "2028", "2029", "D800",
        "DFFF", "FFFE", "FFFF", "E0001"
      })
  void whatCouldRewriteATerminalIsSpeltOut(String hex) {
    String text = "a" + Character.toString(Integer.parseInt(hex, 16)) + "b";
    assertThat(SafeText.escape(text)).isEqualTo("a\\u" + hex + "b");
  }

  @Test
  void lineEndsAndTabsGetTheirShortEscapes() {
    assertThat(SafeText.quote("a\r\n\tb")).isEqualTo("\"a\\r\\n\\tb\"");
  }

  @Test
  void printableTextOfAnyScriptStays() {
    String text = " ~\u00E9\u05D0\u4E2D\uD83D\uDCE1\uFFFD";
    assertThat(SafeText.escape(text)).isEqualTo(text);
  }

  @Test
  void textIsCutAfterTheLongestId() {
    String id = "x".repeat(64);

    assertThat(SafeText.shorten(id)).isEqualTo(id);
    assertThat(SafeText.shorten(id + "y")).isEqualTo(id + "...");
  }

  @Test
  void aCutSplitsNeitherASurrogatePairNorAnEscape() {
    assertThat(SafeText.shorten("a\uD83D\uDCE1bc", 2)).isEqualTo("a\uD83D\uDCE1...");
    assertThat(SafeText.shorten("a\nbc", 2)).isEqualTo("a\\n...");
  }
}
