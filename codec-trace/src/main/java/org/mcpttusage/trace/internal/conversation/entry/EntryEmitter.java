package org.mcpttusage.trace.internal.conversation.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.Clauses;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.trace.RuleOff;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.exchange.Exchange;
import org.mcpttusage.trace.internal.conversation.exchange.Hop;
import org.mcpttusage.trace.internal.conversation.state.Deadlines;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.RulesOff;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.conversation.state.User;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/** Makes the entries of messages, packets and late findings, and queues them. */
public final class EntryEmitter {
  private final EntryQueue queue;
  private final Deadlines deadlines;
  private final RulesOff rulesOff;
  private final TraceClock clock;
  private final TraceHoles holes;
  private final int mostFindings;

  public EntryEmitter(
      EntryQueue queue,
      Deadlines deadlines,
      RulesOff rulesOff,
      TraceClock clock,
      TraceHoles holes,
      int mostFindings) {
    this.clock = clock;
    this.holes = holes;
    this.queue = queue;
    this.deadlines = deadlines;
    this.rulesOff = rulesOff;
    this.mostFindings = mostFindings;
  }

  private static int lengthOf(FoundMessage input) {
    if (input.message() != null) {
      return input.message().text().length;
    }
    return input.raw().isEmpty() ? 0 : input.raw().get(0).length; // A bare body stands alone.
  }

  /** Adds what belongs to no usage message. */
  public void addOther(FoundMessage input, boolean again) {
    queue.add(TraceClock.NO_TIME, lengthOf(input), (place, waited) -> other(place, input, again));
  }

  private static Entry other(long number, FoundMessage input, boolean again) {
    return new Entry(
        number,
        input,
        TraceEntry.Role.OTHER,
        null,
        null,
        null,
        again,
        input.bodies(),
        List.of(),
        List.of(),
        Optional.empty());
  }

  /** Adds a copy or a response, which the conversation rules do not judge. */
  public void add(
      FoundMessage input,
      TraceEntry.Role role,
      Exchange exchange,
      @Nullable Hop hop,
      boolean again,
      MessageRef seen) {
    List<TraceEntry.Change> changes =
        role == TraceEntry.Role.COPY ? List.of() : changes(exchange, seen.number);
    queue.add(
        role == TraceEntry.Role.COPY ? untilEarlierHop(hop) : TraceClock.NO_TIME,
        lengthOf(input),
        (place, waited) ->
            new Entry(
                place,
                input,
                role,
                exchange,
                hop,
                null,
                again,
                input.bodies(),
                changes,
                List.of(),
                after(seen, exchange.user)));
  }

  /** Another tap may yet show the hop before, and so who made a fault. */
  private static long untilEarlierHop(@Nullable Hop hop) {
    return hop == null
            || hop.depth() < 2
            || hop.isNextAfterUpstream()
            || hop.payload == null
            || hop.payload.faults().isEmpty()
        ? TraceClock.NO_TIME
        : afterSkew(hop.firstSent);
  }

  private static long afterSkew(long time) {
    return time == TraceClock.NO_TIME ? time : time + TraceClock.SKEW_MILLIS;
  }

  private Optional<TraceEntry.Remainder> after(MessageRef seen, @Nullable User user) {
    return Optional.of(new TraceRemainder(clock, holes, user, seen.number, seen.firstSent));
  }

  /**
   * Adds a response whose request may be late. It is an entry only if {@code isAlone} then says so.
   */
  public void addUnmatched(FoundMessage input, boolean again, long time, BooleanSupplier isAlone) {
    queue.add(
        afterSkew(time),
        lengthOf(input),
        (place, waited) -> isAlone.getAsBoolean() ? other(place, input, again) : null);
  }

  private static List<TraceEntry.Change> changes(Exchange exchange, long number) {
    return exchange.client == null ? List.of() : exchange.client.changes(number);
  }

  /**
   * Adds a usage message with a judgement for each of its bodies. It waits while it {@code
   * isUnplaced}, for timer F at most.
   */
  public void addRequest(
      FoundMessage input,
      Exchange exchange,
      boolean again,
      List<Judgement> judgements,
      BooleanSupplier isUnplaced) {
    MessageRef request = exchange.event;
    List<TraceEntry.Change> changes = changes(exchange, request.number);
    List<RuleOff> off = rulesOff.takeRecent();
    long until = untilEarlierHop(exchange.first());
    for (Judgement judgement : judgements) {
      until = Math.max(until, judgement.openUntil(request.firstSent));
    }
    queue.add(
        until,
        new EntryQueue.Patience(request.firstSent + Deadlines.TIMER_F_MILLIS, isUnplaced),
        lengthOf(input),
        (place, waited) -> {
          request.entryNumber = place;
          List<DecodedBody<UsageBody>> bodies = new ArrayList<>();
          for (Judgement judgement : judgements) {
            bodies.add(
                input
                    .bodies()
                    .get(bodies.size())
                    .plus(settle(judgement, request, input.place(), exchange, waited)));
          }
          return new Entry(
              place,
              input,
              TraceEntry.Role.REQUEST,
              exchange,
              exchange.first(),
              null,
              again,
              bodies,
              changes,
              off,
              after(request, exchange.user));
        });
  }

  /** Adds a packet, or the repeat of the earlier one {@code first}. */
  public void addPacket(
      InputLocation where,
      MessageRef packet,
      MessageRef first,
      DecodedMessage decoded,
      Judgement judgement,
      PacketEntry.Receivers receivers) {
    List<RuleOff> off = rulesOff.takeRecent();
    queue.add(
        judgement.openUntil(packet.firstSent),
        0,
        (place, waited) -> {
          packet.entryNumber = place;
          List<Finding> findings = new ArrayList<>(decoded.findings());
          findings.addAll(settle(judgement, packet, where, null, waited));
          OptionalLong repeats =
              first.entryNumber == place
                  ? OptionalLong.empty()
                  : OptionalLong.of(first.entryNumber);
          return new PacketEntry(
              place,
              where,
              DecodedPacket.of(decoded, findings),
              repeats,
              receivers,
              off,
              after(packet, null));
        });
  }

  /** If the entry cannot wait, its findings of absence follow later as entries of their own. */
  private List<Finding> settle(
      Judgement judgement,
      MessageRef subject,
      InputLocation where,
      @Nullable Exchange exchange,
      boolean waited) {
    long until = judgement.openUntil(subject.firstSent);
    if (!waited && until != TraceClock.NO_TIME) {
      deadlines.at(
          until,
          cause ->
              judgement.standing().stream()
                  .limit(mostFindings)
                  .forEach(
                      finding ->
                          addLate(
                              where,
                              exchange,
                              finding,
                              exchange == null
                                  ? Optional.empty()
                                  : after(subject, exchange.user))));
    }
    return judgement.findings(waited, mostFindings);
  }

  /**
   * Adds a finding about the exchange's request, which was handed over before the finding was
   * known.
   */
  public void addLate(Exchange exchange, Charge charge) {
    addLate(exchange, exchange.first().place, null, () -> charge);
  }

  /**
   * Adds a finding about a hop or response of the exchange, unless it has become null by its turn.
   *
   * @param waitFrom the message after which the other taps are waited for; null for no wait
   */
  public void addLate(
      Exchange exchange,
      InputLocation where,
      @Nullable MessageRef waitFrom,
      Supplier<@Nullable Charge> charging) {
    List<TraceEntry.Change> changes = changes(exchange, exchange.event.number);
    queue.add(
        waitFrom == null ? TraceClock.NO_TIME : afterSkew(waitFrom.firstSent),
        0,
        (number, waited) -> {
          Charge charge = charging.get();
          if (charge == null) {
            return null;
          }
          Finding finding =
              DefaultFinding.cited(
                  DefaultFinding.atLine(charge.code(), where.line(), charge.text()),
                  Clauses.of(charge.clause(), exchange.service));
          FoundMessage input =
              alone(
                  where,
                  DefaultFinding.with(finding, DefaultFinding.Detail.about(charge.subject())));
          return new Entry(
              number,
              input,
              TraceEntry.Role.LATE_FINDING,
              exchange,
              null,
              charge.blame(),
              false,
              input.bodies(),
              changes,
              List.of(),
              after(exchange.event, exchange.user));
        });
  }

  /**
   * Adds the warning that a limit has switched rules off for this user, and may do so for others.
   */
  public void addLimit(InputLocation where, MessageRef now, User user, String message) {
    addLate(
        where,
        null,
        DefaultFinding.atLine(Code.NOT_CHECKED, where.line(), message),
        after(now, user));
  }

  private void addLate(
      InputLocation where,
      @Nullable Exchange exchange,
      Finding finding,
      Optional<TraceEntry.Remainder> rest) {
    FoundMessage input = alone(where, finding);
    queue.add(
        TraceClock.NO_TIME,
        0,
        (number, waited) ->
            new Entry(
                number,
                input,
                TraceEntry.Role.LATE_FINDING,
                exchange,
                null,
                null,
                false,
                input.bodies(),
                List.of(),
                List.of(),
                rest));
  }

  private static FoundMessage alone(InputLocation where, Finding finding) {
    return FoundMessage.of(
        new InputLocation(
            where.source(),
            where.frame(),
            where.line(),
            where.timestamp(),
            null,
            where.isRedacted()),
        finding);
  }
}
