package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Identifier;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.text.SipSyntax;
import org.mcpttusage.subchannel.SubchannelCodec;

/**
 * One MCPTT client's side of clauses 14.3 and 14B.3. Each event returns the reports now due, in the
 * order to send them. Bearers are reported in MBMS bodies and sessions in MBS bodies, one id in
 * each, so that no report has a schema conflict. Not thread-safe.
 *
 * <p>An id names whichever bearer or session is announced under its octets. Only where both are
 * does the type choose: a {@link Tmgi} the bearer, and an {@link MbsSessionId} the session.
 *
 * <p>Give the reports to a {@link SendQueue}, which sends them one at a time and mends losses.
 *
 * <p>An event that would take a kind of entry past {@link Limit#USER_ENTRIES} throws
 * IllegalStateException and changes nothing.
 */
public final class UsageClient {
  private final ClientState state;
  private final ClientReporter reporter;
  private final ClientMusikStore musiks;
  private final ClientMessageHandler messages;
  private final String publicIdentity;
  private final String mcpttId;
  private final Service service;

  private UsageClient(
      Service service, String publicIdentity, String mcpttId, RadioAccess access, Limits limits) {
    this.service = requireNonNull(service, "service");
    this.publicIdentity =
        SipSyntax.uri(requireNonNull(publicIdentity, "publicIdentity"), "the public user identity");
    this.mcpttId = SipSyntax.uri(mcpttId, "the MCPTT ID");
    this.state =
        new ClientState(requireNonNull(access, "access"), requireNonNull(limits, "limits"));
    this.reporter = new ClientReporter(service, this.publicIdentity, this.mcpttId, state, limits);
    this.musiks = new ClientMusikStore(limits);
    this.messages = new ClientMessageHandler(service, this.mcpttId, state, reporter, musiks);
  }

  /** A client that has heard no announcement and is in no service area. */
  public static UsageClient of(String publicIdentity, String mcpttId, RadioAccess access) {
    return of(publicIdentity, requireNonNull(mcpttId, "mcpttId"), access, Limits.standard());
  }

  /** The same, within other limits. */
  public static UsageClient of(
      String publicIdentity, String mcpttId, RadioAccess access, Limits limits) {
    return of(
        Service.MCPTT,
        publicIdentity,
        requireNonNull(mcpttId, "mcpttId"),
        access,
        requireNonNull(limits, "limits"));
  }

  /** A client of this service, which ignores the others' messages. It takes the user's ID in it. */
  public static UsageClient of(
      Service service, String publicIdentity, String userId, RadioAccess access, Limits limits) {
    return new UsageClient(
        service,
        publicIdentity,
        requireNonNull(userId, "userId"),
        requireNonNull(access, "access"),
        limits);
  }

  /**
   * The client that gave this snapshot, as it then was. Call {@link #reset} if time has passed.
   *
   * @throws IllegalArgumentException if it is not a client's, or is damaged
   */
  public static UsageClient restore(Snapshot snapshot) {
    return restore(snapshot, Limits.standard());
  }

  /** The same, within other limits. */
  public static UsageClient restore(Snapshot snapshot, Limits limits) {
    SnapshotReader saved = snapshot.open(Snapshot.Role.CLIENT, limits);
    UsageClient client =
        new UsageClient(
            saved.service(),
            saved.uri("publicIdentity"),
            saved.uri("mcpttId"),
            saved.constant("access", RadioAccess.class),
            limits);
    client.state.restore(saved, client.service);
    client.reporter.restore(saved);
    client.musiks.restore(saved);
    client.messages.restore(saved);
    saved.finish();
    return client;
  }

  /** All its state, with the MIKEY messages as they were received. */
  public Snapshot snapshot() {
    Map<String, Object> tree =
        Snapshot.start(Snapshot.Role.CLIENT, service, publicIdentity, mcpttId);
    state.save(tree);
    reporter.save(tree);
    musiks.save(tree);
    messages.save(tree);
    return Snapshot.fromMap(tree);
  }

  /**
   * Stores, replaces or discards the message's announcements, and takes its MuSiK download: all, or
   * none. Check a MIKEY message before this call. A server that announces an id again may have lost
   * its state, so all that holds of that id is reported again.
   */
  public ClientOutcome receive(UsageMessage message) {
    return messages.apply(message);
  }

  /**
   * From now on, obeys only messages in which one of these identities is asserted. Until then it
   * obeys any. A snapshot keeps the choice.
   */
  public void acceptOnlyFrom(Collection<String> serverIdentities) {
    messages.acceptOnlyFrom(requireNonNull(serverIdentities, "serverIdentities"));
  }

  /**
   * Forgets the areas, the radio conditions and the group sessions, as after restoring an old
   * snapshot, and reports the end of what rested on them. Announcements and keys stay.
   */
  public List<UsageRequest> reset() {
    return after(state::reset);
  }

  /**
   * These reports got an error or no response, or were given up unsent. Returns what is due in
   * their place, which leaves out what has become untrue. Call it when ready to try again, with the
   * failed report and all that were waiting behind it.
   */
  public List<UsageRequest> reportsFailed(List<UsageRequest> reports) {
    return reporter.repeat(Lists.map(requireNonNull(reports, "reports"), ClientReport::of));
  }

  /** Whether the request is a report of this client's that the host has not changed. */
  boolean isAsBuilt(UsageRequest request) {
    return reporter.isAsBuilt(request);
  }

  /**
   * For when it is unknown what the server has heard: reports the latest 64 ends of a listening or
   * join again, and then all that holds. If there were more, it also ends all calls first.
   */
  public List<UsageRequest> reportAfresh() {
    return reporter.afresh();
  }

  /**
   * The client is now in these service areas and no others: all that its cell lists, or none. A
   * bearer that covers it both before and after is heard without a break.
   *
   * @param areas each a {@link ServiceArea} or an {@link MbsServiceArea}
   */
  public List<UsageRequest> inAreas(Collection<? extends Identifier> areas) {
    requireNonNull(areas, "areas");
    return after(() -> state.move(state.areas(), areas));
  }

  /** As {@link #inAreas}, with one more MBMS service area. */
  public List<UsageRequest> enteredArea(ServiceArea area) {
    requireNonNull(area, "area");
    return after(() -> state.move(List.of(), List.of(area)));
  }

  /** The same for an MBS service area. */
  public List<UsageRequest> enteredArea(MbsServiceArea area) {
    requireNonNull(area, "area");
    return after(() -> state.move(List.of(), List.of(area)));
  }

  /**
   * As {@link #inAreas}, without this MBMS service area. If it was the last of a bearer, its calls
   * end.
   */
  public List<UsageRequest> leftArea(ServiceArea area) {
    return leave(requireNonNull(area, "area"));
  }

  /** The same for an MBS service area. */
  public List<UsageRequest> leftArea(MbsServiceArea area) {
    return leave(requireNonNull(area, "area"));
  }

  private List<UsageRequest> leave(Identifier area) {
    return after(() -> state.move(List.of(area), List.of()));
  }

  /** As {@link #inAreas}, with one MBMS service area in the place of another. */
  public List<UsageRequest> changedArea(ServiceArea from, ServiceArea to) {
    requireNonNull(from, "from");
    requireNonNull(to, "to");
    return after(() -> state.move(List.of(from), List.of(to)));
  }

  /** The same for MBS service areas. */
  public List<UsageRequest> changedArea(MbsServiceArea from, MbsServiceArea to) {
    requireNonNull(from, "from");
    requireNonNull(to, "to");
    return after(() -> state.move(List.of(from), List.of(to)));
  }

  /**
   * A bearer's reception quality, from 0 to 5, the best. A change is reported if the client
   * listens; the level lapses when the radio goes bad.
   */
  public List<UsageRequest> receptionQuality(Tmgi id, int level) {
    Optional<Status> carrier =
        state.setQuality(id, level)
            ? reporter.reported().stream()
                .filter(status -> status.isListening() && status.id().equals(id))
                .findFirst()
            : Optional.empty();
    return reporter.due(status -> carrier.equals(Optional.of(status)));
  }

  /**
   * Whether the client also hears a group session by unicast, which only MBS reports say. Until
   * this is called they say so unless it is heard by MBS.
   */
  public List<UsageRequest> unicastStatus(String sessionUri, ListeningStatus unicast) {
    boolean news =
        state.calls.setUnicast(
            requireNonNull(sessionUri, "sessionUri"), requireNonNull(unicast, "unicast"));
    return reporter.due(
        status ->
            news
                && status.id() instanceof MbsSessionId
                && status.equals(new Status(Status.Kind.LISTENING, status.id(), sessionUri)));
  }

  /**
   * The radio conditions of a bearer or session are good. Say so again after its cancellation, and
   * after coming back to its system.
   */
  public List<UsageRequest> radioGood(DeliveryId id) {
    return after(() -> state.radioGood(state.meant(id)));
  }

  /** The radio conditions of a bearer or session are bad. */
  public List<UsageRequest> radioBad(DeliveryId id) {
    requireNonNull(id, "id");
    return after(() -> state.lose(state.meant(id)));
  }

  /**
   * The client takes part in a group session, so that mapping it to a bearer concerns the client.
   */
  public List<UsageRequest> sessionStarted(String sessionUri) {
    requireNonNull(sessionUri, "sessionUri");
    return after(() -> state.calls.start(sessionUri, null));
  }

  /** The same, with the group by which {@link #receivePacket} knows the session. */
  public List<UsageRequest> sessionStarted(String sessionUri, String groupUri) {
    requireNonNull(groupUri, "groupUri");
    requireNonNull(sessionUri, "sessionUri");
    return after(() -> state.calls.start(sessionUri, SipSyntax.uri(groupUri, "the group")));
  }

  /**
   * Acts on each subchannel control packet of a datagram (TS 24.380 10.3). Bad input and another
   * service's packets are ignored, with the reason.
   *
   * @param carrier the bearer or MBS session that it came on, whose SDP its line numbers count in
   * @param datagram the UDP payload, after the host has undone SRTCP
   */
  public List<PacketOutcome> receivePacket(DeliveryId carrier, byte[] datagram) {
    ClientPacketHandler packets = new ClientPacketHandler(service, state, reporter);
    requireNonNull(carrier, "carrier");
    return List.copyOf(
        Lists.map(
            SubchannelCodec.standard().withServices(Set.of(service)).decode(datagram),
            packet -> packets.apply(state.meant(carrier), packet)));
  }

  /** The client no longer takes part in a group session. */
  public List<UsageRequest> sessionEnded(String sessionUri) {
    requireNonNull(sessionUri, "sessionUri");
    return after(() -> state.calls.end(sessionUri));
  }

  /**
   * Map Group To Bearer or Map Group To Session Stream has arrived for a group session, for a host
   * that reads the packets itself.
   */
  public List<UsageRequest> groupMapped(DeliveryId id, String sessionUri) {
    requireNonNull(sessionUri, "sessionUri");
    return after(() -> state.map(state.meant(id), sessionUri));
  }

  /** Unmap Group To Bearer or Unmap Group From Session Stream has arrived. */
  public List<UsageRequest> groupUnmapped(DeliveryId id, String sessionUri) {
    requireNonNull(id, "id");
    requireNonNull(sessionUri, "sessionUri");
    return after(() -> state.calls.unmap(state.meant(id)::equals, sessionUri));
  }

  /**
   * Ends each call for which no Map has come since this was last called, as its Unmap may have been
   * lost. Call it every few seconds, and pass on every repeated Map (TS 24.380 10.2.3.7).
   */
  public List<UsageRequest> expireMaps() {
    return after(state.calls::expire);
  }

  /** The bearer is about to be suspended, or the session deleted. The others share its channel. */
  public <I extends DeliveryId> List<UsageRequest> suspensionNoticed(I id, List<I> others) {
    return after(() -> state.notice(state.meant(id), requireNonNull(others, "others")));
  }

  /** The notice of suspension or deletion is revoked. */
  public List<UsageRequest> suspensionRevoked(DeliveryId id) {
    requireNonNull(id, "id");
    return after(() -> state.revoke(state.meant(id)));
  }

  /**
   * The client has moved between LTE and 5G (TS 23.289 7.3.3.9). It stops listening in the old
   * system, and listens in the new one wherever it is in the area and the radio is good.
   */
  public List<UsageRequest> switchedTo(RadioAccess access) {
    return after(() -> state.switchTo(requireNonNull(access, "access")));
  }

  /** The announcements in force. */
  public List<StoredAnnouncement> announcements() {
    return state.announcements.all();
  }

  /**
   * What the modem should tune to: the usable announcements of the client's system that cover one
   * of its areas. Each gives its {@link StoredAnnouncement#generalPurpose} subchannel.
   */
  public List<StoredAnnouncement> receivable() {
    return state.receivable();
  }

  /**
   * The MIKEY message with the group's signalling key (14.3.4): its explicit one, or else the
   * default. Empty if its floor control is unprotected.
   */
  public Optional<byte[]> musikOf(String groupUri) {
    return musiks.of(requireNonNull(groupUri, "groupUri"));
  }

  /** What the client has reported and not taken back. */
  public List<Status> reported() {
    return reporter.reported();
  }

  /** The system that the client is on. */
  public RadioAccess access() {
    return state.access();
  }

  /** The service areas that the client is in. */
  public List<Identifier> areas() {
    return state.areas();
  }

  /** The bearers and MBS sessions whose radio conditions are known to be good. */
  public List<DeliveryId> goodRadio() {
    return state.goodRadio();
  }

  /** The URIs of the group sessions that the client takes part in. */
  public List<String> sessions() {
    return state.calls.sessions();
  }

  private List<UsageRequest> after(Runnable event) {
    event.run();
    return reporter.due(status -> false);
  }
}
