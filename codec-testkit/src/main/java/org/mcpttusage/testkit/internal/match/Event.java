package org.mcpttusage.testkit.internal.match;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.message.Via;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.testkit.internal.plan.Act;
import org.mcpttusage.testkit.internal.plan.Deed;
import org.mcpttusage.testkit.internal.plan.DeliveryKind;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.trace.FindingPolicy;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.entry.Entry;

/** A request or packet of the conversation, with no more of its entry than a step needs. */
final class Event {
  /** Where an entry is, and what the trace shows after it. */
  record Place(long entry, String name, Optional<TraceEntry.Remainder> remainder) {
    static Place of(TraceEntry entry) {
      String name =
          entry.frame().isPresent()
              ? "frame " + entry.frame().getAsLong()
              : entry.line() > 1 ? "line " + entry.line() : SafeText.shorten(entry.source());
      return new Place(entry.number(), name, entry.remainder());
    }

    /** How long the trace goes on after it. */
    Optional<Duration> timeLeft() {
      return remainder.flatMap(TraceEntry.Remainder::duration);
    }
  }

  /** The final response to a request, as in "403 Forbidden". */
  record Response(int status, String text, Place place, boolean refusesProtection) {}

  /** A hostile body can name more than fits into memory. */
  private static final int MOST_ACTS = 1024;

  final Place place;
  final Side side;
  final boolean isPacket;
  final boolean isRepeat;
  final List<Act> acts;
  final List<Finding> findings;
  final List<Finding> unwaived;
  final String callId;
  final Optional<TraceEntry.Route> route;
  final List<TraceEntry.Change> changes;
  final List<String> senders;
  final Optional<String> missingField;
  final Optional<String> mcpttId;

  /** That of the sender's own Via; "" if it has none. */
  final String branch;

  final boolean isEarly;

  /** Its bodies, if the plan expects values. */
  final List<Node> trees;

  /** An earlier request of its side with the same branch. */
  @Nullable Place sameBranch;

  /** For each announced id, the addresses and port of its general purpose subchannel. */
  final Map<DeliveryId, List<String>> generalPurpose = new HashMap<>();

  /** For each announced bearer, its other TMGIs. */
  final Map<DeliveryId, List<Tmgi>> alternatives = new HashMap<>();

  @Nullable Response response;

  /** Whether its sender is seen to wait: it is sent again, or has had a provisional response. */
  boolean isAwaitingResponse;

  /** A response that has its Call-ID and CSeq, but none of its Via branches. */
  @Nullable Place strayResponse;

  /** What a proxy did to it or to its response, for which neither end is at fault. */
  @Nullable String proxyFault;

  final BooleanSupplier mayBeAnsweredByProxy;

  Event(TraceEntry entry, Side side, FindingPolicy policy, boolean withTrees) {
    this.place = Place.of(entry);
    this.side = side;
    this.isPacket = entry.packet().isPresent();
    this.isRepeat = entry.role() == TraceEntry.Role.COPY;
    this.findings = entry.findings();
    this.unwaived =
        findings.stream()
            .filter(each -> entry.partyOf(each) != Party.PROXY)
            .flatMap(each -> policy.apply(each, entry.partyOf(each)).stream())
            .toList();
    this.callId = entry.callId().orElse("");
    this.route = entry.route();
    this.mayBeAnsweredByProxy =
        entry instanceof Entry own ? own.mayBeAnsweredByProxy() : () -> false;
    this.changes = entry.changes();
    Optional<ParsedMessage> message =
        entry.message().filter(ParsedMessage.class::isInstance).map(ParsedMessage.class::cast);
    this.senders = message.map(ParsedMessage::senders).orElse(List.of());
    // Only a capture surely has all the header fields.
    this.missingField = message.filter(captured -> route.isPresent()).flatMap(Event::missingField);
    this.mcpttId = message.flatMap(ParsedMessage::mcpttId);
    this.branch = message.map(Event::branchOf).orElse("");
    this.isEarly =
        entry.bodies().stream()
            .anyMatch(body -> body.dialect().orElse(Dialect.CURRENT) != Dialect.CURRENT);
    this.trees = withTrees ? treesOf(entry) : List.of();
    String otherIdentity = message.map(Event::otherIdentity).orElse("");
    List<UsageBody> bodies =
        entry.bodies().stream().flatMap(body -> body.value().stream()).toList();
    this.acts =
        Stream.concat(
                entry.packet().flatMap(DecodedMessage::value).flatMap(Act::in).stream(),
                bodies.stream().flatMap(body -> Act.in(body, otherIdentity)))
            .limit(MOST_ACTS)
            .toList();
    noteChannels(bodies, message.map(read -> read.content().media()));
  }

  private static Optional<String> missingField(ParsedMessage message) {
    return message
        .missingField()
        .or(
            () ->
                branchOf(message).isEmpty() ? Optional.of("Via with a branch") : Optional.empty());
  }

  private static String branchOf(ParsedMessage message) {
    return message.vias().stream().reduce((first, second) -> second).map(Via::branch).orElse("");
  }

  private static String otherIdentity(ParsedMessage message) {
    List<String> asserted = message.assertedIdentities();
    return asserted.isEmpty()
            || asserted.stream().anyMatch(uri -> Uris.same(uri, message.fromUri()))
        ? ""
        : asserted.get(0);
  }

  private static List<Node> treesOf(TraceEntry entry) {
    return entry.bodies().stream()
        .flatMap(
            body -> Stream.ofNullable(body instanceof DecodedBody<?> read ? read.tree() : null))
        .toList();
  }

  boolean does(Deed deed) {
    return acts.stream().anyMatch(act -> act.deed() == deed);
  }

  private void noteChannels(List<UsageBody> bodies, Optional<Sdp> sdp) {
    for (UsageBody body : bodies) {
      body.deliveries()
          .forEach(
              delivery ->
                  sdp.flatMap(media -> Optional.ofNullable(media.generalPurpose(delivery.gpms())))
                      .ifPresent(line -> generalPurpose.put(delivery.id(), line.channels())));
      if (body instanceof MbsUsage mbs) {
        mbs.announcements()
            .forEach(
                each ->
                    each.bearer()
                        .ifPresent(
                            bearer -> alternatives.put(bearer.id(), each.alternativeTmgis())));
      }
    }
  }

  /** Whether it was challenged or met an overload, after which its sender repeats it anew. */
  boolean wasDeferred() {
    return response != null && Set.of(401, 407, 503).contains(response.status);
  }

  /** How long after the other event this one came. */
  Optional<Duration> since(Event other) {
    return other.place.timeLeft().flatMap(left -> place.timeLeft().map(left::minus));
  }

  boolean isOverUdp() {
    return route.filter(way -> way.transport().equals("UDP")).isPresent();
  }

  String describe(Finding fault) {
    return place.name
        + " has the fault "
        + fault.code().id()
        + ": "
        + fault.message()
        + " ("
        + fault.clause()
        + ")";
  }

  String describe() {
    String what =
        acts.isEmpty()
            ? "sends something else"
            : acts.stream()
                .limit(2)
                .map(act -> act.describe(DeliveryKind.BROADCAST))
                .collect(Collectors.joining(" and "));
    return "in " + place.name + " the " + side + " " + what;
  }
}
