package org.mcpttusage.sip.procedure;

import java.util.List;
import java.util.Optional;

/** The outcome of a message that changes nothing. */
record ServerRefusal(ServerOutcome.Verdict verdict, String reason) implements ServerOutcome {
  @Override
  public Optional<String> mcpttId() {
    return Optional.empty();
  }

  @Override
  public List<Status> began() {
    return List.of();
  }

  @Override
  public List<Status> ended() {
    return List.of();
  }
}
