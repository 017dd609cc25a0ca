package org.mcpttusage.sip.procedure;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.sip.internal.report.ReportEffects;

/** The statuses that a client has reported. Client and server keep them by the same rules. */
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
   * Applies a body's reports. Returns false, with the state partly changed, if they exceed the
   * capacity.
   *
   * @param admits whether to keep a status that is reported to hold
   */
  boolean apply(List<ReportEffects> reports, Predicate<Status> admits) {
    for (ReportEffects report : reports) {
      if (!report.begins()) {
        removeAll(report.ended());
        removeAll(report.lapsed(statuses.stream().map(Status::toItem)));
      } else if (report.size() > capacity) {
        return false;
      } else {
        report.named().stream().map(Status::of).filter(admits).forEach(statuses::add);
      }
    }
    return statuses.size() <= capacity;
  }

  private void removeAll(Predicate<ReportEffects.Item> which) {
    statuses.removeIf(status -> which.test(status.toItem()));
  }
}
