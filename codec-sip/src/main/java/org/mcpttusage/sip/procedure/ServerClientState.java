package org.mcpttusage.sip.procedure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.sip.internal.report.TmgiMatch;

/** The server's record of one client, from its reports and the announcements in force. */
final class ServerClientState {
  private record Step(DeliveryId id, Stage stage, List<DeliveryId> otherIds)
      implements Suspension {}

  private final int capacity;
  private ReportedState reported;

  // These three are immutable, so that the usual empty ones take no memory.
  /** Statuses that were reported before their id was cancelled, and not since. */
  private Set<Status> stale = Set.of();

  /** Suspension notices that an update switched off; the host has not yet been told. */
  private List<Status> lapsed = List.of();

  /** De-announcements that are yet to be acknowledged. */
  private List<DeliveryId> awaited = List.of();

  ServerClientState(Limits limits) {
    capacity = limits.get(Limit.USER_ENTRIES);
    reported = new ReportedState(capacity);
  }

  List<Status> statuses() {
    return reported.toList();
  }

  /** The statuses that the host has been told have begun, and not yet that they have ended. */
  List<Status> told() {
    List<Status> told = new ArrayList<>(reported.toList());
    told.addAll(lapsed);
    return List.copyOf(told);
  }

  /** The statuses of the calls that the client hears by broadcast. */
  Stream<Status> heard() {
    return current().filter(status -> status.kind() == Status.Kind.LISTENING);
  }

  private Stream<Status> current() {
    return statuses().stream().filter(status -> !stale.contains(status));
  }

  /** Updates the statuses after an announcement or cancellation. */
  void follow(AnnouncementStore inForce) {
    Set<Status> nowStale = new HashSet<>(stale);
    List<Status> nowLapsed = new ArrayList<>(lapsed);
    for (Status status : reported.toList()) {
      if (inForce.get(status.id()) == null) {
        nowStale.add(status);
      } else if (!admits(status, inForce)) {
        reported.remove(status);
        nowStale.remove(status);
        nowLapsed.add(status);
      }
    }
    stale = Set.copyOf(nowStale);
    lapsed = List.copyOf(nowLapsed);
  }

  void await(DeliveryId id) {
    awaited =
        Stream.concat(awaited.stream().skip(awaited.size() < capacity ? 0 : 1), Stream.of(id))
            .distinct()
            .collect(Lists.toList());
  }

  /** Ends every status, but still expects the acknowledgements that are on their way. */
  void restart() {
    reported = new ReportedState(capacity);
    stale = Set.of();
    lapsed = List.of();
  }

  void end(Status status) {
    reported.remove(status);
    stale = Set.copyOf(stale.stream().filter(reported::contains).collect(Lists.toList()));
  }

  private static boolean admits(Status status, AnnouncementStore inForce) {
    StoredAnnouncement stored = inForce.get(status.id());
    return stored != null && ReportEffects.admits(stored.delivery(), status.toItem().kind());
  }

  /** The state after the reports, or null if it would exceed the capacity. */
  private @Nullable ReportedState after(List<ReportEffects> reports, Predicate<Status> admit) {
    ReportedState after = reported.copy();
    if (after.apply(reports, admit)) {
      return after;
    }
    // A client that never reports the end of what is cancelled must not be locked out.
    after.resetTo(current().collect(Lists.toList()));
    return !stale.isEmpty() && after.apply(reports, admit) ? after : null;
  }

  /** Stops expecting an acknowledgement once it arrives, or the client reports listening. */
  private void settle(Set<Status> admitted, Set<Status> ignored) {
    Set<DeliveryId> settled = new HashSet<>();
    ignored.removeIf(status -> isAcknowledgement(status, admitted) && settled.add(status.id()));
    admitted.stream().filter(Status::isListening).forEach(status -> settled.add(status.id()));
    if (!awaited.isEmpty()) {
      awaited = awaited.stream().filter(id -> !settled.contains(id)).collect(Lists.toList());
    }
  }

  ServerOutcome apply(UsageMessage message, AnnouncementStore inForce, Parties parties) {
    List<UsageBody> bodies = Lists.map(message.bodies(), body -> body.value().orElseThrow());
    Set<Status> admitted = new HashSet<>();
    Set<Status> ignored = new LinkedHashSet<>();
    Predicate<Status> admit =
        status -> {
          boolean admits =
              admits(status, inForce)
                  && !isAcknowledgement(status, admitted)
                  && !isStrayNotice(status, admitted);
          (admits ? admitted : ignored).add(status);
          return admits;
        };
    Set<DeliveryId> known =
        Stream.concat(inForce.ids(), statuses().stream().map(Status::id))
            .collect(Collectors.toSet());
    List<ReportEffects> reports = new ArrayList<>();
    bodies.forEach(body -> ReportEffects.of(body).forEach(one -> reports.add(one.among(known))));
    ReportedState after = after(reports, admit);
    if (after == null) {
      return new ServerRefusal(
          ServerOutcome.Verdict.OVER_LIMIT, "the reports name more than is kept for one user");
    }
    Set<Status> before = new LinkedHashSet<>(told());
    List<ListeningReport<?>> listening = new ArrayList<>();
    bodies.forEach(body -> listening.addAll(body.listeningReports()));
    List<Suspension> suspensions = suspensions(bodies, reports, known, after, admitted);
    settle(admitted, ignored);
    reported = after;
    lapsed = List.of();
    stale =
        Set.copyOf(
            stale.stream()
                .filter(status -> after.contains(status) && !admitted.contains(status))
                .collect(Lists.toList()));
    return new ServerAcceptance(
        Optional.of(parties.mcpttId()),
        Optional.of(parties.user()),
        after.toList().stream().filter(status -> !before.contains(status)).collect(Lists.toList()),
        before.stream().filter(status -> !after.contains(status)).collect(Lists.toList()),
        List.copyOf(listening),
        List.copyOf(suspensions),
        List.copyOf(ignored),
        message.location(),
        message.location().map(place -> place.covering(inForce.bearers())).orElse(List.of()));
  }

  /**
   * An acknowledgement may arrive after the session is announced again. Stop expecting it once the
   * client reports listening.
   */
  private boolean isAcknowledgement(Status status, Set<Status> admitted) {
    return status.kind() == Status.Kind.SUSPENDING
        && awaited.contains(status.id())
        && !listensOn(status.id(), admitted.stream());
  }

  /**
   * Only a listener gives notice (14.3.3.1). An acknowledgement has the same form, and taken for a
   * notice it would hold for ever.
   */
  private boolean isStrayNotice(Status status, Set<Status> admitted) {
    return status.kind() == Status.Kind.SUSPENDING
        && !listensOn(status.id(), Stream.concat(admitted.stream(), current()));
  }

  private static boolean listensOn(DeliveryId id, Stream<Status> statuses) {
    return statuses.anyMatch(status -> status.isListening() && status.id().equals(id));
  }

  private List<Suspension> suspensions(
      List<UsageBody> bodies,
      List<ReportEffects> reports,
      Set<DeliveryId> known,
      ReportedState after,
      Set<Status> admitted) {
    Map<DeliveryId, Suspension> steps = new LinkedHashMap<>();
    for (ReportEffects report : reports) {
      for (DeliveryId id :
          report.kind() == ReportEffects.Kind.LISTENING ? report.ids() : List.<DeliveryId>of()) {
        Status notice = new Status(Status.Kind.SUSPENDING, id, null);
        if (reported.contains(notice) && !after.contains(notice) && !stale.contains(notice)) {
          steps.put(id, new Step(id, Suspension.Stage.OCCURRED, List.of()));
        }
      }
    }
    bodies.stream()
        .<SuspensionReport<?>>flatMap(body -> body.suspensionReport().stream())
        .forEach(
            report -> {
              boolean holds = report.status() == SuspensionStatus.SUSPENDING;
              List<DeliveryId> others = List.copyOf(report.otherIds());
              for (DeliveryId named : report.ids()) {
                DeliveryId id = TmgiMatch.resolve(named, known);
                Status notice = new Status(Status.Kind.SUSPENDING, id, null);
                if (holds && isAcknowledgement(notice, admitted)) {
                  steps.put(id, new Step(id, Suspension.Stage.ACKNOWLEDGED, others));
                } else if (holds ? admitted.contains(notice) : reported.contains(notice)) {
                  steps.put(
                      id,
                      new Step(
                          id,
                          holds ? Suspension.Stage.EXPECTED : Suspension.Stage.REVOKED,
                          others));
                }
              }
            });
    return List.copyOf(steps.values());
  }

  void save(Map<String, Object> to) {
    to.put(
        "statuses",
        Lists.map(
            statuses(), status -> SnapshotWriter.status(status, "stale", stale.contains(status))));
    to.put("lapsed", Lists.map(lapsed, SnapshotWriter::status));
    to.put("awaited", Lists.map(awaited, SnapshotWriter::name));
  }

  void restore(SnapshotReader from, AnnouncementStore inForce) {
    Set<Status> nowStale = new HashSet<>();
    for (SnapshotReader saved : from.objects("statuses")) {
      reported.add(saved.status());
      if (saved.flag("stale")) {
        nowStale.add(saved.status());
      } else if (!admits(saved.status(), inForce)) {
        throw saved.wrong("id", "is not in force");
      }
    }
    stale = Set.copyOf(nowStale);
    lapsed = Lists.map(from.objects("lapsed"), saved -> saved.status());
    awaited = from.ids("awaited");
    from.skip("mayAcknowledge");
  }
}
