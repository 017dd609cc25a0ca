package org.mcpttusage.cli;

import java.util.HexFormat;
import java.util.Locale;
import org.mcpttusage.core.SafeText;

/** How the output spells numbers and names. */
final class Wording {
  private Wording() {}

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** An enum constant as options and JSON spell it. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static String hexLine(byte[] packet) {
    return HexFormat.of().formatHex(packet) + "\n";
  }

  /** Text that stays text in an XML or HTML element or attribute. */
  static String markup(String text) {
    return SafeText.escape(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** The same for safe text in an element, where only two characters need it. */
  static String markupText(String safe) {
    return safe.replace("&", "&amp;").replace("<", "&lt;");
  }
}
