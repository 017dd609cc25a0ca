package org.mcpttusage.trace.internal.sharing.transcript;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.TraceEntry;

/** A route whose addresses are given as text. */
public record TextRoute(
    String transport,
    String sourceAddress,
    int sourcePort,
    String destinationAddress,
    int destinationPort)
    implements TraceEntry.Route {
  /** The same route under other addresses. */
  public static @Nullable TextRoute of(
      TraceEntry.@Nullable Route route, UnaryOperator<String> address) {
    return route == null
        ? null
        : new TextRoute(
            route.transport(),
            address.apply(route.sourceAddress()),
            route.sourcePort(),
            address.apply(route.destinationAddress()),
            route.destinationPort());
  }

  public TextRoute reversed() {
    return new TextRoute(transport, destinationAddress, destinationPort, sourceAddress, sourcePort);
  }
}
