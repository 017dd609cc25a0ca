package org.mcpttusage.trace.internal.capture.packet;

import org.mcpttusage.trace.TraceEntry;

/** A flow as the API shows it. The addresses are spelt out only when asked for. */
public record FlowRoute(String transport, Flow flow) implements TraceEntry.Route {
  @Override
  public String sourceAddress() {
    return flow.source().text();
  }

  @Override
  public int sourcePort() {
    return flow.sourcePort();
  }

  @Override
  public String destinationAddress() {
    return flow.destination().text();
  }

  @Override
  public int destinationPort() {
    return flow.destinationPort();
  }

  @Override
  public String toString() {
    return transport
        + " "
        + sourceAddress()
        + " port "
        + sourcePort()
        + " > "
        + destinationAddress()
        + " port "
        + destinationPort();
  }
}
