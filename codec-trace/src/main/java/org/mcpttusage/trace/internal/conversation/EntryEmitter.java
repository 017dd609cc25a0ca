package org.mcpttusage.trace.internal.conversation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.Clauses;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;

/** Numbers the entries and hands them over. */
final class EntryEmitter {
  private final Consumer<TraceEntry> receiver;
  private long count;

  EntryEmitter(Consumer<TraceEntry> receiver) {
    this.receiver = receiver;
  }

  long nextNumber() {
    return count + 1;
  }

  void add(
      FoundMessage input,
      TraceEntry.Role role,
      @Nullable Exchange exchange,
      boolean again,
      List<DecodedBody<UsageBody>> bodies) {
    count++;
    Client client = exchange == null || role == TraceEntry.Role.COPY ? null : exchange.client;
    receiver.accept(
        new Entry(
            count,
            input,
            role,
            exchange,
            again,
            bodies,
            client == null ? List.of() : List.copyOf(client.changes(count))));
  }

  void addPacket(
      InputLocation place, DecodedMessage packet, @Nullable Long repeated, Set<Client> audience) {
    Optional<String> soleUser =
        audience.size() == 1
            ? Optional.of(audience.iterator().next().user.mcpttId)
            : Optional.empty();
    receiver.accept(
        new PacketEntry(++count, place, packet, Optionals.optional(repeated), soleUser, audience));
  }

  /** A finding about the exchange's request, which was handed over before it was known. */
  void addLate(Exchange exchange, Code code, String clause, String message) {
    InputLocation place = exchange.event.place;
    FoundMessage alone =
        FoundMessage.of(
            place,
            new DefaultFinding(
                code,
                place.line(),
                Math.min(1, place.line()),
                "",
                message,
                Clauses.of(clause, exchange.service),
                Optional.empty()));
    add(alone, TraceEntry.Role.LATE_FINDING, exchange, false, alone.bodies());
  }
}
