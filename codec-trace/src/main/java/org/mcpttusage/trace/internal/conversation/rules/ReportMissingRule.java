package org.mcpttusage.trace.internal.conversation.rules;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.sip.internal.report.ReportEffects.Item;
import org.mcpttusage.sip.internal.report.ReportEffects.Kind;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry.Direction;
import org.mcpttusage.trace.internal.conversation.entry.Blame;
import org.mcpttusage.trace.internal.conversation.entry.Charge;
import org.mcpttusage.trace.internal.conversation.entry.EntryEmitter;
import org.mcpttusage.trace.internal.conversation.exchange.Exchange;
import org.mcpttusage.trace.internal.conversation.state.BearerHistory;
import org.mcpttusage.trace.internal.conversation.state.Client;
import org.mcpttusage.trace.internal.conversation.state.Deadlines;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.TentativeValue;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.pipeline.HoleCause;

/** The rule that a client takes back what it reported on an id that is cancelled. */
public final class ReportMissingRule {
  private final TraceHoles holes;
  private final Deadlines deadlines;
  private final EntryEmitter entries;

  public ReportMissingRule(TraceHoles holes, Deadlines deadlines, EntryEmitter entries) {
    this.holes = holes;
    this.deadlines = deadlines;
    this.entries = entries;
  }

  void await(Client client, BearerHistory history, Exchange cancellation, long from) {
    deadlines.afterTimerF(from, cutShort -> check(client, history, cancellation, cutShort));
  }

  /** The client has reported, which may have ended its conversations. */
  void reported(Client client, MessageRef report) {
    client.latestReport = report;
    for (BearerHistory history : List.copyOf(client.postponed.keySet())) {
      if (!client.bearers.isInConversationBeside(history)) {
        requireNonNull(client.postponed.remove(history)).accept(report.lastSent);
      }
    }
  }

  private void check(
      Client client, BearerHistory history, Exchange cancellation, @Nullable HoleCause cutShort) {
    MessageRef cancelled = cancellation.event;
    if (history.cancellation() == null
        || history.cancellation().number < cancelled.number
        || cancelled.rejected
        || cancelled.lost) {
      return;
    }
    for (Map.Entry<Item, TentativeValue<BearerHistory.Standing>> status :
        history.statuses.entrySet()) {
      Item key = status.getKey();
      MessageRef reported = standing(status.getValue(), cancelled);
      boolean joined = key.kind() == Kind.JOINED;
      if (reported == null
          || client.mayHaveForgotten(reported, history, cancelled)
          || !(joined || key.isListening())
          || isAcknowledgement(key, history)
          || isTakenBack(client, history, joined, reported, cancelled)) {
        continue;
      } else if (holes.hide(
              Code.REPORT_MISSING, Direction.CLIENT_TO_SERVER, client.user, reported.number)
          || holes.hide(
              Code.REPORT_MISSING, Direction.SERVER_TO_CLIENT, client.user, cancelled.number)) {
        continue;
      } else if (cutShort != null) {
        holes.switchOff(Code.REPORT_MISSING, cutShort, client.user);
        return;
      } else if (isHeldUp(client, cancelled)
          || (key.session().isEmpty() && client.bearers.isInConversationBeside(history))) {
        client.postponed = client.postponed.isEmpty() ? new LinkedHashMap<>(2) : client.postponed;
        client.postponed.put(history, from -> await(client, history, cancellation, from));
        continue;
      }
      String text =
          "expected "
              + (joined ? "a leave" : "a not-listening report")
              + " for "
              + SafeText.shorten(history.id.toString())
              + " after this cancellation, since the client reported "
              + (joined ? "a join" : "listening")
              + " in "
              + reported.seenFrom(cancelled)
              + "; the trace shows none in 32 s";
      entries.addLate(
          cancellation,
          new Charge(
              Code.REPORT_MISSING,
              Code.REPORT_MISSING.clause(history.id.system()),
              Words.word(key.kind()),
              text,
              Blame.on(Party.CLIENT)));
      if (client.postponed.containsKey(history)) {
        client.postponed.remove(history);
      }
      return;
    }
  }

  /** Not-listening condition 2 d of 14.3.3.1 binds only a bearer that has GPMS. */
  private static boolean isAcknowledgement(Item status, BearerHistory history) {
    return status.kind() == Kind.GENERAL_PURPOSE
        && !requireNonNull(history.announcement.value()).hadGpms();
  }

  private static boolean isHeldUp(Client client, MessageRef cancelled) {
    MessageRef latest = client.latestReport;
    return latest != null
        && latest.isInDoubt()
        && !latest.wasNotRepeated
        && latest.lastSent + Deadlines.TIMER_F_MILLIS > cancelled.lastSent;
  }

  /** One report after the cancellation answers it, whichever status it names. */
  private static boolean isTakenBack(
      Client client,
      BearerHistory history,
      boolean joined,
      MessageRef reported,
      MessageRef cancelled) {
    return joined
        ? history.left > cancelled.number
        : history.stoppedListening > cancelled.number || client.maybeStopped > reported.number;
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
