package org.mcpttusage.trace.internal.conversation.state;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.internal.body.UpdateInvariants;
import org.mcpttusage.sip.internal.report.ReportEffects;

/**
 * What the reports on an id are judged by. It outlives a cancellation, since a client reports after
 * one.
 *
 * @param servers the identities that announced it
 * @param since the number of the message from which the trace shows it live without a break
 * @param wasCancelled whether the trace shows a cancellation before that, so that it was surely new
 *     then
 * @param hadGpms whether it has had GPMS at any time since
 */
public record AnnouncementState(
    boolean live,
    UpdateInvariants fixed,
    List<String> servers,
    boolean wantsSuspension,
    boolean wantsJoin,
    long since,
    boolean wasCancelled,
    boolean hadGpms) {
  public static AnnouncementState after(
      @Nullable AnnouncementState before,
      Delivery delivery,
      UpdateInvariants fixed,
      List<String> servers,
      MessageRef event) {
    if (delivery.isCancellation() && before != null) {
      return new AnnouncementState(
          false,
          before.fixed,
          before.servers,
          before.wantsSuspension || delivery.reportSuspension().orElse(false),
          before.wantsJoin,
          before.since,
          before.wasCancelled,
          before.hadGpms);
    }
    AnnouncementState updated = before != null && before.live ? before : null;
    return new AnnouncementState(
        !delivery.isCancellation(),
        fixed,
        servers,
        ReportEffects.admits(delivery, ReportEffects.Kind.SUSPENDING),
        delivery instanceof MbsSession session
            && session.mode() == SessionMode.MULTICAST
            && session.reportJoin().orElse(false),
        updated == null ? event.number : updated.since,
        updated == null ? before != null : updated.wasCancelled,
        delivery.gpms().isPresent() || (updated != null && updated.hadGpms));
  }
}
