package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Fault;
import org.mcpttusage.core.internal.Optionals;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.AnnouncementStore;
import org.mcpttusage.sip.internal.FixedParts;

/**
 * All that the participating function holds for one user (clauses 14.2.2 and 14B.2.2): at most
 * {@link Limit#USER_ENTRIES} announcements and as many statuses. Thread-safe. A call that throws
 * changes nothing.
 */
public final class ServedUser {
  private final AnnouncementStore<StoredAnnouncement> announcements;
  private ReportedState reported;
  private Parties parties;
  private Dialect dialect = Dialect.CURRENT;

  ServedUser(Parties parties, Limits limits) {
    this.parties = parties;
    this.announcements = new AnnouncementStore<>(limits);
    this.reported = new ReportedState(limits.get(Limit.USER_ENTRIES));
  }

  synchronized void address(Parties newParties) {
    parties = newParties;
  }

  synchronized String mcpttId() {
    return parties.mcpttId();
  }

  /** Writes this user's MBMS bodies in another dialect from now on. */
  public synchronized void useDialect(Dialect dialect) {
    this.dialect = requireNonNull(dialect);
  }

  /**
   * The request that announces the body's bearers or sessions (14.2.2.2), or updates those already
   * in force (14.2.2.3). Announcements that the body leaves out stay in force.
   *
   * @throws RefusedException if the body has an error or no announcement, an update changes what
   *     {@link Code#UPDATE_CHANGED} names, or the user would have too many announcements
   */
  public synchronized UsageRequest announce(UsageBody body, MediaPlan media) {
    return record(request(body).media(media).build());
  }

  /** The same, with the host's own SDP, which the body's GPMS must fit. */
  public synchronized UsageRequest announce(UsageBody body, String sdp) {
    return record(request(body).sdp(sdp).build());
  }

  /**
   * The request that cancels a bearer or session (14.2.2.4). The halves of a coexistence
   * announcement are cancelled one by one. The client's statuses stay until it reports their end.
   *
   * @throws RefusedException if the id is not in force
   */
  public synchronized UsageRequest cancel(DeliveryId id) {
    StoredAnnouncement stored = announcements.get(id);
    if (stored == null) {
      throw new RefusedException(
          (id instanceof Tmgi ? "the bearer " : "the MBS session ")
              + id
              + " is not announced to "
              + parties.mcpttId(),
          List.of());
    } else if (stored.delivery() instanceof MbsSession session) {
      return record(request(MbsUsage.cancelling(session.id(), session.mode())).build());
    }
    Bearer bearer = (Bearer) stored.delivery();
    // The early schema demands a QCI even here.
    Bearer cancellation =
        Bearer.builder(bearer.id())
            .qci(dialect == Dialect.CURRENT ? null : Optionals.boxed(bearer.qci()))
            .buildCancellation();
    UsageRequest.Builder request =
        request(
            stored.type() == BodyType.MBMS
                ? MbmsUsage.announcing(cancellation)
                : MbsUsage.announcing(MbsAnnouncement.of(cancellation)));
    stored.sdp().ifPresent(request::sdp); // Sent only to MCOP.
    return record(request.build());
  }

  /** The announcements in force. */
  public synchronized List<StoredAnnouncement> announcements() {
    return announcements.all();
  }

  /** What the client has reported and not taken back. */
  public synchronized List<Status> statuses() {
    return reported.toList();
  }

  private UsageRequest.Builder request(UsageBody body) {
    return UsageRequest.builder(body, parties)
        .dialect(body.type() == BodyType.MBMS ? dialect : Dialect.CURRENT);
  }

  private UsageRequest record(UsageRequest request) {
    List<? extends Delivery> deliveries = request.usage().deliveries();
    if (deliveries.isEmpty() || !announcements.hasRoomFor(deliveries)) {
      throw new RefusedException(
          deliveries.isEmpty()
              ? "the body has no announcement"
              : "the user would have too many announcements",
          List.of());
    }
    for (Delivery delivery : deliveries) {
      StoredAnnouncement before = announcements.get(delivery.id());
      Map<String, String> changes =
          before == null || delivery.isCancellation()
              ? Map.of()
              : FixedParts.of(before.delivery(), before.sdp())
                  .changesTo(FixedParts.of(delivery, request.sdp()), delivery.id());
      if (!changes.isEmpty()) {
        throw new RefusedException(
            "cancel it and announce it anew:",
            changes.values().stream()
                .<Finding>map(change -> Fault.unplaced(Code.UPDATE_CHANGED, change))
                .toList());
      }
    }
    deliveries.forEach(
        delivery ->
            announcements.apply(
                delivery,
                new StoredAnnouncement(
                    delivery, request.usage().type(), request.sdp(), parties.server())));
    return request;
  }

  synchronized ServerOutcome apply(List<UsageBody> bodies) {
    ReportedState before = reported;
    ReportedState after = before.copy();
    if (!bodies.stream().allMatch(after::apply)) {
      return Screening.refused(
          ServerOutcome.Verdict.OVER_LIMIT, "the reports name more than is kept for one user");
    }
    reported = after;
    return new Screening(
        ServerOutcome.Verdict.ACCEPTED,
        "accepted",
        Optional.of(parties.mcpttId()),
        after.toList().stream().filter(status -> !before.contains(status)).toList(),
        before.toList().stream().filter(status -> !after.contains(status)).toList());
  }
}
