package org.mcpttusage.trace.internal.conversation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.internal.FixedParts;
import org.mcpttusage.sip.internal.Sdp;

/**
 * What the reports on an id are judged by. It outlives a cancellation, since a client reports after
 * one.
 *
 * @param servers the identities that announced it
 * @param since the number of the entry from which it has been live without a break
 * @param hadGpms whether it has had GPMS at any time since
 */
record Announced(
    boolean live,
    FixedParts fixed,
    List<String> servers,
    boolean wantsSuspension,
    boolean wantsJoin,
    long since,
    boolean hadGpms) {
  static Announced after(
      @Nullable Announced before,
      Delivery delivery,
      @Nullable Sdp sdp,
      List<String> servers,
      Event event) {
    if (delivery.isCancellation() && before != null) {
      return new Announced(
          false,
          before.fixed,
          before.servers,
          before.wantsSuspension || delivery.reportSuspension().orElse(false),
          before.wantsJoin,
          before.since,
          before.hadGpms);
    }
    Announced updated = before != null && before.live ? before : null;
    return new Announced(
        !delivery.isCancellation(),
        FixedParts.of(delivery, sdp),
        servers,
        delivery.reportSuspension().orElse(true),
        delivery instanceof MbsSession session
            && session.mode() == SessionMode.MULTICAST
            && session.reportJoin().orElse(false),
        updated == null ? event.number : updated.since,
        delivery.gpms().isPresent() || (updated != null && updated.hadGpms));
  }
}
