package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.report.ReportEffects;

/** Builds the reports for the difference between a client's state and what it has reported. */
final class ClientReporter {
  /** How many of the latest ended statuses are repeated when everything is reported again. */
  static final int MOST_ENDED = 64;

  /** A session's end is reported by name before the report that would end it implicitly. */
  private static final Comparator<Status> ENDING_ORDER =
      Comparator.comparing((Status s) -> s.kind() == Status.Kind.JOINED)
          .thenComparing(s -> s.session().isEmpty());

  private final String publicIdentity;
  private final String mcpttId;
  private final Service service;
  private final ClientState state;
  private final int mostWhileWaiting;
  // The limits of ClientState bound this already.
  private final ReportedState reported = new ReportedState(Integer.MAX_VALUE);
  // Each id's server, kept after a cancellation for as long as a report on the id is due.
  private final Map<DeliveryId, String> servers = new HashMap<>();
  private final Map<Status, ClientReport> ended = new LinkedHashMap<>();

  /** The ids whose notice cannot be revoked now, since notices are off or the id is cancelled. */
  private final Set<DeliveryId> switchedOff = new LinkedHashSet<>();

  private boolean overflowed;

  ClientReporter(
      Service service, String publicIdentity, String mcpttId, ClientState state, Limits limits) {
    this.mostWhileWaiting = limits.get(Limit.USER_ENTRIES);
    this.publicIdentity = publicIdentity;
    this.mcpttId = mcpttId;
    this.service = service;
    this.state = state;
  }

  List<Status> reported() {
    return reported.toList();
  }

  /**
   * The reports due at the end of an event.
   *
   * @param again which of the statuses that hold to report even if they have been
   */
  List<UsageRequest> due(Predicate<Status> again) {

    state
        .announcements
        .all()
        .forEach(stored -> stored.ids().forEach(id -> servers.put(id, stored.server())));
    Set<Status> holding = state.statuses();
    List<UsageRequest> requests = new ArrayList<>();
    List<Status> said = new ArrayList<>(reported.toList());
    said.sort(ENDING_ORDER);
    for (Status status : said) {
      StoredAnnouncement stored = state.announcements.get(status.id());
      if (status.kind() == Status.Kind.SUSPENDING && stored != null && !stored.wantsNotices()) {
        reported.remove(status); // The notice can no longer be revoked, so both sides drop it.
        switchedOff.add(status.id());
      } else if (!holding.contains(status) && mayTakeBack(status, holding)) {
        requests.add(send(status, false));
      }
    }
    // This also restores the calls that leaving a general purpose subchannel has ended (14.3.3.2
    // note 2).
    for (Status status : holding) {
      if ((again.test(status) || !reported.contains(status)) && isWanted(status)) {
        requests.add(send(status, true));
      }
    }
    requests.addAll(revokeSwitchedOff());
    servers.keySet().retainAll(new HashSet<>(Lists.map(reported.toList(), Status::id)));
    return List.copyOf(requests);
  }

  /**
   * A delayed notice can reach the server after it has switched notices off and on again. So one
   * that no longer holds is then revoked, after being repeated, since a revocation must follow it.
   */
  private List<UsageRequest> revokeSwitchedOff() {
    List<UsageRequest> requests = new ArrayList<>();
    switchedOff.removeIf(id -> !reported.isListeningOn(id));
    for (DeliveryId id : List.copyOf(switchedOff)) {
      Status notice = new Status(Status.Kind.SUSPENDING, id, null);
      if (isWanted(notice) && switchedOff.remove(id) && !reported.contains(notice)) {
        requests.addAll(List.of(send(notice, true), send(notice, false)));
      }
    }
    return requests;
  }

  /** Acknowledges a de-announcement (TS 23.289 7.3.2.12). No status begins: the session is gone. */
  UsageRequest acknowledge(DeliveryId id, String server) {
    return request(new ClientReport(new Status(Status.Kind.SUSPENDING, id, null), true, server));
  }

  /**
   * The reports due after an announcement packet, among them one that acknowledges it (TS 24.380
   * 10.3.6). With no call to name, F.2.3 leaves only the general purpose flag.
   *
   * @param server whom to tell if nothing has been reported on the id
   */
  List<UsageRequest> acknowledgePacket(DeliveryId id, boolean monitors, String server) {
    Status own = new Status(Status.Kind.GENERAL_PURPOSE, id, null);
    boolean wasReported = reported.contains(own);
    List<UsageRequest> requests = new ArrayList<>(due(own::equals));
    Optional<Status> call =
        reported.toList().stream().filter(s -> s.kind() == Status.Kind.LISTENING).findFirst();
    if (wasReported != reported.contains(own) || state.statuses().contains(own)) {
      return List.copyOf(requests);
    } else if (monitors && state.announcements.get(id) == null) {
      // No status begins, since no cancellation of this id will come to end it.
      requests.add(request(new ClientReport(own, true, server)));
    } else if (call.isPresent()) {
      // Not-listening would end every call (14.3.3.2 note 2), so a call's report is repeated.
      requests.add(send(call.get(), true));
    } else {
      requests.add(send(new ClientReport(own, false, server)));
    }
    return List.copyOf(requests);
  }

  /**
   * Reports the end of a cancelled session that still waits for a conversation to end. The server
   * may have taken the session's acknowledgement for a notice, which only this end clears.
   */
  List<UsageRequest> endCancelled(DeliveryId id) {
    Status listening = new Status(Status.Kind.GENERAL_PURPOSE, id, null);
    return reported.contains(listening) ? List.of(send(listening, false)) : List.of();
  }

  /**
   * A failed report may or may not have arrived, so repeat every end, and every beginning that
   * still holds.
   */
  List<UsageRequest> repeat(List<ClientReport> failed) {
    Set<Status> begun = new HashSet<>();
    Set<Status> revoked = new LinkedHashSet<>();
    List<UsageRequest> requests = new ArrayList<>();
    for (ClientReport report : new LinkedHashSet<>(failed)) {
      Status status = report.status();
      boolean notice = status.kind() == Status.Kind.SUSPENDING;
      if (report.holds()
          && notice
          && status.id() instanceof MbsSessionId
          && state.announcements.get(status.id()) == null) {
        requests.add(request(report));
      } else if (report.holds()) {
        begun.add(status);
      } else if (notice) {
        revoked.add(status);
      } else {
        requests.add(send(report));
      }
    }
    requests.addAll(due(begun::contains));
    for (Status status : revoked) {
      if (!reported.contains(status) && !isWanted(status)) {
        switchedOff.add(status.id());
      } else if (!reported.contains(status)) {
        // A revocation must follow its suspension notice, so repeat a failed notice first.
        requests.addAll(
            begun.contains(status)
                ? List.of(send(status, true), send(status, false))
                : List.of(send(status, false)));
      }
    }
    return List.copyOf(requests);
  }

  List<UsageRequest> afresh() {
    List<UsageRequest> requests =
        new ArrayList<>(Lists.map(List.copyOf(ended.values()), this::send));
    Set<BodyType> swept = new HashSet<>();
    for (StoredAnnouncement stored : state.announcements.all()) {
      DeliveryId id = stored.delivery().id();
      // Older ends are forgotten, but this report ends every call in the system (14.3.3.2 note 2).
      if (overflowed && swept.add(id.system())) {
        requests.add(
            send(
                new ClientReport(
                    new Status(Status.Kind.GENERAL_PURPOSE, id, null), false, stored.server())));
      }
    }
    requests.addAll(due(status -> true));
    return List.copyOf(requests);
  }

  private boolean mayTakeBack(Status status, Set<Status> holding) {
    if (status.kind() == Status.Kind.SUSPENDING) {
      return reported.contains(status)
          && isWanted(status)
          && holding.stream()
              .anyMatch(other -> other.isListening() && other.id().equals(status.id()));
    }
    // Condition 2 c of not-listening and of leaving: a cancellation waits for the conversation to
    // end.
    return status.session().isPresent()
        || state.announcements.get(status.id()) != null
        || state.calls.mapped().isEmpty()
        || reported.toList().size() >= mostWhileWaiting;
  }

  private boolean isWanted(Status status) {
    StoredAnnouncement stored = state.announcements.get(status.id());
    return stored != null
        && switch (status.kind()) {
          case GENERAL_PURPOSE, LISTENING -> true;
          case JOINED ->
              stored.delivery() instanceof MbsSession session && session.reportJoin().orElse(true);
          case SUSPENDING -> stored.wantsNotices() && reported.isListeningOn(status.id());
        };
  }

  private UsageRequest send(Status status, boolean holds) {
    return send(new ClientReport(status, holds, requireNonNull(servers.get(status.id()))));
  }

  private UsageRequest send(ClientReport report) {
    UsageRequest request = request(report);
    reported.apply(ReportEffects.of(request.usage()), status -> true);
    ended.remove(report.status());
    if (!report.holds() && report.status().kind() != Status.Kind.SUSPENDING) {
      ended.put(report.status(), report);
    }
    if (ended.size() > MOST_ENDED) {
      ended.remove(ended.keySet().iterator().next());
      overflowed = true;
    }
    return request;
  }

  private UsageRequest request(ClientReport report) {
    return request(report.toBody(state).withService(service), report.server());
  }

  private UsageRequest request(UsageBody body, String server) {
    return UsageRequest.builder(body, Parties.of(server, publicIdentity, mcpttId)).build();
  }

  boolean isAsBuilt(UsageRequest report) {
    try {
      return report.equals(request(report.usage(), report.requestUri()));
    } catch (IllegalStateException | RefusedException hostsOwnBody) {
      return false;
    }
  }

  void save(Map<String, Object> to) {
    to.put(
        "reported",
        Lists.map(
            reported.toList(),
            status -> SnapshotWriter.status(status, "server", servers.get(status.id()))));
    to.put("olderEnded", overflowed);
    if (!switchedOff.isEmpty()) {
      to.put("switchedOff", Lists.map(List.copyOf(switchedOff), SnapshotWriter::name));
    }
    to.put(
        "ended",
        Lists.map(
            List.copyOf(ended.values()),
            report -> SnapshotWriter.status(report.status(), "server", report.server())));
  }

  void restore(SnapshotReader from) {
    for (SnapshotReader saved : from.objects("reported")) {
      reported.add(saved.status());
      servers.put(saved.status().id(), saved.uri("server"));
    }
    overflowed = from.flag("olderEnded");
    switchedOff.addAll(from.has("switchedOff") ? from.ids("switchedOff") : List.of());
    from.objects("ended")
        .forEach(
            saved ->
                ended.put(
                    saved.status(), new ClientReport(saved.status(), false, saved.uri("server"))));
  }
}
