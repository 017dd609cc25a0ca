package org.mcpttusage.trace.internal.conversation;

import java.util.Optional;
import java.util.function.Consumer;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.sip.internal.HeaderValue;
import org.mcpttusage.sip.internal.Outline;
import org.mcpttusage.sip.internal.Received;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.flow.Sighting;
import org.mcpttusage.trace.internal.flow.Sink;
import org.mcpttusage.trace.internal.flow.Tally;

/** Applies the rules that span the messages of one trace. */
public final class Conversation implements Sink {
  private final FlowChecker flow;
  private final Tally tally;
  private final Consumer<TraceEntry> receiver;

  public Conversation(Limits limits, Tally tally, Consumer<TraceEntry> receiver) {
    this.flow = new FlowChecker(limits, limits.get(Limit.FLOW_BYTES));
    this.tally = tally;
    this.receiver = receiver;
  }

  @Override
  public void accept(Sighting sighting) {
    Received message = sighting.message();
    Optional<TraceEntry.Direction> direction =
        sighting.bodies().stream()
            .filter(body -> body.tree() != null)
            .findFirst()
            .map(Outline::of)
            .map(
                outline ->
                    outline.reports() && !outline.announces()
                        ? TraceEntry.Direction.CLIENT_TO_SERVER
                        : TraceEntry.Direction.SERVER_TO_CLIENT);
    Optional<String> user =
        message == null
            ? Optional.empty()
            : message
                .mcpttId()
                .or(
                    () ->
                        direction
                            .map(
                                way ->
                                    HeaderValue.addressee(
                                        message.header(
                                            way == TraceEntry.Direction.SERVER_TO_CLIENT
                                                ? "To"
                                                : "From")))
                            .filter(uri -> !uri.isEmpty()));
    receiver.accept(
        new Entry(
            sighting, message == null ? sighting.bodies() : flow.check(message), direction, user));
  }

  @Override
  public void timePasses(long millis) {}

  @Override
  public boolean awaitsTime() {
    return false;
  }

  @Override
  public void interrupted() {}

  public void finish() {
    tally.count("users' histories dropped from the flow checks", flow.forgotten());
  }
}
