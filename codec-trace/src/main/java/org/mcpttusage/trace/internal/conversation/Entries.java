package org.mcpttusage.trace.internal.conversation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Clauses;
import org.mcpttusage.core.internal.Fault;
import org.mcpttusage.core.internal.Optionals;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.flow.Place;
import org.mcpttusage.trace.internal.flow.Sighting;

/** Numbers the entries and hands them over. */
final class Entries {
  private final Consumer<TraceEntry> receiver;
  private long count;

  Entries(Consumer<TraceEntry> receiver) {
    this.receiver = receiver;
  }

  long nextNumber() {
    return count + 1;
  }

  void add(
      Sighting sighting,
      TraceEntry.Role role,
      @Nullable Exchange exchange,
      boolean again,
      List<Reading<UsageBody>> bodies) {
    count++;
    Client client = exchange == null || role == TraceEntry.Role.COPY ? null : exchange.client;
    receiver.accept(
        new Entry(
            count,
            sighting,
            role,
            exchange,
            again,
            bodies,
            client == null ? List.of() : List.copyOf(client.changes(count))));
  }

  void addPacket(
      Place place, DecodedMessage packet, @Nullable Long repeated, Set<Client> audience) {
    Optional<String> soleUser =
        audience.size() == 1
            ? Optional.of(audience.iterator().next().user.mcpttId)
            : Optional.empty();
    receiver.accept(
        new PacketEntry(++count, place, packet, Optionals.optional(repeated), soleUser, audience));
  }

  /** A finding about the exchange's request, which was handed over before it was known. */
  void addLate(Exchange exchange, Code code, String clause, String message) {
    Place place = exchange.event.place;
    Sighting alone =
        Sighting.of(
            place,
            new Fault(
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
