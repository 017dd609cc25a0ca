package org.mcpttusage.trace.internal.capture;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** Counts what might have held SIP but could not be read. */
final class Unread {
  static final String MALFORMED = "malformed packets";
  static final String CUT_SHORT = "packets cut too short to identify";

  private final Map<String, Long> counts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private long total;

  void count(String what) {
    counts.merge(what, 1L, Long::sum);
    total++;
  }

  /** Counts a packet that ends inside a header. */
  void countShort(Packet packet) {
    count(packet.isCut() ? CUT_SHORT : MALFORMED);
  }

  long total() {
    return total;
  }

  Map<String, Long> counts() {
    return Collections.unmodifiableMap(new LinkedHashMap<>(counts));
  }
}
