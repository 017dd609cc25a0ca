package org.mcpttusage.sip.procedure;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Splitting;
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
    this(new LinkedHashSet<>(), capacity);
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

  boolean isListeningOn(DeliveryId id) {
    return statuses.stream().anyMatch(status -> status.isListening() && status.id().equals(id));
  }

  /**
   * Applies a body's reports. Returns false, part-way, if they take more entries than it may hold.
   */
  boolean apply(UsageBody body) {
    boolean fits = true;
    // Note 2 ends what was reported before, not what the same body reports.
    for (ListeningStatus turn : List.of(ListeningStatus.NOT_LISTENING, ListeningStatus.LISTENING)) {
      for (ListeningReport<?> report : body.listeningReports()) {
        fits = fits && (report.status() != turn || listening(report));
      }
    }
    SuspensionReport<?> suspension = body.suspensionReport().orElse(null);
    if (suspension != null) {
      fits =
          fits
              && set(
                  suspension.status() == SuspensionStatus.SUSPENDING,
                  Status.Kind.SUSPENDING,
                  suspension.ids(),
                  List.of());
    }
    JoinReport join = body instanceof MbsUsage mbs ? mbs.joinReport().orElse(null) : null;
    if (join != null && join.status() == JoinStatus.LEAVE && join.sessions().isEmpty()) {
      Set<DeliveryId> left = new HashSet<>(join.ids());
      statuses.removeIf(
          status -> status.kind() == Status.Kind.JOINED && left.contains(status.id()));
    } else if (join != null) {
      fits =
          fits
              && set(
                  join.status() == JoinStatus.JOIN,
                  Status.Kind.JOINED,
                  join.ids(),
                  join.sessions());
    }
    return fits;
  }

  private boolean listening(ListeningReport<?> report) {
    boolean listens = report.status() == ListeningStatus.LISTENING;
    boolean general = report.generalPurpose().equals(Optional.of(listens));
    boolean fits =
        report.sessions().isEmpty()
            || set(listens, Status.Kind.LISTENING, report.ids(), report.sessions());
    if (listens) {
      return fits && (!general || set(true, Status.Kind.GENERAL_PURPOSE, report.ids(), List.of()));
    }
    if (general) {
      statuses.removeIf(Status::isListening); // 14.3.3.2 note 2
    }
    // Only a listener can revoke its notice (14B.3.3.1), so the notice lapses with the listening.
    Set<DeliveryId> heard =
        statuses.stream().filter(Status::isListening).map(Status::id).collect(Collectors.toSet());
    statuses.removeIf(
        status -> status.kind() == Status.Kind.SUSPENDING && !heard.contains(status.id()));
    return fits;
  }

  private boolean set(
      boolean holds, Status.Kind kind, List<? extends DeliveryId> ids, List<String> sessions) {
    if ((long) ids.size() * Math.max(1, sessions.size()) > capacity) {
      return false;
    }
    for (DeliveryId id : ids) {
      for (List<String> session : Splitting.oneByOne(sessions)) {
        Status status = new Status(kind, id, session.isEmpty() ? null : session.get(0));
        if (holds) {
          statuses.add(status);
        } else {
          statuses.remove(status);
        }
      }
    }
    return statuses.size() <= capacity;
  }
}
