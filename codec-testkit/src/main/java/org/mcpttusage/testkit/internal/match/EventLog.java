package org.mcpttusage.testkit.internal.match;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.testkit.internal.plan.DeliveryKind;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Setting;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.entry.Entry;

/** Keeps the requests and packets of one client's conversation, as a trace's entries go by. */
public final class EventLog {
  private static final int MOST_EVENTS = 50_000;
  private static final int MOST_EARLY = 16;

  final Criteria criteria;
  final List<Event> events = new ArrayList<>();
  private final Map<Long, Event> requests = new HashMap<>();

  /** For each packet, how many requests had been kept when it last was. */
  private final Map<Long, Integer> packetsKeptAt = new HashMap<>();

  /** The user's other public identities that the server sends to. */
  private final Set<String> otherDevices = new HashSet<>();

  /** The latest reports before the first announcement, one of which a tap may have moved there. */
  private final Deque<TraceEntry> early = new ArrayDeque<>();

  /** The announcement by which the client is known. */
  @Nullable TraceEntry opening;

  boolean sawPacket;
  boolean isFull;
  private String publicIdentity = "";

  public EventLog(Criteria criteria) {
    this.criteria = criteria;
  }

  public void add(TraceEntry entry) {
    Event concerned = requests.get(entry.concerns().orElse(0));
    sawPacket |= entry.packet().isPresent();
    if (entry.packet().isPresent()) {
      addPacket(entry);
    } else if (entry.role() == TraceEntry.Role.REQUEST) {
      addRequest(entry);
    } else if (concerned != null && entry.role() == TraceEntry.Role.COPY) {
      concerned.isAwaitingResponse |= entry.isRetransmission();

    } else if (concerned != null && entry.role() == TraceEntry.Role.RESPONSE) {
      addResponse(concerned, entry);
    }
    if (concerned != null && concerned.proxyFault == null) {
      concerned.proxyFault = proxyFaultIn(entry);
    }
  }

  /**
   * The identity that a client's request comes from, if it is not the one that was announced to.
   */
  Optional<String> strangerIn(Event event) {
    return event.side == Side.SERVER
            || event.senders.stream().anyMatch(sender -> Uris.same(sender, publicIdentity))
        ? Optional.empty()
        : event.senders.stream()
            .filter(sender -> !sender.isEmpty() && !sender.startsWith("tel:"))
            .findFirst();
  }

  private static @Nullable String proxyFaultIn(TraceEntry entry) {
    return entry.findings().stream()
        .filter(
            finding ->
                finding.code().stage() == Code.Stage.FLOW
                    && (entry.partyOf(finding) == Party.PROXY
                        || entry.proxyOf(finding).isPresent()))
        .map(
            finding ->
                "a proxy"
                    + entry.proxyOf(finding).map(address -> " at " + address).orElse("")
                    + " stands in the way: "
                    + finding.message())
        .findFirst()
        .orElse(null);
  }

  Service service() {
    return Optional.ofNullable(opening)
        .flatMap(TraceEntry::service)
        .orElse(criteria.script().service());
  }

  /** Whom the conversation is between, as far as its first announcement tells. */
  Parties partiesOr(Parties otherwise) {
    UsageMessage message = opening == null ? null : opening.message().orElse(null);
    try {
      return message == null
          ? otherwise
          : Parties.of(
              message.assertedIdentities().stream()
                  .min(Comparator.comparing(uri -> uri.startsWith("tel:")))
                  .orElse(otherwise.server()),
              publicIdentity,
              message.mcpttId().orElse(otherwise.mcpttId()));
    } catch (IllegalArgumentException noUri) {
      return otherwise;
    }
  }

  /** Of a packet's repeats, only the first after each request can meet a step that it could not. */
  private void addPacket(TraceEntry entry) {
    if (opening != null
        && entry.service().orElse(service()) == service()
        && !Objects.equals(
            packetsKeptAt.get(entry.concerns().orElse(entry.number())), requests.size())
        && keep(new Event(entry, Side.SERVER, criteria.policy()))) {
      packetsKeptAt.put(entry.concerns().orElse(entry.number()), requests.size());
    }
  }

  private void addRequest(TraceEntry entry) {
    if (opening == null && opens(entry)) {
      opening = entry;
      entry.remainder().ifPresent(TraceEntry.Remainder::keepUser);
      publicIdentity =
          entry
              .message()
              .flatMap(UsageMessage::to)
              .or(() -> entry.message().flatMap(UsageMessage::requestUri))
              .orElse("");
      List.copyOf(early).forEach(this::addRequest);
      early.clear();
    } else if (opening == null
        && entry.direction().equals(Optional.of(Side.CLIENT.direction()))
        && early.add(entry)
        && early.size() > MOST_EARLY) {
      early.remove();
    }
    if (opening != null && isOwn(entry, opening)) {
      boolean fromClient = entry.direction().equals(Optional.of(Side.CLIENT.direction()));
      Event event = new Event(entry, fromClient ? Side.CLIENT : Side.SERVER, criteria.policy());
      if (keep(event)) {
        requests.put(entry.number(), event);
      }
    }
  }

  private boolean keep(Event event) {
    isFull |= events.size() == MOST_EVENTS;
    return !isFull && events.add(event);
  }

  /** Whether it announces what the plan begins with, or may have been meant to. */
  private boolean opens(TraceEntry entry) {
    Script script = criteria.script();
    if (!criteria.user().map(entry::isOf).orElse(true)
        || entry.direction().equals(Optional.of(Side.CLIENT.direction()))
        || (script.given(Setting.SERVICE).isPresent()
            && entry.service().orElse(null) != script.service())) {
      return false;
    }
    DeliveryKind first = script.steps().get(0).kind();
    return entry.bodies().stream()
        .anyMatch(
            body ->
                body.value()
                    .map(
                        model ->
                            model.deliveries().stream()
                                .anyMatch(
                                    one -> !one.isCancellation() && DeliveryKind.of(one) == first))
                    .orElse(
                        body.findings().stream().anyMatch(f -> f.severity() == Severity.ERROR)
                            && entry.message().flatMap(UsageMessage::sdp).isPresent()));
  }

  private boolean isOwn(TraceEntry entry, TraceEntry first) {
    if (entry.service().orElse(service()) != service()
        && entry.bodies().stream().anyMatch(body -> body.service().isPresent())) {
      return false;
    } else if (entry.number() == first.number() || entry.isOf(publicIdentity)) {
      return true;
    } else if (entry.user().isEmpty() || !entry.user().equals(first.user())) {
      return false;
    } else if (entry.direction().equals(Optional.of(Side.SERVER.direction()))) {
      entry
          .message()
          .flatMap(UsageMessage::to)
          .filter(unused -> otherDevices.size() < MOST_EVENTS)
          .ifPresent(otherDevices::add);
      return false;
    }
    return otherDevices.stream().noneMatch(entry::isOf);
  }

  /** The response that counts is the receiver's own, whatever a proxy has made of it. */
  private static void addResponse(Event request, TraceEntry entry) {
    UsageMessage message = entry.message().orElseThrow();
    int status = message.status().orElseThrow();
    if (entry instanceof Entry own && own.isStray()) {
      request.strayResponse = Event.Place.of(entry);
    } else if (status < 200) {
      request.isAwaitingResponse = true;
    } else if (entry instanceof Entry own ? own.isAnswer() : request.response == null) {
      request.response =
          new Event.Response(
              status,
              SafeText.shorten((status + " " + message.reasonPhrase().orElse("")).strip()),
              Event.Place.of(entry));
    }
  }
}
