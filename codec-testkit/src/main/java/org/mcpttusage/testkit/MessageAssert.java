package org.mcpttusage.testkit;

import java.util.List;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.sip.UsageMessage;

/** Assertions for a SIP message. One with no usage body is neither valid nor clean. */
public final class MessageAssert extends FindingsAssert<MessageAssert, UsageMessage> {
  MessageAssert(UsageMessage actual) {
    super(actual, MessageAssert.class, "message");
  }

  @Override
  List<Finding> findings() {
    return actual.bodies().stream().flatMap(body -> unwaived(body).stream()).toList();
  }

  @Override
  List<Decoded<UsageBody>> bodies() {
    return actual.bodies();
  }

  @Override
  List<String> gaps() {
    return actual.bodies().isEmpty() ? List.of("it has no usage body") : List.of();
  }

  /** Asserts that it has exactly one usage body, and goes on with that. */
  public BodyAssert body() {
    isNotNull();
    if (actual.bodies().size() != 1) {
      throw failed("have one usage body", List.of("it has " + actual.bodies().size()));
    }
    return new BodyAssert(actual.bodies().get(0)).under(policy);
  }
}
