package org.mcpttusage.sip.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of header fields: their compact forms, and those that nearly every message has. */
final class HeaderNames {
  private static final Map<String, String> COMPACT =
      Map.ofEntries(
          Map.entry("a", "Accept-Contact"),
          Map.entry("c", "Content-Type"),
          Map.entry("e", "Content-Encoding"),
          Map.entry("f", "From"),
          Map.entry("i", "Call-ID"),
          Map.entry("l", "Content-Length"),
          Map.entry("m", "Contact"),
          Map.entry("t", "To"),
          Map.entry("v", "Via"));

  private static final String[] USUAL = {
    "Content-Type",
    "Via",
    "From",
    "To",
    "Call-ID",
    "CSeq",
    "Content-Length",
    "Max-Forwards",
    "Accept-Contact",
    "P-Asserted-Identity",
    "P-Asserted-Service",
    "Content-Disposition",
    "P-Preferred-Identity",
    "P-Preferred-Service"
  };
  private static final byte[][] USUAL_BYTES = new byte[USUAL.length][];

  static {
    for (int i = 0; i < USUAL.length; i++) {
      USUAL_BYTES[i] = USUAL[i].getBytes(US_ASCII);
    }
  }

  private HeaderNames() {}

  /** The name without white space, in its long form (RFC 3261 7.3.3). */
  static String longForm(String name) {
    String bare = name.strip();
    return bare.length() == 1 ? COMPACT.getOrDefault(bare.toLowerCase(Locale.ROOT), bare) : bare;
  }

  /** The name if a usual one stands here with its colon, which then needs no parsing; or null. */
  static @Nullable String usualAt(byte[] bytes, int at, int end) {
    for (int i = 0; i < USUAL_BYTES.length; i++) {
      byte[] name = USUAL_BYTES[i];
      int left = name.length;
      if (at + left < end && bytes[at + left] == ':') {
        while (left > 0 && bytes[at + left - 1] == name[left - 1]) {
          left--;
        }
        if (left == 0) {
          return USUAL[i];
        }
      }
    }
    return null;
  }
}
