package org.mcpttusage.trace;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.trace.internal.sharing.redaction.Pseudonyms;

/**
 * The pseudonyms of a trace that is made safe to send. Give it to {@link
 * TraceReader#withRedaction}. They are numbered in the order of first sight, so only this table
 * leads back to the originals. Traces that are read with the same instance share their pseudonyms.
 * Not thread-safe.
 */
public final class Redaction {
  final Pseudonyms pseudonyms;

  private Redaction(Map<String, String> table) {
    pseudonyms = new Pseudonyms(table);
  }

  /** Begins with an empty table. */
  public static Redaction create() {
    return new Redaction(Map.of());
  }

  /** Goes on from an earlier {@link #table}, so that what was seen then keeps its pseudonym. */
  public static Redaction continuing(Map<String, String> table) {
    return new Redaction(requireNonNull(table, "table"));
  }

  /**
   * What the redacted trace calls this URI, as for {@link TraceEntry#isOf}, or this service area in
   * hex. What has no pseudonym yet is given the next one, and enters the {@link #table}.
   */
  public String pseudonymOf(String uri) {
    return uri.matches("(?:\\p{XDigit}{2})++")
        ? pseudonyms.area(uri.toUpperCase(Locale.ROOT))
        : pseudonyms.uri(uri, "user");
  }

  /**
   * The original of each pseudonym so far, in the order of first sight. It is for the sender alone.
   * Keys and other content that is left out are not in it.
   */
  public Map<String, String> table() {
    return pseudonyms.table();
  }

  /** Shows no original, so that it is safe to log. */
  @Override
  public String toString() {
    return ToStrings.of("Redaction", "pseudonyms", List.of(table().size()));
  }
}
