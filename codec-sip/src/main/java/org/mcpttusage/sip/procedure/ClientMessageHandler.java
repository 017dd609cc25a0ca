package org.mcpttusage.sip.procedure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.finding.Clauses;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.message.HeaderRules;
import org.mcpttusage.sip.internal.message.Seal;
import org.mcpttusage.sip.internal.text.SipSyntax;

/** Screens a server's message, and applies it to a client's state (14.3.2 and 14.3.4). */
final class ClientMessageHandler {
  private record Outcome(
      List<StoredAnnouncement> stored,
      List<StoredAnnouncement> discarded,
      List<UsageRequest> reports,
      Optional<String> ignoredBecause,
      int responseCode,
      Optional<String> warning)
      implements ClientOutcome {}

  private final Service service;
  private final String mcpttId;
  private final ClientState state;
  private final ClientReporter reporter;
  private final ClientMusikStore musiks;

  /** The identities whose messages are obeyed; empty for any. */
  private List<String> servers = List.of();

  ClientMessageHandler(
      Service service,
      String mcpttId,
      ClientState state,
      ClientReporter reporter,
      ClientMusikStore musiks) {
    this.service = service;
    this.mcpttId = mcpttId;
    this.state = state;
    this.reporter = reporter;
    this.musiks = musiks;
  }

  void acceptOnlyFrom(Collection<String> identities) {
    if (identities.isEmpty()) {
      throw new IllegalArgumentException("expected at least one server's identity, found none");
    }
    servers = Lists.map(List.copyOf(identities), uri -> SipSyntax.uri(uri, "a server's identity"));
  }

  ClientOutcome apply(UsageMessage message) {
    String server =
        message.assertedIdentities().stream()
            .filter(SipSyntax::isUri)
            .filter(uri -> servers.isEmpty() || servers.stream().anyMatch(s -> Uris.same(s, uri)))
            .min(Comparator.comparing(uri -> uri.startsWith("tel:")))
            .orElse("");
    List<UsageBody> bodies =
        message.bodies().stream().flatMap(body -> body.value().stream()).collect(Lists.toList());
    List<StoredAnnouncement> entries =
        bodies.stream()
            .flatMap(body -> StoredAnnouncement.in(body, message.sdp(), server).stream())
            .collect(Lists.toList());
    Outcome refusal = screen(message, server, bodies, entries);
    if (refusal != null) {
      return refusal;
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
      if (delivery instanceof MbsSession && !delivery.isCancellation() && before == null) {
        reports.addAll(reporter.endCancelled(delivery.id()));
      } else if (delivery instanceof MbsSession
          && delivery.isCancellation()
          && delivery.reportSuspension().orElse(false)) {
        reports.add(reporter.acknowledge(delivery.id(), server));
      }
    }
    state.adoptGoodRadio();
    Set<DeliveryId> announced =
        stored.stream().flatMap(StoredAnnouncement::ids).collect(Collectors.toSet());
    reports.addAll(reporter.due(status -> announced.contains(status.id())));
    return new Outcome(
        List.copyOf(stored),
        List.copyOf(discarded),
        List.copyOf(reports),
        Optional.empty(),
        200,
        Optional.empty());
  }

  private @Nullable Outcome screen(
      UsageMessage message,
      String server,
      List<UsageBody> bodies,
      List<StoredAnnouncement> entries) {
    Seal.Refusal unprotected = Seal.refusalOf(message, mcpttId);
    if (unprotected != null) {
      return new Outcome(
          List.of(),
          List.of(),
          List.of(),
          Optional.of(unprotected.reason()),
          403,
          Optional.of(unprotected.warning()));
    } else if (server.isEmpty() && !servers.isEmpty()) {
      return refusal(403, "P-Asserted-Identity names no server that the client accepts");
    } else if (bodies.size() < message.bodies().size()) {
      return refusal(400, "a usage body is unreadable");
    } else if (bodies.stream().anyMatch(body -> body.service() != service)) {
      return refusal(400, "a usage body is of another service than " + service.title());
    } else if (entries.isEmpty() && bodies.stream().noneMatch(ClientMusikStore::isIn)) {
      return refusal(400, "it has no announcement or MuSiK download");
    } else if (!HeaderRules.namesService(message.headers("P-Asserted-Service"), service)) {
      return refusal(
          403,
          "P-Asserted-Service does not name "
              + service.title()
              + Clauses.within(" (14.3.2)", service));
    } else if (!Uris.same(message.mcpttId().orElse(mcpttId), mcpttId)) {
      return refusal(
          403,
          "it is meant for the "
              + service.title()
              + " ID "
              + SafeText.quote(message.mcpttId().orElseThrow()));
    } else if (server.isEmpty() && !entries.isEmpty()) {
      return refusal(403, "it has no P-Asserted-Identity to report to");
    } else if (!state.announcements.hasRoomFor(entries)) {
      return refusal(413, "it would pass the limit on stored announcements");
    }
    return musiks.hasRoomFor(bodies)
        ? null
        : refusal(413, "it would pass the limit on groups with a key");
  }

  private static Outcome refusal(int responseCode, String why) {
    return new Outcome(
        List.of(), List.of(), List.of(), Optional.of(why), responseCode, Optional.empty());
  }

  void save(Map<String, Object> to) {
    if (!servers.isEmpty()) {
      to.put("acceptedServers", servers);
    }
  }

  void restore(SnapshotReader from) {
    if (from.has("acceptedServers")) {
      acceptOnlyFrom(from.texts("acceptedServers"));
    }
  }
}
