package org.mcpttusage.sip.procedure;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.Splitting;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsUsage;

/**
 * What a client's reports add up to. The client and the server both keep one, by the same rules.
 */
final class ReportedState {
  private final Set<Status> statuses;
  private final int capacity;

  ReportedState(int capacity) {
    this(new LinkedHashSet<>(0), capacity);
  }

  private ReportedState(Set<Status> statuses, int capacity) {
    this.statuses = statuses;
    this.capacity = capacity;
  }

  ReportedState copy() {
    return new ReportedState(new LinkedHashSet<>(statuses), capacity);
  }

  List<Status> toList() {
    return List.copyOf(statuses);
  }

  boolean contains(Status status) {
    return statuses.contains(status);
  }

  void add(Status status) {
    statuses.add(status);
  }

  void resetTo(List<Status> others) {
    statuses.clear();
    statuses.addAll(others);
  }

  void remove(Status status) {
    statuses.remove(status);
  }

  boolean isListeningOn(DeliveryId id) {
    return statuses.stream().anyMatch(status -> status.isListening() && status.id().equals(id));
  }

  /**
   * Applies a body's reports. Returns false, part-way, if they take more entries than it may hold.
   *
   * @param admits is asked of each status that is reported to hold
   */
  boolean apply(UsageBody body, Predicate<Status> admits) {
    boolean fits = true;
    // Note 2 ends what was reported before, not what the same body reports.
    for (ListeningReport<?> report : body.listeningReports()) {
      if (report.status() == ListeningStatus.NOT_LISTENING) {
        stopListening(report);
      }
    }
    for (ListeningReport<?> report : body.listeningReports()) {
      if (report.status() == ListeningStatus.LISTENING) {
        fits =
            fits
                && (report.sessions().isEmpty()
                    || begin(Status.Kind.LISTENING, report.ids(), report.sessions(), admits))
                && (!report.generalPurpose().orElse(false)
                    || begin(Status.Kind.GENERAL_PURPOSE, report.ids(), List.of(), admits));
      }
    }
    SuspensionReport<?> suspension = body.suspensionReport().orElse(null);
    if (suspension != null && suspension.status() == SuspensionStatus.SUSPENDING) {
      fits = fits && begin(Status.Kind.SUSPENDING, suspension.ids(), List.of(), admits);
    } else if (suspension != null) {
      end(Status.Kind.SUSPENDING, suspension.ids(), List.of());
    }
    JoinReport join = body instanceof MbsUsage mbs ? mbs.joinReport().orElse(null) : null;
    if (join != null && join.status() == JoinStatus.JOIN) {
      fits = fits && begin(Status.Kind.JOINED, join.ids(), join.sessions(), admits);
    } else if (join != null) {
      end(Status.Kind.JOINED, join.ids(), join.sessions());
    }
    return fits;
  }

  private void stopListening(ListeningReport<?> report) {
    // A report with no scope gets the widest one, since too much unicast is the lesser harm.
    if (report.sessions().isEmpty() || !report.generalPurpose().orElse(true)) {
      end(Status.Kind.GENERAL_PURPOSE, report.ids(), List.of());
      boolean lte = report.ids().get(0) instanceof Tmgi;
      // 14.3.3.2 note 2
      statuses.removeIf(
          status -> status.kind() == Status.Kind.LISTENING && (status.id() instanceof Tmgi) == lte);
    } else {
      end(Status.Kind.LISTENING, report.ids(), report.sessions());
    }
    // Only a listener can revoke its notice (14B.3.3.1), so the notice lapses with the listening.
    Set<DeliveryId> heard =
        statuses.stream().filter(Status::isListening).map(Status::id).collect(Collectors.toSet());
    statuses.removeIf(
        status -> status.kind() == Status.Kind.SUSPENDING && !heard.contains(status.id()));
  }

  /** With no session named, it ends for all. */
  private void end(Status.Kind kind, List<? extends DeliveryId> ids, List<String> sessions) {
    Set<DeliveryId> named = new HashSet<>(ids);
    Map<String, List<String>> byKey = sessions.stream().collect(Collectors.groupingBy(Uris::key));
    statuses.removeIf(
        status ->
            status.kind() == kind
                && named.contains(status.id())
                && (sessions.isEmpty()
                    || status
                        .session()
                        .filter(
                            own ->
                                byKey.getOrDefault(Uris.key(own), List.of()).stream()
                                    .anyMatch(other -> Uris.same(own, other)))
                        .isPresent()));
  }

  private boolean begin(
      Status.Kind kind,
      List<? extends DeliveryId> ids,
      List<String> sessions,
      Predicate<Status> admits) {
    if ((long) ids.size() * Math.max(1, sessions.size()) > capacity) {
      return false;
    }
    for (DeliveryId id : ids) {
      for (List<String> session : Splitting.oneByOne(sessions)) {
        Status status = new Status(kind, id, session.isEmpty() ? null : session.get(0));
        if (admits.test(status)) {
          statuses.add(status);
        }
      }
    }
    return statuses.size() <= capacity;
  }
}
