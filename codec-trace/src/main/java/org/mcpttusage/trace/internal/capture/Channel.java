package org.mcpttusage.trace.internal.capture;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A flow in one network, with a number that tells things apart within it. Comparable, as a flow is.
 */
record Channel(Flow flow, long network, long number) implements Comparable<Channel> {
  private static final Comparator<Channel> ORDER =
      Comparator.comparingLong(Channel::number)
          .thenComparingLong(Channel::network)
          .thenComparing(Channel::flow);

  static Channel of(Way way, long number) {
    return new Channel(way.flow(), way.network(), number);
  }

  // As for a flow.
  @Override
  public int hashCode() {
    return (flow.hashCode() * 31 + Long.hashCode(network)) * 31 + Long.hashCode(number);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Channel that
        && number == that.number
        && network == that.network
        && flow.equals(that.flow);
  }

  @Override
  public int compareTo(Channel other) {
    return ORDER.compare(this, other);
  }
}
