package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;

/**
 * All that the participating function holds for one client of a user (clauses 14.2.2 and 14B.2.2):
 * at most {@link Limit#USER_ENTRIES} announcements and as many statuses. Thread-safe. A call that
 * throws changes nothing, and once the server has forgotten the client, no call does.
 */
public final class ServedUser {
  /** What follows from a client's restart. */
  public interface Restart {
    /** The statuses that no longer hold, for the media plane. */
    List<Status> ended();

    /**
     * Each cancellation that may not have arrived, and then all that is in force, to be sent in
     * this order. MuSiK downloads are the host's to repeat.
     */
    List<UsageRequest> announcements();
  }

  private record Restarted(List<Status> ended, List<UsageRequest> announcements)
      implements Restart {}

  private final ServerAnnouncements announced;
  private final AnnouncementStore announcements;
  private final Service service;
  private final ServerListenerIndex listenerIndex;
  private final Limits limits;
  private final ServerClientState clientState;
  private volatile Parties parties;
  private Dialect dialect = Dialect.CURRENT;
  private String plannedSdp = "";
  private long sdpVersion = 1;
  private long restarts;

  private boolean forgotten;

  /** Whether it stands for the user under any identity, as {@link UsageServer#serve} makes it. */
  volatile boolean anyIdentity;

  ServedUser(Service service, Parties parties, ServerListenerIndex listenerIndex, Limits limits) {
    this.service = service;
    this.parties = parties;
    this.listenerIndex = listenerIndex;
    this.limits = limits;
    this.announced = new ServerAnnouncements(limits);
    this.announcements = announced.inForce;
    this.clientState = new ServerClientState(limits);
  }

  synchronized void address(Parties newParties) {
    parties = newParties;
  }

  /** The user's MCPTT ID. */
  public String mcpttId() {
    return parties.mcpttId();
  }

  /** The client's public user identity, where requests go. */
  public String publicIdentity() {
    return parties.user();
  }

  /** Writes this user's MBMS bodies in another dialect from now on. Only MCPTT has others. */
  public synchronized void useDialect(Dialect dialect) {
    requireNonNull(dialect, "dialect");
    this.dialect = forgotten ? this.dialect : dialect;
  }

  /**
   * The request that announces the body's bearers or sessions (14.2.2.2), or updates those already
   * in force (14.2.2.3). Announcements that the body leaves out stay in force. The SDP's version is
   * set here, and rises with each change.
   *
   * @throws RefusedException if the body has an error or no announcement, an update changes what
   *     {@link Code#UPDATE_CHANGED} names, the user would have too many announcements, or the
   *     client is forgotten
   */
  public synchronized UsageRequest announce(UsageBody body, MediaPlan media) {
    MediaPlan plan =
        isCarriedElsewhere(body, requireNonNull(media, "media")) ? media.carriedBy() : media;
    UsageRequest request = planned(body, plan.withVersion(sdpVersion));
    boolean changed = !plannedSdp.isEmpty() && !request.sdp().orElse(plannedSdp).equals(plannedSdp);
    request = record(changed ? planned(body, plan.withVersion(sdpVersion + 1)) : request);
    sdpVersion += changed ? 1 : 0;
    plannedSdp = request.sdp().orElse(plannedSdp);
    return request;
  }

  /** The SDP replaces the client's earlier one, so it keeps the line that a GPMS in force names. */
  private UsageRequest planned(UsageBody body, MediaPlan plan) {
    UsageRequest request = announcing(body).media(plan).build();
    return announcements
        .movedBy(request.sdp())
        .filter(
            unused -> request.usage().deliveries().stream().allMatch(one -> one.gpms().isEmpty()))
        .flatMap(carrier -> requests().of(carrier.toBody()).media(plan).build().sdp())
        .map(sdp -> announcing(body).sdp(sdp).build())
        .orElse(request);
  }

  /** Whether the body only adds to a carrier of the plan that is already in force. */
  private boolean isCarriedElsewhere(UsageBody body, MediaPlan media) {
    return body.deliveries().stream().noneMatch(one -> media.isCarriedBy(one.id()))
        && announcements.all().stream().anyMatch(one -> media.isCarriedBy(one.delivery().id()));
  }

  /** The same, with the host's own SDP, which the body's GPMS must fit. */
  public synchronized UsageRequest announce(UsageBody body, String sdp) {
    requireNonNull(sdp, "sdp");
    return record(announcing(requireNonNull(body, "body")).sdp(sdp).build());
  }

  private UsageRequest.Builder announcing(UsageBody body) {
    if (forgotten) {
      throw new RefusedException(
          SafeText.quote(publicIdentity()) + " has been forgotten; serve it again", List.of());
    } else if (body.service() != service) {
      throw new RefusedException(
          "expected a body of " + service.title() + ", found one of " + body.service().title(),
          List.of());
    }
    return requests().of(body);
  }

  /**
   * The request that cancels a bearer or session (14.2.2.4). The halves of a coexistence
   * announcement are cancelled one by one. The client's statuses stay until it reports their end,
   * but it is at once none of {@link UsageServer#listeners}.
   *
   * @throws RefusedException if the id is not in force
   */
  public synchronized UsageRequest cancel(DeliveryId id) {
    return record(requests().cancel(inForce(announcements.meant(requireNonNull(id, "id")))));
  }

  /**
   * The same as {@link #cancel}, but also for a bearer that is not in force here, as when a client
   * reports on one that was announced before the server lost its state.
   */
  public synchronized UsageRequest forceCancel(Tmgi id) {
    return announcements.get(requireNonNull(id, "id")) != null
        ? cancel(id)
        : requests()
            .cancel(
                Bearer.builder(id).buildCancellation(),
                BodyType.MBMS,
                Optional.of(plannedSdp).filter(sdp -> !sdp.isEmpty()));
  }

  /** The same for an MBS session, whose cancellation must state its mode. */
  public synchronized UsageRequest forceCancel(MbsSessionId id, SessionMode mode) {
    return announcements.get(requireNonNull(id, "id")) != null
        ? cancel(id)
        : requests().cancel(id, mode);
  }

  /**
   * The same as {@link #cancel}, but asks for an acknowledgement (TS 23.289 7.3.2.11), which comes
   * as {@link Suspension.Stage#ACKNOWLEDGED}.
   */
  public synchronized UsageRequest deannounce(MbsSessionId id) {
    UsageRequest request =
        record(requests().deannounce((MbsSession) inForce(requireNonNull(id, "id")).delivery()));
    change(() -> clientState.await(id));
    queued(request);
    return request;
  }

  private StoredAnnouncement inForce(DeliveryId id) {
    StoredAnnouncement stored = announcements.get(id);
    if (stored == null) {
      throw new RefusedException(
          (id instanceof Tmgi ? "the bearer " : "the MBS session ")
              + id
              + " is not announced to "
              + parties.mcpttId(),
          List.of());
    }
    return stored;
  }

  /**
   * The download of a signalling key for these groups (14.2.2.5). Keep their floor control on
   * unicast until it gets 200.
   *
   * @param mikey the MIKEY message; null if their floor control is not to be protected
   * @throws RefusedException if there is no group
   */
  public synchronized UsageRequest explicitMusik(
      BodyType type, List<String> groups, byte @Nullable [] mikey) {
    return requests()
        .download(
            requireNonNull(type, "type"),
            body -> body.explicitMusik(MusikDownload.of(groups)),
            mikey);
  }

  /** The same for every group that has no explicit key. The groups named, if any, lose theirs. */
  public synchronized UsageRequest defaultMusik(
      BodyType type, List<String> groups, byte @Nullable [] mikey) {
    return requests()
        .download(
            requireNonNull(type, "type"),
            body -> body.defaultMusik(MusikDownload.of(groups)),
            mikey);
  }

  /**
   * The client has restarted, or what it last reported is in doubt, as after restoring an old
   * snapshot. Its statuses end, and the announcements make it report those that hold. For a
   * forgotten client, the result is empty.
   */
  public synchronized Restart restarted() {
    if (forgotten) {
      return new Restarted(List.of(), List.of());
    }
    restarts++;
    List<UsageRequest> again = Lists.map(announced.toRepeat(), requests()::repeat);
    Restart restart = new Restarted(clientState.told(), again);
    change(clientState::restart);
    return restart;
  }

  /**
   * All its state, for {@link UsageServer#restore}. Nothing changes it once it is forgotten, so
   * take it then to move a user.
   */
  public synchronized Snapshot snapshot() {
    Map<String, Object> tree =
        Snapshot.start(Snapshot.Role.SERVER, service, parties.user(), parties.mcpttId());
    tree.putAll(
        SnapshotWriter.object(
            "anyIdentity",
            anyIdentity,
            "dialect",
            dialect,
            "plannedSdp",
            plannedSdp,
            "sdpVersion",
            sdpVersion));
    announced.save(tree);
    clientState.save(tree);
    return Snapshot.fromMap(tree);
  }

  synchronized void restore(SnapshotReader from) {
    if (from.service() != service) {
      throw from.wrong("service", "must be " + service.id());
    }
    anyIdentity = from.flag("anyIdentity");
    dialect = from.constant("dialect", Dialect.class);
    plannedSdp = from.text("plannedSdp");
    sdpVersion = from.number("sdpVersion", Long.MAX_VALUE / 2);
    announced.restore(from, service);
    clientState.restore(from, announcements);

    from.finish();
  }

  /** Enters a restored state into the index. */
  synchronized void enrol() {
    listenerIndex.move(this, Set.of(), keys());
  }

  /** Refuses all further reports, and gives the statuses that end. */
  synchronized List<Status> forget() {
    listenerIndex.move(this, keys(), Set.of());
    forgotten = true;
    return clientState.told();
  }

  synchronized boolean isForgotten() {
    return forgotten;
  }

  synchronized long restarts() {
    return restarts;
  }

  /** A request is on its way. */
  synchronized void queued(UsageRequest request) {
    if (!forgotten) {
      announced.sent(request);
    }
  }

  /** The client has answered a request, behind which these deliveries are on their way. */
  synchronized void settled(UsageRequest request, boolean accepted, List<Delivery> later) {
    change(
        () -> {
          announced.settled(request, accepted, later);
          clientState.follow(announcements);
        });
  }

  /** The id that is in force under these octets, whichever type of id the host has named. */
  synchronized DeliveryId meant(DeliveryId id) {
    return announcements.meant(id);
  }

  /** Ends the listening to a call that the client has not taken back, and says whether it held. */
  synchronized boolean endListening(String sessionUri, DeliveryId id) {
    Status status = new Status(Status.Kind.LISTENING, meant(id), sessionUri);
    boolean held = !forgotten && clientState.statuses().contains(status);
    change(() -> clientState.end(status));
    return held;
  }

  /** Makes a change and keeps the index in step, unless the client is forgotten. */
  private void change(Runnable change) {
    if (!forgotten) {
      Set<ServerListenerIndex.Key> before = keys();
      change.run();
      listenerIndex.move(this, before, keys());
    }
  }

  private Set<ServerListenerIndex.Key> keys() {
    return ServerListenerIndex.keysOf(clientState);
  }

  /** The announcements in force. */
  public synchronized List<StoredAnnouncement> announcements() {
    return announcements.all();
  }

  /** What the client has reported and not taken back. */
  public synchronized List<Status> statuses() {
    return clientState.statuses();
  }

  private ServerRequests requests() {
    return new ServerRequests(service, parties, dialect, limits);
  }

  private UsageRequest record(UsageRequest request) {
    change(
        () -> {
          announced.apply(request);
          clientState.follow(announcements);
        });
    return request;
  }

  /** Null if it has been forgotten meanwhile. */
  synchronized @Nullable ServerOutcome apply(UsageMessage message) {
    List<ServerOutcome> outcome = new ArrayList<>(1);
    change(() -> outcome.add(clientState.apply(message, announcements, parties)));
    outcome.forEach(one -> announced.acknowledged(one.suspensions()));
    return outcome.isEmpty() ? null : outcome.get(0);
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "ServedUser", "publicIdentity mcpttId", List.of(publicIdentity(), mcpttId()));
  }
}
