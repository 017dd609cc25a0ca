package org.mcpttusage.sip.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.Text;

/**
 * The header fields that each kind of usage message needs (14.2.2.2 steps 3, 4 and 8; 14.3.3.2 step
 * 2).
 */
public final class HeaderRules {
  /** The IMS communication service identifier of MCPTT. */
  public static final String ICSI = "urn:urn-7:3gpp-service.ims.icsi.mcptt";

  private HeaderRules() {}

  static List<String> ofAnnouncement(Headers headers) {
    List<String> faults = new ArrayList<>(ofMusik(headers));
    if (headers.value("P-Asserted-Identity").isEmpty()) {
      faults.add(
          "expected P-Asserted-Identity with the server's identity, to which the client reports, found none");
    }
    if (!accepts(headers, true)) {
      faults.add(
          "expected Accept-Contact with +g.3gpp.mcptt;require;explicit, "
              + found(headers, "Accept-Contact"));
    }
    return faults;
  }

  static List<String> ofMusik(Headers headers) {
    return namesService(headers.values("P-Asserted-Service"))
        ? List.of()
        : List.of(
            "expected P-Asserted-Service: " + ICSI + ", " + found(headers, "P-Asserted-Service"));
  }

  static List<String> ofReport(Headers headers) {
    List<String> faults = new ArrayList<>();
    if (!accepts(headers, false)) {
      faults.add(
          "expected Accept-Contact with +g.3gpp.icsi-ref=\""
              + ICSI
              + "\";require;explicit, "
              + found(headers, "Accept-Contact"));
    }
    if (!namesService(headers.values("P-Preferred-Service"))
        && !namesService(headers.values("P-Asserted-Service"))) {
      faults.add(
          "expected P-Preferred-Service or P-Asserted-Service: "
              + ICSI
              + ", "
              + found(
                  headers,
                  headers.first("P-Preferred-Service") != null
                      ? "P-Preferred-Service"
                      : "P-Asserted-Service"));
    }
    return faults;
  }

  /** Whether any of the comma-separated values is the MCPTT ICSI, percent-encoded or not. */
  public static boolean namesService(List<String> values) {
    for (String value : values) {
      for (String item : HeaderValue.split(value, ',')) {
        if (item.toLowerCase(Locale.ROOT).replace("%3a", ":").equals(ICSI)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean accepts(Headers headers, boolean featureTagSuffices) {
    for (String item : headers.items("Accept-Contact")) {
      Map<String, String> tags = HeaderValue.parse(item).parameters();
      String feature = tag(tags, "g.3gpp.mcptt");
      String icsi = tag(tags, "g.3gpp.icsi-ref");
      boolean mcptt =
          (featureTagSuffices && feature != null && !feature.equalsIgnoreCase("false"))
              || (icsi != null && namesService(List.of(icsi)));
      if (mcptt && tags.containsKey("require") && tags.containsKey("explicit")) {
        return true;
      }
    }
    return false;
  }

  // RFC 3840 puts a plus before the tag; the specification's prose does not.
  private static @Nullable String tag(Map<String, String> tags, String name) {
    return tags.getOrDefault("+" + name, tags.get(name));
  }

  private static String found(Headers headers, String name) {
    return headers.first(name) == null
        ? "found none"
        : "found \"" + Text.shorten(String.join(", ", headers.values(name)), 120) + "\"";
  }
}
