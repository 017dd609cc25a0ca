package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Lists;
import org.mcpttusage.core.internal.Terms;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;

/** Turns the gap between what holds at a client and what it has reported into requests. */
final class Reporter {
  private final String publicIdentity;
  private final String mcpttId;
  private final Reception reception;
  // Bounded by what the reception can hold.
  private final ReportedState reported = new ReportedState(Integer.MAX_VALUE);
  // Outlives a cancellation for as long as a report on the id is owed.
  private final Map<DeliveryId, String> servers = new HashMap<>();

  Reporter(String publicIdentity, String mcpttId, Reception reception) {
    this.publicIdentity = publicIdentity;
    this.mcpttId = mcpttId;
    this.reception = reception;
  }

  List<Status> reported() {
    return reported.toList();
  }

  /**
   * The reports due. A server that announces an id again may have lost its state, so all that holds
   * of that id is repeated.
   */
  List<UsageRequest> due(Set<DeliveryId> justAnnounced) {
    reception
        .announcements
        .all()
        .forEach(stored -> servers.put(stored.delivery().id(), stored.server()));
    Set<Status> holding = reception.statuses();
    List<UsageRequest> requests = new ArrayList<>();
    // A session's end is reported by name before the report that would end it implicitly.
    Comparator<Status> order =
        Comparator.comparing((Status s) -> s.kind() == Status.Kind.JOINED)
            .thenComparing(s -> s.session().isEmpty());
    for (Status status : reported.toList().stream().sorted(order).toList()) {
      if (!holding.contains(status) && mayTakeBack(status, holding)) {
        requests.add(send(status, false));
      }
    }
    // This also restores whatever leaving a general purpose subchannel has ended (14.3.3.2 note 2).
    for (Status status : holding) {
      boolean again = justAnnounced.contains(status.id());
      if ((again || !reported.contains(status)) && isWanted(status)) {
        requests.add(send(status, true));
      }
    }
    Set<DeliveryId> owed = reported.toList().stream().map(Status::id).collect(Collectors.toSet());
    servers.keySet().retainAll(owed);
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
        || reception.announcements.get(status.id()) != null
        || !reception.isInConversation();
  }

  private boolean isWanted(Status status) {
    StoredAnnouncement stored = reception.announcements.get(status.id());
    return stored != null
        && switch (status.kind()) {
          case GENERAL_PURPOSE, LISTENING -> true;
          case JOINED ->
              stored.delivery() instanceof MbsSession session && session.reportJoin().orElse(true);
          case SUSPENDING ->
              stored.delivery().reportSuspension().orElse(true)
                  && reported.isListeningOn(status.id());
        };
  }

  private UsageRequest send(Status status, boolean holds) {
    List<String> session = status.session().stream().toList();
    UsageBody body =
        switch (status.kind()) {
          case GENERAL_PURPOSE, LISTENING -> listening(status.id(), session, holds);
          case JOINED ->
              MbsUsage.reporting(
                  JoinReport.of(
                          holds ? JoinStatus.JOIN : JoinStatus.LEAVE,
                          List.of((MbsSessionId) status.id()))
                      .withSessions(session));
          case SUSPENDING ->
              status.id() instanceof Tmgi tmgi
                  ? MbmsUsage.reporting(suspension(tmgi, Tmgi.class, holds))
                  : MbsUsage.reporting(
                      suspension((MbsSessionId) status.id(), MbsSessionId.class, holds));
        };
    UsageRequest request =
        UsageRequest.builder(
                body, Parties.of(requireNonNull(servers.get(status.id())), publicIdentity, mcpttId))
            .build();
    reported.apply(body);
    return request;
  }

  private static UsageBody listening(DeliveryId id, List<String> session, boolean holds) {
    ListeningStatus status = holds ? ListeningStatus.LISTENING : ListeningStatus.NOT_LISTENING;
    Boolean general = session.isEmpty() ? holds : null;
    return id instanceof Tmgi tmgi
        ? MbmsUsage.reporting(
            ListeningReport.mbms(status, List.of(tmgi))
                .sessions(session)
                .generalPurpose(general)
                .build())
        : MbsUsage.reporting(
            ListeningReport.mbs(
                    status, Terms.usualUnicastStatus(status, session), List.of((MbsSessionId) id))
                .sessions(session)
                .generalPurpose(general)
                .build());
  }

  private <I extends DeliveryId> SuspensionReport<I> suspension(
      I id, Class<I> kind, boolean holds) {
    return SuspensionReport.of(
            holds ? SuspensionStatus.SUSPENDING : SuspensionStatus.NOT_SUSPENDING, List.of(id))
        .withOtherIds(
            Lists.map(
                requireNonNullElse(reception.noticeFor(id), List.<DeliveryId>of()), kind::cast));
  }
}
