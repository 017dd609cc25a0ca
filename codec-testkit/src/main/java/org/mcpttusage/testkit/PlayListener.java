package org.mcpttusage.testkit;

import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/** Follows a {@link Play} as it runs. It is called on the thread that runs the play. */
public interface PlayListener {
  /** The ports are open, and the first step is about to begin. */
  default void ready(InetSocketAddress listening) {}

  /**
   * The device's operator is to do something. The play goes on when the future is done, or when the
   * device does the step by itself, in which case the future is cancelled.
   */
  default Future<?> ask(String request) {
    return CompletableFuture.completedFuture(true);
  }

  /** The plan with this index begins. */
  default void began(int plan) {}

  /** A step has been met. */
  default void passed(PlanVerdict.Step step) {}

  /** Something was ignored, or could not be sent. The text is safe to print. */
  default void problem(String description) {}
}
