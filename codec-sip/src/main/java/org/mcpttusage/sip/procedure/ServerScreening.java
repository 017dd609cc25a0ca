package org.mcpttusage.sip.procedure;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.LocationReport;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.internal.message.Seal;
import org.mcpttusage.sip.internal.report.ReportEffects;

/** The checks of a client's message that need no user's state. */
final class ServerScreening {
  private ServerScreening() {}

  /** The reason to refuse the message, or null if it passes. */
  static @Nullable ServerRefusal of(
      UsageMessage message, Service service, @Nullable String mcpttId, Directory directory) {
    Seal.Refusal unprotected = Seal.refusalOf(message, mcpttId);
    if (unprotected != null) {
      return new ServerRefusal(
          ServerOutcome.Verdict.FORBIDDEN,
          unprotected.reason(),
          Optional.of(unprotected.warning()));
    }
    List<String> senders =
        message.assertedIdentities().stream().filter(directory::serves).collect(Lists.toList());
    if (senders.isEmpty()) {
      return new ServerRefusal(
          ServerOutcome.Verdict.FORBIDDEN,
          "P-Asserted-Identity names no user that is served here (14.2.4 condition 1)");
    }
    List<UsageBody> bodies =
        message.bodies().stream().flatMap(body -> body.value().stream()).collect(Lists.toList());
    if (message.bodies().stream().anyMatch(ServerScreening::announces)) {
      return new ServerRefusal(
          ServerOutcome.Verdict.FORBIDDEN,
          "a client has sent an announcement (14.2.4 condition 2)");
    } else if (isLoneLocation(message)) {
      LocationReport location = message.location().orElseThrow();
      if (location.problem().isPresent() || location.service() != service) {
        return new ServerRefusal(
            ServerOutcome.Verdict.UNREADABLE,
            location
                .problem()
                .orElse("the location report is of another service than " + service.title()));
      } else if (mcpttId == null) {
        return new ServerRefusal(
            ServerOutcome.Verdict.UNKNOWN_USER, "no state is held for the asserted identity");
      }
    } else if (bodies.size() < message.bodies().size()
        || bodies.stream().allMatch(body -> ReportEffects.of(body).isEmpty())) {
      return new ServerRefusal(
          ServerOutcome.Verdict.UNREADABLE,
          "the message has no report, or a usage body that is unreadable");
    } else if (bodies.stream().anyMatch(body -> body.service() != service)) {
      return new ServerRefusal(
          ServerOutcome.Verdict.UNREADABLE,
          "a usage body is of another service than " + service.title());
    }
    if (mcpttId == null) {
      return new ServerRefusal(
          ServerOutcome.Verdict.UNREADABLE,
          "the " + service.title() + " ID is absent or encrypted");
    } else if (senders.stream().noneMatch(sender -> directory.isBound(sender, mcpttId))) {
      return new ServerRefusal(
          ServerOutcome.Verdict.NOT_BOUND,
          "the asserted identity is not bound to " + SafeText.quote(mcpttId));
    }
    return null;
  }

  static boolean isLoneLocation(UsageMessage message) {
    return message.bodies().isEmpty() && message.location().isPresent();
  }

  /** Whether the body has an announcement, which is forbidden even in an unreadable body. */
  private static boolean announces(Decoded<UsageBody> body) {
    return body instanceof DecodedBody<?> reading
        && reading.tree() != null
        && reading.tree().has("announcement");
  }
}
