package org.mcpttusage.trace.internal.conversation;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.TraceEntry;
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
  private static final int EXCHANGE_BYTES = 800;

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
  private final ResponseRules responses;
  private final UsageRequests requests;
  private final PacketHandler packets;
  private @Nullable InputLocation last;
  private long count;
  private long usageMessages;

  public Conversation(Limits limits, SummaryCollector summary, Consumer<TraceEntry> receiver) {
    int budget = limits.get(Limit.FLOW_BYTES);
    int capacity = Math.max(1, budget / 3 / EXCHANGE_BYTES);
    this.summary = summary;
    queue = new EntryQueue(budget / 6, receiver);
    deadlines = new Deadlines(capacity, clock);
    entries =
        new EntryEmitter(queue, deadlines, rulesOff, clock, holes, limits.get(Limit.FINDINGS));
    users = new Users(budget - budget / 3, limits, summary, holes, channels::forget);
    exchanges = new TransactionTable(capacity);
    unread = new UnreadMessages(holes, summary);
    unmatched = new UnmatchedResponses(holes, entries, capacity);
    responses = new ResponseRules(exchanges, deadlines, entries, holes, capacity);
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
        place.timestamp() == null ? TraceClock.NO_TIME : clock.tick(place.timestamp().millis());
    queue.releaseBefore(Math.max(time, TraceClock.NO_TIME + 1));
    rulesOff.takeRecent();
    noteOverlap(place);
    return new MessageRef(++count, place, time);
  }

  private void noteOverlap(InputLocation place) {
    if (place.overlaps(last)) {
      summary.note(
          place.source(),
          "it begins before the file ahead of it ends; merge overlapping captures with mergecap");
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
      entries.add(input, TraceEntry.Role.OTHER, null, false, seen);
    } else if (message.status().isPresent()) {
      response(new UnmatchedResponses.Waiting(input, message, again, seen));
    } else {
      List<UnmatchedResponses.Waiting> early = unmatched.takeFor(message);
      if (input.raw().isEmpty()) {
        otherRequest(input, message, again, seen);
      } else {
        request(input, message, again, seen);
      }
      early.forEach(this::response);
    }
    // Deadlines run last, so that a response or report that comes at the last moment still counts.
    deadlines.runDue();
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
    queue.releaseBefore(clock.tick(millis));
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
    responses.finish();
    if (usageMessages > 1) {
      rulesOff.addTo(summary);
    }
  }

  private void response(UnmatchedResponses.Waiting response) {
    FoundMessage input = response.input();
    Exchange exchange =
        exchanges.answeredBy(input.place(), response.message(), response.seen().number);
    Runnable noteStart = response.seen().number == 1 ? holes::beganLate : () -> {};
    if (exchange != null) {
      responses.accept(input, response.message(), exchange, response.again(), response.seen());
      channels.update(exchange.client);
    } else if (unmatched.lacksRequest(response.message())) {
      unmatched.await(response, usageMessages == 0 ? holes::beganLate : noteStart);
    } else {
      noteStart.run();
      entries.add(input, TraceEntry.Role.OTHER, null, response.again(), response.seen());
    }
  }

  private void otherRequest(
      FoundMessage input, ParsedMessage message, boolean again, MessageRef seen) {
    String method = message.method().orElse("");
    if (method.equals("REGISTER")) {
      String identity = HeaderValue.addressee(message.header("To"));
      if (registrations.note(identity, message.header("Call-ID"), seen.number)) {
        users
            .withIdentity(identity)
            .forEach(
                client -> client.registersAnew(seen.number, ClientAddresses.senderOf(message)));
      }
    } else if (method.equals("MESSAGE")) {
      unmatched.noteOtherRequest(message);
    }
    entries.add(input, TraceEntry.Role.OTHER, null, again, seen);
  }

  private void request(FoundMessage input, ParsedMessage message, boolean again, MessageRef seen) {
    long transaction = TransactionTable.transaction(message);
    long content = TransactionTable.content(input, message, transaction);
    Exchange exchange = exchanges.copyOf(content, message);
    if (exchange != null) {
      requests.noteCopy(exchange, input, message, again, seen);
      entries.add(input, TraceEntry.Role.COPY, exchange, again, seen);
      return;
    }
    exchange = requests.open(input, message, content, seen);
    exchanges.add(exchange, message, transaction);
    responses.await(exchange, input.place().route());
    int status = unmatched.earlyStatusOf(message);
    seen.answered = status >= 200;
    seen.rejected = status >= 300;
    List<Judgement> judgements = requests.judge(input, message, exchange);
    usageMessages++;
    channels.update(exchange.client);
    entries.addRequest(input, exchange, again, judgements);
  }
}
