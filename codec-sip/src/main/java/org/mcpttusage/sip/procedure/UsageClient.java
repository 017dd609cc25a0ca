package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.HeaderRules;
import org.mcpttusage.sip.internal.SipText;

/**
 * One MCPTT client's side of clauses 14.3 and 14B.3. Each event returns the reports now due, in the
 * order to send them. Bearers are reported in MBMS bodies and sessions in MBS bodies, one id in
 * each, so that no report has a schema conflict. Not thread-safe.
 *
 * <p>A bearer is named by a {@link Tmgi} and a session by an {@link MbsSessionId}, even where their
 * octets are the same: the halves of a coexistence announcement are received apart.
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

  private final Reception reception;
  private final Reporter reporter;

  private UsageClient(String publicIdentity, String mcpttId, RadioAccess access, Limits limits) {
    this.reception = new Reception(requireNonNull(access), limits);
    this.reporter =
        new Reporter(
            SipText.uri(publicIdentity, "the public user identity"),
            SipText.uri(mcpttId, "the MCPTT ID"),
            reception);
  }

  /** A client that has heard no announcement and is in no service area. */
  public static UsageClient of(String publicIdentity, String mcpttId, RadioAccess access) {
    return of(publicIdentity, mcpttId, access, Limits.standard());
  }

  /** The same, within other limits. */
  public static UsageClient of(
      String publicIdentity, String mcpttId, RadioAccess access, Limits limits) {
    return new UsageClient(publicIdentity, mcpttId, access, limits);
  }

  /** Stores, replaces or discards the message's announcements: all of them, or none. */
  public ClientOutcome receive(UsageMessage message) {
    String server =
        message.assertedIdentities().stream()
            .filter(SipText::isUri)
            .min(Comparator.comparing(uri -> uri.startsWith("tel:")))
            .orElse(null);
    List<UsageBody> bodies =
        message.bodies().stream().flatMap(body -> body.value().stream()).toList();
    List<Delivery> deliveries =
        bodies.stream().<Delivery>flatMap(body -> body.deliveries().stream()).toList();
    String problem =
        bodies.size() < message.bodies().size()
            ? "a usage body is unreadable"
            : deliveries.isEmpty()
                ? "it has no announcement"
                : !HeaderRules.namesService(message.headers("P-Asserted-Service"))
                    ? "P-Asserted-Service does not name MCPTT (14.3.2)"
                    : server == null
                        ? "it has no P-Asserted-Identity to report to"
                        : !reception.announcements.hasRoomFor(deliveries)
                            ? "it would pass the limit on stored announcements"
                            : null;
    if (problem != null || server == null) {
      return new Outcome(List.of(), List.of(), List.of(), Optional.ofNullable(problem));
    }
    List<StoredAnnouncement> stored = new ArrayList<>();
    List<StoredAnnouncement> discarded = new ArrayList<>();
    for (UsageBody body : bodies) {
      for (Delivery delivery : body.deliveries()) {
        StoredAnnouncement entry =
            new StoredAnnouncement(delivery, body.type(), message.sdp(), server);
        StoredAnnouncement before = reception.announce(entry);
        if (!delivery.isCancellation()) {
          stored.add(entry);
        } else if (before != null) {
          discarded.add(before);
        }
      }
    }
    Set<DeliveryId> announced =
        stored.stream().map(entry -> entry.delivery().id()).collect(Collectors.toSet());
    return new Outcome(
        List.copyOf(stored), List.copyOf(discarded), reporter.due(announced), Optional.empty());
  }

  /** The client has entered an MBMS service area. */
  public List<UsageRequest> enteredArea(ServiceArea area) {
    return after(() -> reception.enter(area));
  }

  /** The client has entered an MBS service area. */
  public List<UsageRequest> enteredArea(MbsServiceArea area) {
    return after(() -> reception.enter(area));
  }

  /** The client has left an MBMS service area. */
  public List<UsageRequest> leftArea(ServiceArea area) {
    return after(() -> reception.leave(area));
  }

  /** The client has left an MBS service area. */
  public List<UsageRequest> leftArea(MbsServiceArea area) {
    return after(() -> reception.leave(area));
  }

  /** The radio conditions of a bearer or session are good. Say so again after its cancellation. */
  public List<UsageRequest> radioGood(DeliveryId id) {
    return after(() -> reception.radioGood(id));
  }

  /** The radio conditions of a bearer or session are bad. */
  public List<UsageRequest> radioBad(DeliveryId id) {
    return after(() -> reception.lose(id));
  }

  /**
   * The client takes part in a group session, so that mapping it to a bearer concerns the client.
   */
  public List<UsageRequest> sessionStarted(String sessionUri) {
    return after(() -> reception.start(sessionUri));
  }

  /** The client no longer takes part in a group session. */
  public List<UsageRequest> sessionEnded(String sessionUri) {
    return after(() -> reception.end(sessionUri));
  }

  /**
   * Map Group To Bearer or Map Group To Session Stream has arrived for a group session (TS 24.380).
   */
  public List<UsageRequest> groupMapped(DeliveryId id, String sessionUri) {
    return after(() -> reception.map(id, sessionUri));
  }

  /** Unmap Group To Bearer or Unmap Group From Session Stream has arrived. */
  public List<UsageRequest> groupUnmapped(DeliveryId id, String sessionUri) {
    return after(() -> reception.unmap(id, sessionUri));
  }

  /** The bearer is about to be suspended, or the session deleted. The others share its channel. */
  public <I extends DeliveryId> List<UsageRequest> suspensionNoticed(I id, List<I> others) {
    if (others.stream().anyMatch(other -> other.getClass() != id.getClass())) {
      throw new IllegalArgumentException("the other ids must be of the same kind as " + id);
    }
    return after(() -> reception.notice(id, others));
  }

  /** The notice of suspension or deletion is revoked. */
  public List<UsageRequest> suspensionRevoked(DeliveryId id) {
    return after(() -> reception.revoke(id));
  }

  /**
   * The client has moved between LTE and 5G (TS 23.289 7.3.3.9). It stops listening in the old
   * system, and listens in the new one wherever it is in the area and the radio is good.
   */
  public List<UsageRequest> switchedTo(RadioAccess access) {
    return after(() -> reception.switchTo(requireNonNull(access)));
  }

  /** The announcements in force. */
  public List<StoredAnnouncement> announcements() {
    return reception.announcements.all();
  }

  /** What the client has reported and not taken back. */
  public List<Status> reported() {
    return reporter.reported();
  }

  private List<UsageRequest> after(Runnable event) {
    event.run();
    return reporter.due(Set.of());
  }
}
