package org.mcpttusage.trace.internal.conversation.state;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Service;
import org.mcpttusage.sip.internal.body.SdpLayout;
import org.mcpttusage.subchannel.Subchannel;

/**
 * One service's general purpose subchannel. It keeps counts of its live announcements, so that no
 * packet has to visit its users.
 */
public final class Channel {
  /** A live announcement of the subchannel, with the message that gave the SDP in force. */
  public record Listing(SdpLayout layout, MessageRef by) {}

  /** The clients to whom it has ever been announced. */
  public final Set<Client> clients = new LinkedHashSet<>(2);

  /** Whether an MBS session has ever carried it. */
  public boolean onMbs;

  /** The number of the last unread packet that may have been an announcement, or 0. */
  long lastUnread;

  private final Map<ClientChannel, Listing> oldestFirst = new LinkedHashMap<>(2);
  private final Map<SdpLayout, Integer> counts = new HashMap<>(2);
  private int keyed;

  /** Counts the client under this listing from now on, or with null no longer. */
  void list(ClientChannel client, @Nullable Listing listing) {
    Listing before = oldestFirst.remove(client);
    if (listing != null) {
      oldestFirst.put(client, listing);
    }
    if (before != null && listing != null && before.layout.equals(listing.layout)) {
      return;
    }
    if (before != null) {
      count(before.layout, -1);
    }
    if (listing != null) {
      count(listing.layout, 1);
    }
  }

  private void count(SdpLayout layout, int change) {
    keyed += layout.keyed() ? change : 0;
    counts.merge(layout, change, (before, more) -> before + more == 0 ? null : before + more);
  }

  /** The live announcement that was last sent longest ago, or null. */
  public @Nullable Listing oldest() {
    return oldestFirst.isEmpty() ? null : oldestFirst.values().iterator().next();
  }

  /** Whether the line numbers fit the SDP of any live announcement. */
  public boolean fitsAny(Service service, Subchannel call) {
    return counts.keySet().stream().anyMatch(layout -> layout.misfits(service, call).isEmpty());
  }

  /** Whether any live announcement has a key, so that packets may be protected. */
  public boolean isKeyed() {
    return keyed > 0;
  }
}
