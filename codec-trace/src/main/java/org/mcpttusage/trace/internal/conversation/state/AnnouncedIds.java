package org.mcpttusage.trace.internal.conversation.state;

import java.util.HashMap;
import java.util.Map;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.SafeText;

/**
 * Ids that were announced to anybody, and when. A TMGI may be given with its PLMN in one place, and
 * without it in another.
 */
public final class AnnouncedIds {
  private static final int MOST_IDS = 16_384;
  private static final int WITH_PLMN = 12;
  private static final int SERVICE_ID = 6;

  private final Map<String, Long> lastNumbers = new HashMap<>();

  public void note(DeliveryId id, long number) {
    String hex = id.toString();
    if (lastNumbers.size() < MOST_IDS) {
      lastNumbers.put(SafeText.shorten(hex), number);
      if (hex.length() == WITH_PLMN) {
        lastNumbers.put(hex.substring(0, SERVICE_ID) + "+", number);
      }
    }
  }

  /** Whether the id may have been announced after the entry with this number. */
  public boolean mayHave(DeliveryId id, long after) {
    String hex = id.toString();
    String otherForm = hex.length() == WITH_PLMN ? hex.substring(0, SERVICE_ID) : hex + "+";
    return lastNumbers.size() >= MOST_IDS
        || lastNumbers.getOrDefault(SafeText.shorten(hex), after) > after
        || lastNumbers.getOrDefault(otherForm, after) > after;
  }

  public boolean mayHave(DeliveryId id) {
    return mayHave(id, 0);
  }
}
