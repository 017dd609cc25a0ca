package org.mcpttusage.trace.internal.capture.packet;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A flow in one network, with a number such as the IP identification. Comparable, like {@link
 * Flow}.
 */
public record FlowKey(Flow flow, long network, long number) implements Comparable<FlowKey> {
  private static final Comparator<FlowKey> ORDER =
      Comparator.comparingLong(FlowKey::number)
          .thenComparingLong(FlowKey::network)
          .thenComparing(FlowKey::flow);

  public static FlowKey of(PacketContext context, long number) {
    return new FlowKey(context.flow(), context.network(), number);
  }

  // Written by hand for speed, as in Flow.
  @Override
  public int hashCode() {
    return (flow.hashCode() * 31 + Long.hashCode(network)) * 31 + Long.hashCode(number);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FlowKey that
        && number == that.number
        && network == that.network
        && flow.equals(that.flow);
  }

  @Override
  public int compareTo(FlowKey other) {
    return ORDER.compare(this, other);
  }
}
