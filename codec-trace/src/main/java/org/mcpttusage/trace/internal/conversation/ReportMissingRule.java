package org.mcpttusage.trace.internal.conversation;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.sip.internal.report.ReportEffects.Item;
import org.mcpttusage.sip.internal.report.ReportEffects.Kind;

/** The rule that a client takes back what it reported on an id that is cancelled. */
final class ReportMissingRule {
  private final Users users;
  private final Deadlines deadlines;
  private final EntryEmitter entries;

  ReportMissingRule(Users users, Deadlines deadlines, EntryEmitter entries) {
    this.users = users;
    this.deadlines = deadlines;
    this.entries = entries;
  }

  void await(Client client, BearerHistory history, Exchange cancellation, long from) {
    deadlines.after(
        from, () -> check(client, history, cancellation), () -> !history.statuses.isEmpty());
  }

  /** The client has reported, which may have ended its conversations. */
  void reported(Client client, MessageRef report) {
    client.latestReport = report;
    for (BearerHistory history : client.histories()) {
      Exchange cancellation = history.postponed;
      if (cancellation != null && !client.isInConversationBeside(history)) {
        history.postponed = null;
        await(client, history, cancellation, report.lastSent);
      }
    }
  }

  private void check(Client client, BearerHistory history, Exchange cancellation) {
    MessageRef cancelled = cancellation.event;
    if (client.user.forgotten
        || history.cancellation() == null
        || history.cancellation().number < cancelled.number
        || cancelled.rejected
        || cancelled.lost
        || !users.sawReportsSince(client.user, cancelled.number)
        || !users.sawAnnouncementsSince(client.user, cancelled.number)) {
      return;
    }
    for (Map.Entry<Item, TentativeValue<BearerHistory.Standing>> status :
        history.statuses.entrySet()) {
      Item key = status.getKey();
      MessageRef reported = standing(status.getValue(), cancelled);
      boolean joined = key.kind() == Kind.JOINED;
      if (reported == null
          || reported.number < client.registered
          || !(joined || key.isListening())
          || isTakenBack(history, joined, reported, cancelled)) {
        continue;
      } else if (isHeldUp(client, cancelled)
          || (key.session().isEmpty() && client.isInConversationBeside(history))) {
        history.postponed = cancellation;
        continue;
      }
      entries.addLate(
          cancellation,
          Code.REPORT_MISSING,
          Code.REPORT_MISSING.clause(history.id.system()),
          "expected "
              + (joined ? "a leave" : "a not-listening report")
              + " for "
              + SafeText.shorten(history.id.toString())
              + " after this cancellation, since the client reported "
              + (joined ? "a join" : "listening")
              + " in "
              + reported.seenFrom(cancelled)
              + "; found none in 32 s");
      history.postponed = null;
      return;
    }
  }

  private static boolean isHeldUp(Client client, MessageRef cancelled) {
    MessageRef latest = client.latestReport;
    return latest != null
        && latest.isInDoubt()
        && latest.lastSent + Deadlines.TIMER_F_MILLIS > cancelled.lastSent;
  }

  /** One report after the cancellation answers it, whichever status it names. */
  private static boolean isTakenBack(
      BearerHistory history, boolean joined, MessageRef reported, MessageRef cancelled) {
    return joined
        ? history.left > cancelled.number
        : history.stoppedListening > cancelled.number || history.maybeStopped > reported.number;
  }

  /**
   * The report that began the status, if it surely holds. One sent long after the cancellation has
   * had its own finding.
   */
  private static @Nullable MessageRef standing(
      TentativeValue<BearerHistory.Standing> status, MessageRef cancelled) {
    TentativeValue.Version<BearerHistory.Standing> version = status.accepted();
    boolean holds =
        version != null
            && version.value().atClient() == BearerHistory.AtClient.HOLDS
            && status.sent().atClient() == BearerHistory.AtClient.HOLDS;
    return version != null && holds && !ReportAfterCancelRule.isLate(version.by(), cancelled)
        ? version.by()
        : null;
  }
}
