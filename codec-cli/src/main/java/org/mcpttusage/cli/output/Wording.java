package org.mcpttusage.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.HexFormat;
import java.util.Locale;
import java.util.UUID;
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

  /**
   * An id or URI, fit to print. One that is cut short ends in a hash, so that no two look alike.
   */
  public static String distinct(String id) {
    return id.length() <= 100
        ? SafeText.escape(id)
        : SafeText.shorten(id)
            + UUID.nameUUIDFromBytes(id.getBytes(UTF_8)).toString().substring(0, 8);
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
