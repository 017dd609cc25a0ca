package org.mcpttusage.jainsip;

import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.SendQueue;

/**
 * Hears what the procedures have done. Calls come one at a time, on the endpoint's thread.
 *
 * @param <O> the outcome of a received message
 */
@FunctionalInterface
public interface ProcedureListener<O> {
  /** A message has been received, and answered as its outcome says. */
  void received(O outcome);

  /**
   * A request has got a final response; 408 stands for a timeout, and 503 for a failure to send.
   */
  default void answered(UsageRequest request, int statusCode, SendQueue.Result result) {}
}
