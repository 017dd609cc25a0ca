package org.mcpttusage.trace.internal.conversation;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.entry.EntryEmitter;
import org.mcpttusage.trace.internal.conversation.entry.EntryQueue;
import org.mcpttusage.trace.internal.conversation.entry.Judgement;
import org.mcpttusage.trace.internal.conversation.exchange.Exchange;
import org.mcpttusage.trace.internal.conversation.exchange.Hop;
import org.mcpttusage.trace.internal.conversation.exchange.Payload;
import org.mcpttusage.trace.internal.conversation.exchange.Proxies;
import org.mcpttusage.trace.internal.conversation.exchange.TransactionTable;
import org.mcpttusage.trace.internal.conversation.rules.AnnouncementRules;
import org.mcpttusage.trace.internal.conversation.rules.PacketRules;
import org.mcpttusage.trace.internal.conversation.rules.RelayRules;
import org.mcpttusage.trace.internal.conversation.rules.ReportMissingRule;
import org.mcpttusage.trace.internal.conversation.rules.ReportRules;
import org.mcpttusage.trace.internal.conversation.rules.ResponseRules;
import org.mcpttusage.trace.internal.conversation.rules.UnansweredRule;
import org.mcpttusage.trace.internal.conversation.state.Channels;
import org.mcpttusage.trace.internal.conversation.state.ClientAddresses;
import org.mcpttusage.trace.internal.conversation.state.Deadlines;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.Registrations;
import org.mcpttusage.trace.internal.conversation.state.RulesOff;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.conversation.state.User;
import org.mcpttusage.trace.internal.conversation.state.Users;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;
import org.mcpttusage.trace.internal.pipeline.TraceClock;
import org.mcpttusage.trace.internal.pipeline.TraceStage;

/**
 * Applies the rules that span the messages of one trace. The trace may start late, end early or
 * lose messages, so each rule asks the {@link TraceHoles} before it calls anything absent.
 */
public final class Conversation implements TraceStage {
  public static final int LONGEST_WAIT_MILLIS = Deadlines.TIMER_F_MILLIS;

  /** An exchange with its places in the maps and the deadlines. */
  private static final int EXCHANGE_BYTES = 1200;

  /** However small the budget, a response must find its request. */
  private static final int FEWEST_EXCHANGES = 4096;

  // More than this for the exchanges and the waiting entries would only be taken from the users.
  private static final int MOST_FOR_EXCHANGES = 128 << 20;
  private static final int MOST_FOR_ENTRIES = 32 << 20;

  private final TraceClock clock = new TraceClock();
  private final RulesOff rulesOff = new RulesOff();
  private final Registrations registrations = new Registrations();
  private final TraceHoles holes = new TraceHoles(registrations, rulesOff);
  private final Channels channels = new Channels();
  private final SummaryCollector summary;
  private final EntryQueue queue;
  private final EntryEmitter entries;
  private final Users users;
  private final TransactionTable exchanges;
  private final Deadlines deadlines;
  private final UnreadMessages unread;
  private final UnmatchedResponses unmatched;
  private final RelayRules relays;
  private final ResponseRules responses;
  private final UnansweredRule unanswered;
  private final int budget;
  private final UsageRequests requests;
  private final PacketHandler packets;
  private @Nullable InputLocation last;
  private boolean rewound;
  private long count;
  private long usageMessages;

  public Conversation(Limits limits, SummaryCollector summary, Consumer<TraceEntry> receiver) {
    budget = limits.get(Limit.FLOW_BYTES);
    int forExchanges = Math.min(budget / 3, MOST_FOR_EXCHANGES);
    int capacity = Math.max(FEWEST_EXCHANGES, forExchanges / EXCHANGE_BYTES);
    this.summary = summary;
    queue = new EntryQueue(Math.min(budget / 6, MOST_FOR_ENTRIES), receiver);
    deadlines = new Deadlines(capacity, clock);
    entries =
        new EntryEmitter(queue, deadlines, rulesOff, clock, holes, limits.get(Limit.FINDINGS));
    users = new Users(budget - forExchanges, limits, summary, holes, channels::forget);
    exchanges = new TransactionTable(capacity);
    unread = new UnreadMessages(holes, summary);
    unmatched = new UnmatchedResponses(holes, entries, capacity);
    Proxies proxies = new Proxies();
    relays = new RelayRules(proxies, holes, entries);
    responses = new ResponseRules(relays, proxies, entries, holes);
    unanswered = new UnansweredRule(exchanges, responses, proxies, deadlines, entries, holes);
    ReportMissingRule missing = new ReportMissingRule(holes, deadlines, entries);
    requests =
        new UsageRequests(
            users,
            holes,
            new AnnouncementRules(holes, missing, channels),
            new ReportRules(users, holes, missing, channels));
    packets =
        new PacketHandler(users, channels, new PacketRules(holes, channels), entries, summary);
  }

  private MessageRef next(InputLocation place) {
    long time =
        place.timestamp() == null
            ? TraceClock.NO_TIME
            : tick(place.timestamp().millis(), place.source());
    queue.releaseBefore(Math.max(time, TraceClock.NO_TIME + 1));
    rulesOff.takeRecent();
    noteOverlap(place);
    return new MessageRef(++count, place, time);
  }

  private long tick(long millis, String source) {
    long time = clock.tick(millis);
    if (clock.takeRewind()) {
      if (!rewound) {
        summary.note(
            source,
            "its time runs back, as if one tap were appended to another; merge them by time with mergecap");
      }
      rewound = true;
      holes.open(null, HoleCause.TIME_JUMP, ++count);
    }
    return time;
  }

  private void noteOverlap(InputLocation place) {
    if (place.overlaps(last)) {
      summary.note(
          place.source(),
          "it begins before the file ahead of it ends; merge overlapping captures with mergecap");
      rewound = true;
      holes.open(null, HoleCause.TIME_JUMP, ++count);
    }
    last = place.timestamp() == null ? last : place;
  }

  @Override
  public void accept(FoundMessage input) {
    MessageRef seen = next(input.place());
    ParsedMessage message = input.message();
    unread.note(input, seen.number);
    boolean again = message != null && exchanges.isRetransmission(input.place(), message);
    if (message == null) {
      entries.addOther(input, false);
    } else if (message.status().isPresent()) {
      response(new UnmatchedResponses.Waiting(input, message, again, seen));
    } else {
      List<UnmatchedResponses.Waiting> early = unmatched.takeFor(message);
      request(input, message, again, seen);
      early.forEach(this::response);
    }
    // Deadlines run last, so that a response or report that comes at the last moment still counts.
    deadlines.runDue();
    warnOfLimit(input.place());
  }

  @Override
  public void accept(InputLocation place, DecodedMessage packet) {
    if (packets.accept(place, packet, next(place)) && usageMessages++ == 0) {
      holes.beganLate();
    }
    deadlines.runDue();
  }

  @Override
  public void timePasses(long millis) {
    queue.releaseBefore(tick(millis, last == null ? "" : last.source()));
    deadlines.runDue();
  }

  @Override
  public void missed(HoleCause cause, TraceEntry.@Nullable Route route) {
    if (cause == HoleCause.LATE_START) {
      holes.beganLate();
    } else {
      holes.open(route, cause, ++count);
    }
  }

  @Override
  public void heard(TraceEntry.@Nullable Route route, String addressee) {
    exchanges.noteAnswer(route, addressee, ++count);
  }

  @Override
  public void finish() {
    clock.finish();
    queue.releaseBefore(Long.MAX_VALUE);
    deadlines.finish();
    if (last != null) {
      warnOfLimit(last);
    }
    queue.releaseBefore(Long.MAX_VALUE);
    if (usageMessages > 1) {
      rulesOff.addTo(summary);
    }
  }

  private void warnOfLimit(InputLocation place) {
    for (User user : rulesOff.takeLimited()) {
      entries.addLimit(
          place,
          new MessageRef(count, place, TraceClock.NO_TIME),
          user,
          "from here on the flow rules are off for "
              + SafeText.quote(user.name())
              + ", and for any others that the summary counts, to keep within the limit flow-bytes of "
              + budget
              + ", or user-entries; raise it, give Java a larger heap, or name one user");
    }
  }

  private void response(UnmatchedResponses.Waiting response) {
    FoundMessage input = response.input();
    Exchange exchange =
        exchanges.answeredBy(input.place(), response.message(), response.seen().number);
    Runnable noteStart = response.seen().number == 1 ? holes::beganLate : () -> {};
    if (exchange != null) {
      responses.accept(input, response.message(), exchange, response.again(), response.seen());
    } else if (unmatched.lacksRequest(response.message())) {
      unmatched.await(response, usageMessages == 0 ? holes::beganLate : noteStart);
    } else {
      noteStart.run();
      entries.addOther(input, response.again());
    }
  }

  private void otherRequest(
      FoundMessage input, ParsedMessage message, boolean again, MessageRef seen) {
    String method = message.method().orElse("");
    if (method.equals("REGISTER")) {
      String identity = message.toUri();
      if (registrations.note(identity, message.header("Call-ID"), seen.number)) {
        users
            .withIdentity(identity)
            .forEach(
                client ->
                    client.registersAnew(seen.number, ClientAddresses.senderOf(message.vias())));
      }
    } else if (method.equals("MESSAGE")) {
      unmatched.noteOtherRequest(message);
    }
    entries.addOther(input, again);
  }

  private void request(FoundMessage input, ParsedMessage message, boolean again, MessageRef seen) {
    boolean isUsage = !input.raw().isEmpty() || hasUnreachableBody(input, message);
    boolean pairable = !message.header("Call-ID").isEmpty();
    long transaction = Fingerprint.ofTransaction(message);
    if (!isUsage && !(pairable && exchanges.has(transaction))) {
      otherRequest(input, message, again, seen);
      return;
    }
    Hop hop = new Hop(input.place(), message, seen);
    Payload payload = Payload.of(input, message);
    hop.payload = payload;
    Exchange known = pairable ? exchanges.exchangeOf(transaction, hop) : null;
    if (known == null && !isUsage) {
      otherRequest(input, message, again, seen);
      return;
    }
    Exchange exchange = known != null ? known : requests.open(input, message, hop, seen);
    if (pairable) {
      exchanges.add(exchange, transaction, payload);
    }
    if (known != null) {
      relays.copy(input, message, exchange, hop, again, seen);
      return;
    }
    relays.remember(hop, message);
    unanswered.await(exchange);
    int status = unmatched.earlyStatusOf(message);
    seen.answered = status >= 200;
    seen.rejected = status >= 300;
    List<Judgement> judgements = requests.judge(input, message, exchange);
    usageMessages++;
    entries.addRequest(
        input, exchange, again, judgements, () -> requests.isUnplaced(exchange, message));
  }

  /** Whether the sender has framed the message so badly that its usage body was not reached. */
  private static boolean hasUnreachableBody(FoundMessage input, ParsedMessage message) {
    return !input.bodies().isEmpty()
        && message.method().orElse("").equals("MESSAGE")
        && message.findings().stream()
            .allMatch(finding -> Party.of(input.bodies().get(0), finding) != Party.NOBODY);
  }
}
