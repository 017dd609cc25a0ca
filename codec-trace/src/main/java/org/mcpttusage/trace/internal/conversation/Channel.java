package org.mcpttusage.trace.internal.conversation;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.subchannel.Subchannel;

/**
 * One general purpose subchannel. It keeps counts of its live announcements, so that no packet has
 * to visit its users.
 */
final class Channel {
  /** A packet has four bits for a line's number. */
  private static final int LINES = 16;

  /** A live announcement of the subchannel. */
  record Listing(Sdp.Layout layout, MessageRef by) {}

  /** The MCPTT clients to whom it has ever been announced. */
  final Set<Client> clients = new LinkedHashSet<>(2);

  private final Map<BearerHistory, Listing> oldestFirst = new LinkedHashMap<>(2);

  // By audio line times LINES plus floor line: how many announcements such a Map fits.
  private final Map<Integer, Integer> fitting = new HashMap<>(2);
  private int keyed;

  void add(BearerHistory history, Listing listing) {
    oldestFirst.put(history, listing);
    count(listing.layout, 1);
  }

  void remove(BearerHistory history) {
    count(requireNonNull(oldestFirst.remove(history)).layout, -1);
  }

  private void count(Sdp.Layout layout, int change) {
    keyed += layout.keyed() ? change : 0;
    int lines = Math.min(LINES, layout.kinds().length() + 1);
    for (int audio = 1; audio < lines; audio++) {
      for (int floor = 0; floor < lines && layout.isAudio(audio); floor++) {
        if (floor == 0 || layout.isFloor(floor)) {
          fitting.merge(audio * LINES + floor, change, Integer::sum);
        }
      }
    }
  }

  /** The live announcement that was last sent longest ago, or null. */
  @Nullable Listing oldest() {
    return oldestFirst.isEmpty() ? null : oldestFirst.values().iterator().next();
  }

  /** Whether the line numbers fit the SDP of any live announcement. */
  boolean fitsAny(Subchannel call) {
    return fitting.getOrDefault(call.audioLine() * LINES + call.floorLine(), 0) > 0;
  }

  /** Whether any live announcement has a key, so that packets may be protected. */
  boolean isKeyed() {
    return keyed > 0;
  }
}
