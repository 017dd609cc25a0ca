package org.mcpttusage.testkit.internal.match;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.testkit.internal.plan.Act;
import org.mcpttusage.testkit.internal.plan.Deed;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Setting;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.entry.Entry;

/** Keeps the requests and packets of one client's conversation, as a trace's entries go by. */
final class EventLog {
  private static final int MOST_EVENTS = 50_000;

  final Criteria criteria;
  final List<Event> events = new ArrayList<>();
  private final Map<Long, Event> requests = new HashMap<>();

  /** For each packet, how many requests had been kept when it last was. */
  private final Map<Long, Integer> packetsKeptAt = new HashMap<>();

  /** The user's other public identities that the server sends to. */
  private final Set<String> otherDevices = new HashSet<>();

  /** The first request with each side's Via branch. */
  private final Map<List<Object>, Event.Place> branches = new HashMap<>();

  /** The announcement by which the client is known. */
  @Nullable Event opening;

  private Optional<String> user = Optional.empty();
  private Optional<Service> service = Optional.empty();
  private Optional<String> server = Optional.empty();
  private final boolean expectsValues;
  boolean sawPacket;
  boolean isFull;
  String publicIdentity = "";

  EventLog(Criteria criteria) {
    this.criteria = criteria;
    this.expectsValues =
        criteria.script().steps().stream().anyMatch(step -> !step.expectations.isEmpty());
  }

  /** Takes this announcement's addressee for the client, and these reports that came before it. */
  void open(TraceEntry entry, Collection<TraceEntry> early) {
    Optional<UsageMessage> message = entry.message();
    user = entry.user();
    service = entry.service();
    server =
        message.flatMap(
            read ->
                read.assertedIdentities().stream()
                    .min(Comparator.comparing(uri -> uri.startsWith("tel:"))));
    publicIdentity =
        message
            .flatMap(UsageMessage::to)
            .or(() -> message.flatMap(UsageMessage::requestUri))
            .orElse("");
    early.forEach(this::addRequest);
    opening = keepRequest(entry);
  }

  /**
   * The events of the run that follows a plan which has ended at this entry. A run begins with an
   * announcement while nothing is announced. If none follows, both plans are about the same run.
   */
  List<Event> after(long entry) {
    Set<DeliveryId> live = new HashSet<>();
    int start = 0;
    for (int i = 0;
        i < events.size() && entry > 0 && events.get(start).place.entry() <= entry;
        i++) {
      Event event = events.get(i);
      start = live.isEmpty() && event.side == Side.SERVER && event.does(Deed.ANNOUNCE) ? i : start;
      for (Act act : event.side == Side.SERVER ? event.acts : List.<Act>of()) {
        if (act.deed() == Deed.ANNOUNCE) {
          live.add(requireNonNull(act.id()));
        } else if (act.deed() == Deed.CANCEL) {
          live.remove(act.id());
        }
      }
    }
    return events.subList(start, events.size());
  }

  Optional<String> user() {
    return user;
  }

  /** Takes a copy of one of its requests, a response, or a late finding. */
  void follow(TraceEntry entry) {
    Event concerned = requests.get(entry.concerns().orElse(0));
    if (concerned != null && entry.role() == TraceEntry.Role.COPY) {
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
    return service.orElse(criteria.script().service());
  }

  /** The user's ID: the plan's, if that names this client, or else the first announcement's. */
  Optional<String> mcpttId() {
    Script script = criteria.script();
    return script
        .given(Setting.USER)
        .filter(uri -> Uris.same(uri, publicIdentity))
        .flatMap(uri -> script.given(Setting.MCPTT_ID))
        .or(() -> Optional.ofNullable(opening).flatMap(first -> first.mcpttId));
  }

  /** Whom the conversation is between, as far as its first announcement tells. */
  Parties partiesOr(Parties otherwise) {
    try {
      return opening == null
          ? otherwise
          : Parties.of(
              server.orElse(otherwise.server()),
              publicIdentity,
              mcpttId().orElse(otherwise.mcpttId()));
    } catch (IllegalArgumentException noUri) {
      return otherwise;
    }
  }

  /** Of a packet's repeats, only the first after each request can meet a step that it could not. */
  void addPacket(TraceEntry entry, Event packet) {
    long original = entry.concerns().orElse(entry.number());
    if (entry.service().orElse(service()) == service()
        && !Objects.equals(packetsKeptAt.get(original), requests.size())
        && keep(packet)) {
      packetsKeptAt.put(original, requests.size());
    }
  }

  /** Says whether the request is this client's. */
  boolean addRequest(TraceEntry entry) {
    boolean own = isOwn(entry);
    if (own) {
      keepRequest(entry);
    }
    return own;
  }

  private Event keepRequest(TraceEntry entry) {
    boolean fromClient = entry.direction().equals(Optional.of(Side.CLIENT.direction()));
    Event event =
        new Event(entry, fromClient ? Side.CLIENT : Side.SERVER, criteria.policy(), expectsValues);
    if (keep(event)) {
      requests.put(entry.number(), event);
      event.sameBranch =
          event.branch.isEmpty()
              ? null
              : branches.putIfAbsent(List.of(event.side, event.branch), event.place);
    }
    return event;
  }

  private boolean keep(Event event) {
    isFull |= events.size() == MOST_EVENTS;
    return !isFull && events.add(event);
  }

  private boolean isOwn(TraceEntry entry) {
    if (entry.service().orElse(service()) != service()
        && entry.bodies().stream().anyMatch(body -> body.service().isPresent())) {
      return false;
    } else if (entry.isOf(publicIdentity)) {
      return true;
    } else if (entry.user().isEmpty() || !entry.user().equals(user)) {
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
              Event.Place.of(entry),
              message instanceof ParsedMessage read && read.refusesProtection());
    }
  }
}
