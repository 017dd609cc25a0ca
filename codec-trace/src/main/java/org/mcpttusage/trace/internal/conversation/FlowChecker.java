package org.mcpttusage.trace.internal.conversation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Lists;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Terms;
import org.mcpttusage.core.internal.Uris;
import org.mcpttusage.core.internal.xml.Lexical;
import org.mcpttusage.core.internal.xml.Node;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.internal.AnnouncementStore;
import org.mcpttusage.sip.internal.FixedParts;
import org.mcpttusage.sip.internal.Outline;
import org.mcpttusage.sip.internal.Received;

/** Applies the rules that span the messages of one input, for each MCPTT user. Not thread-safe. */
public final class FlowChecker {
  private static final int ENTRY_BYTES = 600;

  /** What reports are judged by. It outlives a cancellation, since a client reports after one. */
  private record Known(List<String> servers, boolean wantsSuspension, boolean broadcast) {}

  private final class User {
    AnnouncementStore<FixedParts> store = new AnnouncementStore<>(limits);
    // By octets: a client may report a coexistence announcement in either body.
    final Map<String, Known> known = new HashMap<>();
    final Map<DeliveryId, Known> exact = new HashMap<>();
    List<String> servers = List.of();
    boolean idsUncertain;
    long bytes;
  }

  private final Limits limits;
  private final long budget;
  private final Map<String, User> users = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<Long> events = new LinkedHashSet<>();
  private long bytes;
  private long forgotten;

  /** Remembers about {@code budget} bytes of users, and a message for every 1024 of those bytes. */
  public FlowChecker(Limits limits, long budget) {
    this.limits = limits;
    this.budget = budget;
  }

  /** How often a user's history was dropped to stay within the bounds. */
  public long forgotten() {
    return forgotten;
  }

  /** The message's bodies, with the findings of the flow added. */
  public List<Reading<UsageBody>> check(Received message) {
    String id = message.mcpttId().map(Uris::key).orElse(null);
    if (id == null || message.status().isPresent() || isRepeat(message)) {
      return message.readings();
    }
    List<Reading<UsageBody>> checked = new ArrayList<>();
    for (Reading<UsageBody> reading : message.readings()) {
      List<Finding> found = new ArrayList<>();
      Node root = reading.tree();
      User user = users.get(id);
      if (user != null && root != null && reading.value().isPresent()) {
        reports(user, message, reading, root, found);
      }
      if (root == null ? message.sdp().isPresent() : root.has("announcement")) {
        announcements(id, message, reading, found);
      }
      checked.add(
          reading.plus(found.subList(0, Math.min(found.size(), limits.get(Limit.FINDINGS)))));
    }
    return checked;
  }

  /** A retransmission, and the same message on its next hop, keep Call-ID, CSeq and content. */
  private boolean isRepeat(Received message) {
    if (message.callId().isEmpty()) {
      return false;
    }
    long fingerprint = 0;
    for (char c :
        (message.callId().get()
                + Lexical.collapse(String.join("", message.headers("CSeq")))
                + message.mcpttId())
            .toCharArray()) {
      fingerprint = (fingerprint ^ c) * 0x100000001B3L;
    }
    for (Reading<UsageBody> reading : message.readings()) {
      fingerprint = 31 * fingerprint + (reading.tree() == null ? 0 : contentHash(reading.tree()));
    }
    boolean repeat = !events.add(fingerprint);
    if (events.size() > Math.max(1, budget / 1024)) {
      events.remove(events.iterator().next());
    }
    return repeat;
  }

  private static int contentHash(Node node) {
    int hash = node.children().isEmpty() ? Objects.hashCode(node.value()) : 0;
    for (Node child : node.children()) {
      hash = 31 * hash + child.name().hashCode() + contentHash(child);
    }
    return hash;
  }

  private void announcements(
      String id, Received message, Reading<UsageBody> reading, List<Finding> found) {
    User user = users.get(id);
    if (user == null) {
      user = new User();
      users.put(id, user);
      grow(user, id);
    }
    List<String> servers = Lists.map(message.assertedIdentities(), Uris::key);
    if (!servers.equals(user.servers)) {
      user.servers = servers;
      servers.forEach(server -> grow(requireNonNull(users.get(id)), server));
    }
    List<? extends Delivery> deliveries = reading.value().map(UsageBody::deliveries).orElse(null);
    if (reading.value().orElse(null) instanceof MbsUsage mbs) {
      rememberAlternatives(user, mbs);
    }
    if (deliveries == null) {
      user.idsUncertain = true;
      user.store = new AnnouncementStore<>(limits);
    } else if (!user.store.hasRoomFor(deliveries)) {
      forget(id);
      return;
    } else {
      List<Node> nodes = Outline.deliveries(requireNonNull(reading.tree()));
      Set<DeliveryId> inThisBody = new HashSet<>();
      for (int i = 0; i < deliveries.size(); i++) {
        Node node = nodes.get(i);
        Map<String, String> changes = remember(user, deliveries.get(i), message.sdp());
        if (inThisBody.add(deliveries.get(i).id())) {
          changes.forEach(
              (name, change) ->
                  found.add(
                      reading.fault(
                          Code.UPDATE_CHANGED,
                          requireNonNullElse(node.child(name), node),
                          change)));
        }
      }
      List<FixedParts> live = user.store.all();
      if (found.isEmpty()
          && !user.idsUncertain
          && !live.isEmpty()
          && live.stream().allMatch(parts -> parts.gpms().isEmpty())) {
        found.add(
            reading.fault(
                Code.GPMS_MISSING,
                nodes.get(0),
                "expected GPMS on one of this user's live bearers or sessions, found none"));
      }
    }
    while (bytes > budget && !users.isEmpty()) {
      forget(users.keySet().iterator().next());
    }
  }

  private Map<String, String> remember(User user, Delivery delivery, Optional<String> sdp) {
    FixedParts parts = FixedParts.of(delivery, sdp);
    FixedParts before = user.store.apply(delivery, parts);
    boolean isNew = !user.exact.containsKey(delivery.id());
    if (isNew || !delivery.isCancellation()) {
      Known known =
          new Known(
              user.servers,
              delivery.reportSuspension().orElse(true),
              delivery instanceof MbsSession session && session.mode() == SessionMode.BROADCAST);
      user.exact.put(delivery.id(), known);
      user.known.put(delivery.id().toString(), known);
    }
    if (isNew) {
      grow(user, delivery.id().toString());
    }
    return before == null || delivery.isCancellation()
        ? Map.of()
        : before.changesTo(parts, delivery.id());
  }

  /** A roaming client reports a bearer under one of its alternative TMGIs. */
  private void rememberAlternatives(User user, MbsUsage body) {
    for (MbsAnnouncement announcement : body.announcements()) {
      Known known =
          new Known(
              user.servers,
              announcement.bearer().flatMap(Bearer::reportSuspension).orElse(true),
              false);
      for (Tmgi alternative : announcement.alternativeTmgis()) {
        if (user.known.put(alternative.toString(), known) == null) {
          grow(user, alternative.toString());
        }
      }
    }
  }

  private void grow(User user, String text) {
    long more = ENTRY_BYTES + 2L * text.length();
    user.bytes += more;
    bytes += more;
  }

  private void forget(String id) {
    bytes -= requireNonNull(users.remove(id)).bytes;
    forgotten++;
  }

  private static void reports(
      User user, Received message, Reading<UsageBody> reading, Node root, List<Finding> found) {
    BodyType type = reading.type().orElseThrow();
    Terms terms = Terms.of(type);
    Set<String> servers = new LinkedHashSet<>();
    Set<String> unknown = new HashSet<>();
    for (Node report : root.children()) {
      boolean suspension = terms.suspension().equals(report.known());
      boolean join = Terms.JOIN.equals(report.known());
      boolean unwanted = false;
      for (Node subject :
          suspension || join || terms.listening().equals(report.known())
              ? report.each(suspension ? terms.suspendedId() : terms.id())
              : List.<Node>of()) {
        String hex = requireNonNull(subject.value());
        Known known =
            user.exact.getOrDefault(
                type == BodyType.MBMS ? Tmgi.parse(hex) : MbsSessionId.parse(hex),
                user.known.get(hex));
        servers.addAll(known == null ? user.servers : known.servers());
        if (known == null && !user.idsUncertain && unknown.add(hex)) {
          found.add(
              reading.fault(
                  Code.UNANNOUNCED_ID,
                  subject,
                  "the report is about "
                      + SafeText.shorten(hex)
                      + ", which was never announced to this user"));
        } else if (known != null
            && !unwanted
            && ((suspension && !known.wantsSuspension()) || (join && known.broadcast()))) {
          unwanted = true;
          found.add(
              reading.fault(
                  Code.REPORT_UNWANTED,
                  subject,
                  SafeText.shorten(hex)
                      + (join
                          ? " was announced as a broadcast session, which is not joined"
                          : " was announced with this report switched off")));
        }
      }
    }
    String target = message.requestUri().orElse(null);
    if (target != null && !servers.isEmpty() && !servers.contains(Uris.key(target))) {
      found.add(
          message.fault(
              Code.REPORT_TARGET,
              "expected the Request-URI "
                  + SafeText.quote(servers.iterator().next())
                  + ", the announcement's P-Asserted-Identity, found "
                  + SafeText.quote(target),
              Code.REPORT_TARGET.clause(type)));
    }
  }
}
