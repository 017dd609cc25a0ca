package org.mcpttusage.sip.procedure;

import java.util.List;
import java.util.Optional;

/** The outcome of a message that changes nothing. */
record ServerRefusal(ServerOutcome.Verdict verdict, String reason, Optional<String> warning)
    implements ServerOutcome {
  ServerRefusal(ServerOutcome.Verdict verdict, String reason) {
    this(verdict, reason, Optional.empty());
  }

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
