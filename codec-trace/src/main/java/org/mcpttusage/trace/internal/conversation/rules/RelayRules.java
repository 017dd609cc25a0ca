package org.mcpttusage.trace.internal.conversation.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.diff.Faults;
import org.mcpttusage.core.internal.diff.TreeDiff;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.MessageDiff;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.entry.Blame;
import org.mcpttusage.trace.internal.conversation.entry.Charge;
import org.mcpttusage.trace.internal.conversation.entry.EntryEmitter;
import org.mcpttusage.trace.internal.conversation.exchange.Exchange;
import org.mcpttusage.trace.internal.conversation.exchange.Hop;
import org.mcpttusage.trace.internal.conversation.exchange.Payload;
import org.mcpttusage.trace.internal.conversation.exchange.Proxies;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;

/**
 * Joins the hops of a request, and checks that each proxy passes on what it got (RFC 3261 16.6).
 */
public final class RelayRules {
  /** The latest requests are kept whole, so that a change can be named. */
  private static final int RECENT_BYTES = 1 << 20;

  /** Kept requests slow the garbage collector, so few are kept until a proxy is seen. */
  private static final int RECENT_BYTES_WITH_NO_PROXY = 32 << 10;

  private static final int MOST_NAMED = 3;

  /**
   * The comparison stands in a class of its own, so that only a run with a changed hop builds it.
   */
  private static final class Content {
    /** These header fields are a proxy's to change, or have rules of their own. */
    static final MessageDiff DIFF =
        without(
            "request-uri",
            "From",
            "To",
            "P-Asserted-Identity",
            "P-Preferred-Identity",
            "Accept-Contact",
            "P-Asserted-Service",
            "P-Preferred-Service");

    private Content() {}

    private static MessageDiff without(String... fields) {
      MessageDiff diff = MessageDiff.standard().ignoring("error");
      for (String field : fields) {
        diff = diff.ignoring("message/" + field);
      }
      return diff;
    }
  }

  private final Map<Hop, ParsedMessage> recent = new LinkedHashMap<>();
  private final Proxies proxies;
  private final TraceHoles holes;
  private final EntryEmitter entries;
  private long recentBytes;

  public RelayRules(Proxies proxies, TraceHoles holes, EntryEmitter entries) {
    this.proxies = proxies;
    this.holes = holes;
    this.entries = entries;
  }

  public void remember(Hop hop, ParsedMessage request) {
    recent.put(hop, request);
    recentBytes += request.text().length;
    int most =
        proxies.isAnyKnown() || hop.number < Proxies.OPENING_MESSAGES
            ? RECENT_BYTES
            : RECENT_BYTES_WITH_NO_PROXY;
    while (recentBytes > most && recent.size() > 2) {
      recentBytes -= requireNonNull(recent.remove(recent.keySet().iterator().next())).text().length;
    }
  }

  /** Takes a retransmission of the exchange's request, or another hop. */
  public void copy(
      FoundMessage input,
      ParsedMessage request,
      Exchange exchange,
      Hop seen,
      boolean again,
      MessageRef copy) {
    MessageRef event = exchange.event;
    event.lastSent = Math.max(copy.lastSent, event.lastSent);
    holes.noteRoute(exchange.user, seen.route, exchange.way());
    Hop known = exchange.known(seen);
    Hop hop = known != null && (isRepeatedBy(known, seen) || exchange.isFull()) ? known : seen;
    List<Hop> linked = List.of();
    if (hop.equals(seen) && !exchange.isFull()) {
      linked = join(exchange, hop);
      remember(hop, request);
    } else if (hop.payload == null) {
      hop.payload = seen.payload;
      linked = Lists.plus(exchange.after(hop), hop);
      remember(hop, request);
    } else {
      hop.lastSent = Math.max(hop.lastSent, copy.lastSent);
      if (again && hop.wasSentAfter(hop.firstSent)) {
        hop.retransmissions++;
        event.wasNotRepeated = false;
      }
    }
    entries.add(input, TraceEntry.Role.COPY, exchange, hop, again, copy);
    linked.forEach(next -> compare(exchange, next, copy));
  }

  /** A proxy that changes only a retransmission makes another hop of it. */
  private static boolean isRepeatedBy(Hop known, Hop seen) {
    Payload now = requireNonNull(seen.payload);
    return known.depth() == seen.depth()
        && (known.payload == null || !now.isWhole() || known.payload.content() == now.content());
  }

  /** Adds a hop, and gives those that now have another upstream. */
  List<Hop> join(Exchange exchange, Hop hop) {
    List<Hop> linked = exchange.add(hop);
    linked.forEach(next -> proxies.noteRelay(exchange, requireNonNull(next.upstream), next));
    return linked;
  }

  private void compare(Exchange exchange, Hop hop, MessageRef now) {
    Hop upstream = hop.upstream;
    if (upstream == null || upstream.payload == null || hop.payload == null) {
      return;
    }
    ParsedMessage before = recent.get(upstream);
    ParsedMessage after = recent.get(hop);
    List<Difference> changes = List.of();
    if (before != null && after != null && isRelabelled(before, after)) {
      changes =
          List.of(
              TreeDiff.Entry.of(
                  "/message/Content-Type",
                  before.header("Content-Type"),
                  after.header("Content-Type")));
    } else if (!upstream.payload.isWhole() || !hop.payload.isWhole()) {
      holes.switchOff(Code.RELAY_CHANGED, HoleCause.UNREAD_MESSAGE, exchange.user);
    } else if (before != null && after != null) {
      changes = changes(before, after);
    } else if (upstream.payload.meaning() != hop.payload.meaning()) {
      changes = List.of(TreeDiff.Entry.of("/message/body", "one meaning", "another"));
    } else if (upstream.payload.content() != hop.payload.content()) {
      holes.switchOff(Code.RELAY_CHANGED, HoleCause.LIMIT, exchange.user);
    }
    if (changes.isEmpty()) {
      return;
    }
    hop.isChanged = true;
    holes.disturbed(exchange.user, now.number);
    if (hop.equals(exchange.first())) {
      holes.missedAnnouncement();
    }
    String subject = changes.get(0).path().replaceAll("\\[[^\\]]*\\]", "");
    String text =
        "expected the request as the proxy got it in "
            + upstream.place.seenFrom(hop.place)
            + ", found: "
            + changes.stream()
                .limit(MOST_NAMED)
                .map(change -> SafeText.shorten(change.toString(), 300))
                .collect(Collectors.joining("; "))
            + (changes.size() > MOST_NAMED
                ? "; and " + (changes.size() - MOST_NAMED) + " more"
                : "");
    // A hop between the two may yet turn up, and show which proxy it was.
    entries.addLate(
        exchange,
        hop.place,
        hop.isNextAfterUpstream() ? null : now,
        () ->
            upstream.equals(hop.upstream)
                ? Charge.of(Code.RELAY_CHANGED, subject, text, Blame.onProxy(hop.proxy()))
                : null);
  }

  private static List<Difference> changes(ParsedMessage before, ParsedMessage after) {
    if (hasSameBody(before, after)) {
      return List.of();
    } else if (before.readings().isEmpty() || after.readings().isEmpty()) {
      return List.of(TreeDiff.Entry.of("/message/body", "a usage body", null));
    }
    List<Difference> changes = new ArrayList<>(Content.DIFF.between(before, after));
    if (before.readings().stream().anyMatch(body -> body.value().isEmpty())) {
      // What the sender has made unreadable cannot be compared.
      changes.removeIf(change -> change.path().equals(Faults.UNREADABLE));
    }
    if (!before.location().equals(after.location())) {
      changes.add(
          TreeDiff.Entry.of(
              "/message/location",
              before.location().map(Object::toString).orElse(null),
              after.location().map(Object::toString).orElse(null)));
    }
    return changes;
  }

  /** Under another media type the usage body is not found, although all of it is there. */
  private static boolean isRelabelled(ParsedMessage before, ParsedMessage after) {
    String type = HeaderValue.mediaType(after.header("Content-Type")).value();
    return after.content().rawBodies().isEmpty()
        && !before.content().rawBodies().isEmpty()
        && !type.isEmpty()
        && !HeaderValue.mediaType(before.header("Content-Type")).value().startsWith(type)
        && after.findings().stream()
            .noneMatch(finding -> finding.code() == Code.INCOMPLETE_MESSAGE);
  }

  /** Nearly every proxy leaves the bytes alone, which spares the comparison. */
  private static boolean hasSameBody(ParsedMessage before, ParsedMessage after) {
    byte[] first = before.text();
    byte[] second = after.text();
    return before.header("Content-Type").equals(after.header("Content-Type"))
        && before.readings().size() == after.readings().size()
        && Arrays.equals(
            first,
            Math.min(first.length, before.fields().bodyStart()),
            first.length,
            second,
            Math.min(second.length, after.fields().bodyStart()),
            second.length);
  }
}
