package org.mcpttusage.cli.output;

import static java.util.Objects.requireNonNullElse;

import java.util.HexFormat;
import java.util.Locale;
import org.mcpttusage.core.SafeText;

/** How the output spells numbers and names. */
public final class Wording {
  private Wording() {}

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** An enum constant as options and JSON spell it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The tool's name and version. */
  public static String tool() {
    return "mcptt-usage "
        + requireNonNullElse(
            Wording.class.getPackage().getImplementationVersion(), "(development)");
  }

  public static String hexLine(byte[] packet) {
    return HexFormat.of().formatHex(packet) + "\n";
  }

  /** Text that stays text in an XML or HTML element or attribute. */
  public static String markup(String text) {
    return SafeText.escape(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** The same for safe text in an element, where only two characters need it. */
  public static String markupText(String safe) {
    return safe.replace("&", "&amp;").replace("<", "&lt;");
  }
}
