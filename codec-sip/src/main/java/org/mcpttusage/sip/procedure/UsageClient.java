package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.finding.Clauses;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.message.HeaderRules;
import org.mcpttusage.sip.internal.text.SipSyntax;
import org.mcpttusage.subchannel.SubchannelCodec;

/**
 * One MCPTT client's side of clauses 14.3 and 14B.3. Each event returns the reports now due, in the
 * order to send them. Bearers are reported in MBMS bodies and sessions in MBS bodies, one id in
 * each, so that no report has a schema conflict. Not thread-safe.
 *
 * <p>A bearer is named by a {@link Tmgi} and a session by an {@link MbsSessionId}, even where their
 * octets are the same: the halves of a coexistence announcement are received apart.
 *
 * <p>Send the reports one at a time, each after the final response to the last (RFC 3428 8), and
 * tell {@link #reportsFailed} of those that fail.
 *
 * <p>An event that would take a kind of entry past {@link Limit#USER_ENTRIES} throws
 * IllegalStateException and changes nothing.
 */
public final class UsageClient {
  private record Outcome(
      List<StoredAnnouncement> stored,
      List<StoredAnnouncement> discarded,
      List<UsageRequest> reports,
      Optional<String> ignoredBecause)
      implements ClientOutcome {}

  private final ClientState state;
  private final ClientReporter reporter;
  private final ClientMusikStore musiks;
  private final String publicIdentity;
  private final String mcpttId;
  private final Service service;

  private UsageClient(
      Service service, String publicIdentity, String mcpttId, RadioAccess access, Limits limits) {
    this.service = requireNonNull(service);
    this.publicIdentity = SipSyntax.uri(publicIdentity, "the public user identity");
    this.mcpttId = SipSyntax.uri(mcpttId, "the MCPTT ID");
    this.state = new ClientState(requireNonNull(access), limits);
    this.reporter = new ClientReporter(service, this.publicIdentity, this.mcpttId, state, limits);
    this.musiks = new ClientMusikStore(limits);
  }

  /** A client that has heard no announcement and is in no service area. */
  public static UsageClient of(String publicIdentity, String mcpttId, RadioAccess access) {
    return of(publicIdentity, mcpttId, access, Limits.standard());
  }

  /** The same, within other limits. */
  public static UsageClient of(
      String publicIdentity, String mcpttId, RadioAccess access, Limits limits) {
    return of(Service.MCPTT, publicIdentity, mcpttId, access, limits);
  }

  /** A client of this service, which ignores the others' messages. It takes the user's ID in it. */
  public static UsageClient of(
      Service service, String publicIdentity, String userId, RadioAccess access, Limits limits) {
    return new UsageClient(service, publicIdentity, userId, access, limits);
  }

  /**
   * The client that gave this snapshot, as it then was.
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
    return Snapshot.fromMap(tree);
  }

  /**
   * Stores, replaces or discards the message's announcements, and takes its MuSiK download: all, or
   * none. Check a MIKEY message before this call. A server that announces an id again may have lost
   * its state, so all that holds of that id is reported again.
   */
  public ClientOutcome receive(UsageMessage message) {
    String server =
        message.assertedIdentities().stream()
            .filter(SipSyntax::isUri)
            .min(Comparator.comparing(uri -> uri.startsWith("tel:")))
            .orElse("");
    List<UsageBody> bodies =
        message.bodies().stream().flatMap(body -> body.value().stream()).collect(Lists.toList());
    List<StoredAnnouncement> entries =
        bodies.stream()
            .flatMap(body -> StoredAnnouncement.in(body, message.sdp(), server).stream())
            .collect(Lists.toList());
    String problem = problemWith(message, bodies, entries);
    if (problem != null) {
      return new Outcome(List.of(), List.of(), List.of(), Optional.of(problem));
    }
    bodies.forEach(body -> musiks.apply(body, message.mikey()));
    List<StoredAnnouncement> stored = new ArrayList<>();
    List<StoredAnnouncement> discarded = new ArrayList<>();
    List<UsageRequest> reports = new ArrayList<>();
    for (StoredAnnouncement entry : entries) {
      Delivery delivery = entry.delivery();
      StoredAnnouncement before = state.announce(entry);
      if (!delivery.isCancellation()) {
        stored.add(entry);
      } else if (before != null) {
        discarded.add(before);
      }
      if (delivery.isCancellation()
          && delivery instanceof MbsSession
          && delivery.reportSuspension().orElse(false)) {
        reports.add(reporter.acknowledge(delivery.id(), server));
      }
    }
    Set<DeliveryId> announced =
        stored.stream().flatMap(StoredAnnouncement::ids).collect(Collectors.toSet());
    reports.addAll(reporter.due(status -> announced.contains(status.id())));
    return new Outcome(
        List.copyOf(stored), List.copyOf(discarded), List.copyOf(reports), Optional.empty());
  }

  private @Nullable String problemWith(
      UsageMessage message, List<UsageBody> bodies, List<StoredAnnouncement> entries) {
    if (bodies.size() < message.bodies().size()) {
      return "a usage body is unreadable";
    } else if (bodies.stream().anyMatch(body -> body.service() != service)) {
      return "a usage body is of another service than " + service.title();
    } else if (entries.isEmpty() && bodies.stream().noneMatch(ClientMusikStore::isIn)) {
      return "it has no announcement or MuSiK download";
    } else if (!HeaderRules.namesService(message.headers("P-Asserted-Service"), service)) {
      return "P-Asserted-Service does not name "
          + service.title()
          + Clauses.within(" (14.3.2)", service);
    } else if (!Uris.same(message.mcpttId().orElse(mcpttId), mcpttId)) {
      return "it is meant for the "
          + service.title()
          + " ID "
          + SafeText.quote(message.mcpttId().orElseThrow());
    } else if (entries.stream().anyMatch(entry -> entry.server().isEmpty())) {
      return "it has no P-Asserted-Identity to report to";
    } else if (!state.announcements.hasRoomFor(entries)) {
      return "it would pass the limit on stored announcements";
    }
    return musiks.hasRoomFor(bodies) ? null : "it would pass the limit on groups with a key";
  }

  /**
   * These reports got an error or no response, or were given up unsent. Returns what is due in
   * their place, which leaves out what has become untrue. Call it when ready to try again, with the
   * failed report and all that were waiting behind it.
   */
  public List<UsageRequest> reportsFailed(List<UsageRequest> reports) {
    return reporter.repeat(Lists.map(reports, ClientReport::of));
  }

  /**
   * For when it is unknown what the server has heard: reports the latest 64 ends of a listening or
   * join again, and then all that holds. If there were more, it also ends all calls first.
   */
  public List<UsageRequest> reportAfresh() {
    return reporter.afresh();
  }

  /** The client has entered an MBMS service area. */
  public List<UsageRequest> enteredArea(ServiceArea area) {
    return after(() -> state.enter(area));
  }

  /** The client has entered an MBS service area. */
  public List<UsageRequest> enteredArea(MbsServiceArea area) {
    return after(() -> state.enter(area));
  }

  /** The client has left an MBMS service area. */
  public List<UsageRequest> leftArea(ServiceArea area) {
    return after(() -> state.leave(area));
  }

  /** The client has left an MBS service area. */
  public List<UsageRequest> leftArea(MbsServiceArea area) {
    return after(() -> state.leave(area));
  }

  /**
   * The client has gone straight from one MBMS service area to another, so that a bearer of both is
   * heard without a break.
   */
  public List<UsageRequest> changedArea(ServiceArea from, ServiceArea to) {
    return after(() -> state.move(from, to));
  }

  /** The same for MBS service areas. */
  public List<UsageRequest> changedArea(MbsServiceArea from, MbsServiceArea to) {
    return after(() -> state.move(from, to));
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
    boolean news = state.calls.setUnicast(sessionUri, requireNonNull(unicast));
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
    return after(() -> state.radioGood(id));
  }

  /** The radio conditions of a bearer or session are bad. */
  public List<UsageRequest> radioBad(DeliveryId id) {
    return after(() -> state.lose(id));
  }

  /**
   * The client takes part in a group session, so that mapping it to a bearer concerns the client.
   */
  public List<UsageRequest> sessionStarted(String sessionUri) {
    return after(() -> state.calls.start(sessionUri, null));
  }

  /** The same, with the group by which {@link #receivePacket} knows the session. */
  public List<UsageRequest> sessionStarted(String sessionUri, String groupUri) {
    return after(() -> state.calls.start(sessionUri, SipSyntax.uri(groupUri, "the group")));
  }

  /**
   * Acts on each subchannel control packet of a datagram (TS 24.380 10.3). Bad input is ignored,
   * with the reason.
   *
   * @param carrier the bearer or MBS session that it came on, whose SDP its line numbers count in
   * @param datagram the UDP payload, after the host has undone SRTCP
   */
  public List<PacketOutcome> receivePacket(DeliveryId carrier, byte[] datagram) {
    ClientPacketHandler packets = new ClientPacketHandler(service, state, reporter);
    requireNonNull(carrier);
    return List.copyOf(
        Lists.map(
            SubchannelCodec.standard().decode(datagram), packet -> packets.apply(carrier, packet)));
  }

  /** The client no longer takes part in a group session. */
  public List<UsageRequest> sessionEnded(String sessionUri) {
    return after(() -> state.calls.end(sessionUri));
  }

  /**
   * Map Group To Bearer or Map Group To Session Stream has arrived for a group session, for a host
   * that reads the packets itself.
   */
  public List<UsageRequest> groupMapped(DeliveryId id, String sessionUri) {
    return after(() -> state.map(id, sessionUri));
  }

  /** Unmap Group To Bearer or Unmap Group From Session Stream has arrived. */
  public List<UsageRequest> groupUnmapped(DeliveryId id, String sessionUri) {
    return after(() -> state.calls.unmap(id::equals, sessionUri));
  }

  /** The bearer is about to be suspended, or the session deleted. The others share its channel. */
  public <I extends DeliveryId> List<UsageRequest> suspensionNoticed(I id, List<I> others) {

    return after(() -> state.notice(id, others));
  }

  /** The notice of suspension or deletion is revoked. */
  public List<UsageRequest> suspensionRevoked(DeliveryId id) {
    return after(() -> state.revoke(id));
  }

  /**
   * The client has moved between LTE and 5G (TS 23.289 7.3.3.9). It stops listening in the old
   * system, and listens in the new one wherever it is in the area and the radio is good.
   */
  public List<UsageRequest> switchedTo(RadioAccess access) {
    return after(() -> state.switchTo(requireNonNull(access)));
  }

  /** The announcements in force. */
  public List<StoredAnnouncement> announcements() {
    return state.announcements.all();
  }

  /**
   * The MIKEY message with the group's signalling key (14.3.4): its explicit one, or else the
   * default. Empty if its floor control is unprotected.
   */
  public Optional<byte[]> musikOf(String groupUri) {
    return musiks.of(groupUri);
  }

  /** What the client has reported and not taken back. */
  public List<Status> reported() {
    return reporter.reported();
  }

  private List<UsageRequest> after(Runnable event) {
    event.run();
    return reporter.due(status -> false);
  }
}
