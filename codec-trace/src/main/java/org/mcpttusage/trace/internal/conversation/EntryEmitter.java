package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.Clauses;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.trace.RuleOff;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/** Makes the entries of messages, packets and late findings, and queues them. */
final class EntryEmitter {
  private final EntryQueue queue;
  private final Deadlines deadlines;
  private final RulesOff rulesOff;
  private final TraceClock clock;
  private final TraceHoles holes;
  private final int mostFindings;

  EntryEmitter(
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

  /** Adds an entry that the conversation rules do not judge. */
  void add(
      FoundMessage input,
      TraceEntry.Role role,
      @Nullable Exchange exchange,
      boolean again,
      MessageRef seen) {
    List<TraceEntry.Change> changes =
        role == TraceEntry.Role.COPY ? List.of() : changes(exchange, seen.number);
    Optional<TraceEntry.Remainder> rest =
        exchange == null ? Optional.empty() : after(seen, exchange.user);
    queue.add(
        TraceClock.NO_TIME,
        lengthOf(input),
        (place, waited) ->
            new Entry(
                place, input, role, exchange, again, input.bodies(), changes, List.of(), rest));
  }

  private Optional<TraceEntry.Remainder> after(MessageRef seen, @Nullable User user) {
    return Optional.of(new TraceRemainder(clock, holes, user, seen.number, seen.firstSent));
  }

  /**
   * Adds a response whose request may be late. It is an entry only if {@code isAlone} then says so.
   */
  void addUnmatched(FoundMessage input, boolean again, long time, BooleanSupplier isAlone) {
    queue.add(
        time == TraceClock.NO_TIME ? time : time + TraceClock.SKEW_MILLIS,
        lengthOf(input),
        (place, waited) ->
            isAlone.getAsBoolean()
                ? new Entry(
                    place,
                    input,
                    TraceEntry.Role.OTHER,
                    null,
                    again,
                    input.bodies(),
                    List.of(),
                    List.of(),
                    Optional.empty())
                : null);
  }

  private static List<TraceEntry.Change> changes(@Nullable Exchange exchange, long number) {
    return exchange == null || exchange.client == null
        ? List.of()
        : List.copyOf(exchange.client.changes(number));
  }

  /** Adds a usage message with a judgement for each of its bodies. */
  void addRequest(
      FoundMessage input, Exchange exchange, boolean again, List<Judgement> judgements) {
    MessageRef request = exchange.event;
    List<TraceEntry.Change> changes = changes(exchange, request.number);
    List<RuleOff> off = rulesOff.takeRecent();
    long until = TraceClock.NO_TIME;
    for (Judgement judgement : judgements) {
      until = Math.max(until, judgement.openUntil(request.firstSent));
    }
    queue.add(
        until,
        lengthOf(input),
        (place, waited) -> {
          request.entryNumber = place;
          List<DecodedBody<UsageBody>> bodies = new ArrayList<>();
          for (Judgement judgement : judgements) {
            bodies.add(
                input
                    .bodies()
                    .get(bodies.size())
                    .plus(settle(judgement, request, exchange, waited)));
          }
          return new Entry(
              place,
              input,
              TraceEntry.Role.REQUEST,
              exchange,
              again,
              bodies,
              changes,
              off,
              after(request, exchange.user));
        });
  }

  /** Adds a packet, or the repeat of the earlier one {@code first}. */
  void addPacket(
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
          findings.addAll(settle(judgement, packet, null, waited));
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
      Judgement judgement, MessageRef subject, @Nullable Exchange exchange, boolean waited) {
    long until = judgement.openUntil(subject.firstSent);
    if (!waited && until != TraceClock.NO_TIME) {
      deadlines.at(
          until,
          cause ->
              judgement.standing().stream()
                  .limit(mostFindings)
                  .forEach(finding -> addLate(subject, exchange, finding)));
    }
    return judgement.findings(waited, mostFindings);
  }

  /**
   * Adds a finding about the exchange's request, which was handed over before the finding was
   * known.
   */
  void addLate(Exchange exchange, Code code, String clause, String message) {
    Finding finding =
        DefaultFinding.cited(
            DefaultFinding.atLine(code, exchange.event.place.line(), message),
            Clauses.of(clause, exchange.service));
    // Either side may be at fault for a refusal, so the subject says whose request it was.
    String subject =
        exchange
            .direction
            .filter(way -> code == Code.REJECTED)
            .map(way -> Words.word(way) + "-request")
            .orElse("");
    addLate(
        exchange.event,
        exchange,
        DefaultFinding.with(finding, DefaultFinding.Detail.about(subject)));
  }

  private void addLate(MessageRef subject, @Nullable Exchange exchange, Finding finding) {
    add(
        FoundMessage.of(subject.place, finding),
        TraceEntry.Role.LATE_FINDING,
        exchange,
        false,
        subject);
  }
}
