package org.mcpttusage.trace.internal.conversation.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.sip.internal.report.ReportEffects.Item;
import org.mcpttusage.sip.internal.report.ReportEffects.Kind;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.state.AnnouncementState;
import org.mcpttusage.trace.internal.conversation.state.BearerHistory;
import org.mcpttusage.trace.internal.conversation.state.TentativeValue;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;

/**
 * A report has the earlier reports and the announcement that its conditions demand (14.3.3.1,
 * 14B.3.3.1).
 */
final class ReportOutOfTurnRule implements ReportRule {
  /**
   * A report may list further ids that share the channel, so it is at fault only if none of its ids
   * fits.
   */
  @Override
  public void check(Case subject) {
    List<BooleanSupplier> faults = new ArrayList<>();
    String first = null;
    for (int i = 0; i < subject.report().ids().size(); i++) {
      BearerHistory history = subject.own(i);
      TentativeValue.Version<AnnouncementState> known =
          history == null ? null : history.announcement.accepted();
      int index = i;
      String expected =
          history == null || known == null || !known.value().live() || subject.repeated()
              ? null
              : expected(subject, history, known, index);
      if (history == null || known == null || expected == null) {
        return;
      }
      first = first == null ? expected + known.by().seenFrom(subject.event()) : first;
      faults.add(
          () ->
              expected(
                      subject,
                      history,
                      requireNonNullElse(history.announcement.accepted(), known),
                      index)
                  != null);
    }
    subject
        .judgement()
        .addAbsence(
            subject.at(0, Code.REPORT_OUT_OF_TURN, requireNonNull(first)),
            () -> faults.stream().allMatch(BooleanSupplier::getAsBoolean));
  }

  /** What is wrong, up to the place of the announcement; null if nothing surely is. */
  private static @Nullable String expected(
      Case subject,
      BearerHistory history,
      TentativeValue.Version<AnnouncementState> known,
      int index) {
    String id = subject.id(index);
    ReportEffects report = subject.report();
    AnnouncementState announced = known.value();
    boolean listens = report.kind() == Kind.LISTENING && report.begins();
    boolean general = listens && report.general() && !announced.hadGpms();
    String expected;
    if (general) {
      expected =
          "expected no general purpose listening on "
              + id
              + ": the trace shows no Bearer Announcement packet that this would acknowledge, and it has no GPMS in ";
    } else if (listens
        && announced.wantsJoin()
        && !history.mayHold(item -> item.kind() == Kind.JOINED)) {
      expected =
          "expected a join of "
              + id
              + " before this report, and the trace shows none; it is asked for in ";
    } else if (report.kind() == Kind.SUSPENDING && !history.mayHold(Item::isListening)) {
      expected =
          "expected this "
              + (report.begins() ? "notice" : "revocation")
              + " only from a client that listens to "
              + id
              + ", and the trace shows no such report; it is announced in ";
    } else if (report.kind() == Kind.SUSPENDING
        && !report.begins()
        && !history.mayHold(item -> item.kind() == Kind.SUSPENDING)) {
      expected =
          "expected a notice for "
              + id
              + " before this revocation, and the trace shows none; it is announced in ";
    } else {
      return null;
    }
    // The first announcement that the trace shows may be an update, after reports that it does not
    // show.
    long since = announced.wasCancelled() ? announced.since() : TraceHoles.BEGINNING;
    boolean hidden =
        (report.general() && subject.mayAcknowledge(Code.REPORT_OUT_OF_TURN, index, 0))
            || subject.mayLackAnnouncement(Code.REPORT_OUT_OF_TURN, known.by().number)
            || (!general
                && subject
                    .holes()
                    .hide(
                        Code.REPORT_OUT_OF_TURN,
                        TraceEntry.Direction.CLIENT_TO_SERVER,
                        subject.client().user,
                        since));
    return hidden ? null : expected;
  }
}
