package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.procedure.Status;

/**
 * One listening report, join or suspension report of a body.
 *
 * @param kind LISTENING for every listening report
 * @param index its place among those of its kind
 * @param general whether it is about the general purpose subchannel
 */
record Report(
    Status.Kind kind,
    int index,
    boolean holds,
    List<? extends DeliveryId> ids,
    List<String> sessions,
    boolean general) {
  /** In the order in which they take effect: what ends, then joins, listening and notices. */
  static List<Report> in(UsageBody body) {
    List<Report> reports = new ArrayList<>();
    for (ListeningReport<?> report : body.listeningReports()) {
      boolean listens = report.status() == ListeningStatus.LISTENING;
      boolean general =
          report.generalPurpose().orElse(report.sessions().isEmpty() ? listens : !listens)
              == listens;
      reports.add(
          new Report(
              Status.Kind.LISTENING,
              reports.size(),
              listens,
              report.ids(),
              report.sessions(),
              general));
    }
    if (body instanceof MbsUsage mbs) {
      mbs.joinReport()
          .ifPresent(
              join ->
                  reports.add(
                      0,
                      new Report(
                          Status.Kind.JOINED,
                          0,
                          join.status() == JoinStatus.JOIN,
                          join.ids(),
                          join.sessions(),
                          false)));
    }
    reports.sort(Comparator.comparing(Report::holds));
    body.suspensionReport()
        .ifPresent(
            report ->
                reports.add(
                    new Report(
                        Status.Kind.SUSPENDING,
                        0,
                        report.status() == SuspensionStatus.SUSPENDING,
                        report.ids(),
                        List.of(),
                        false)));
    return reports;
  }

  /** The statuses that it names on each of its ids. */
  List<BearerHistory.Key> keys() {
    List<BearerHistory.Key> keys =
        new ArrayList<>(Lists.map(sessions, session -> new BearerHistory.Key(kind, session)));
    if (general || (sessions.isEmpty() && kind != Status.Kind.LISTENING)) {
      keys.add(new BearerHistory.Key(general ? Status.Kind.GENERAL_PURPOSE : kind, ""));
    }
    return keys;
  }
}
