package org.mcpttusage.core.internal.util;

import java.util.Locale;

/** How messages spell numbers and names. */
public final class Words {
  private Words() {}

  /** As in "1 bearer" and "2 bearers". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** An enum constant as XML, JSON and the command line spell it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
