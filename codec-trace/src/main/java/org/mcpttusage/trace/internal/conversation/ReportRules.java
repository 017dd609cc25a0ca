package org.mcpttusage.trace.internal.conversation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.sip.internal.text.HeaderValue;

/** Checks a client's reports against the conversation so far, and applies them to its state. */
record ReportRules(Users users, ReportMissingRule missing) {
  /**
   * A report gets the findings of the first rule that has any, so that one fault gives one finding.
   */
  private static final List<ReportRule> RULES =
      List.of(new ReportUnwantedRule(), new ReportAfterCancelRule(), new ReportOutOfTurnRule());

  private static final ReportRule UNANNOUNCED = new UnannouncedIdRule();

  /** Whoever vouches for them most. */
  static List<String> senders(ParsedMessage message) {
    List<String> asserted = message.assertedIdentities();
    List<String> named = asserted.isEmpty() ? message.preferredIdentities() : asserted;
    return named.isEmpty() ? List.of(HeaderValue.addressee(message.header("From"))) : named;
  }

  /**
   * A finding if the sender was announced to only as another user; such a report changes nothing.
   */
  @Nullable Finding checkIdentity(
      ParsedMessage message, DecodedBody<UsageBody> body, User user, MessageRef event) {
    Client other = null;
    for (String sender : senders(message)) {
      for (Client client : users.withIdentity(sender)) {
        if (client.anyAnnouncement() != null && client.user.equals(user)) {
          return null;
        }
        other =
            client.anyAnnouncement() != null && client.user.service == user.service
                ? client
                : other;
      }
    }
    if (other == null
        || other.identity.isEmpty()
        || user.blind.announcements > 0
        || !users.sawAnnouncementsSince(other.user, other.user.since)) {
      return null;
    }
    return message.fault(
        Code.REPORT_IDENTITY,
        "expected the "
            + user.service.title()
            + " ID "
            + SafeText.quote(other.user.mcpttId)
            + ", under which "
            + SafeText.quote(other.identity)
            + " is announced to in "
            + requireNonNull(other.anyAnnouncement()).seenFrom(event)
            + ", found "
            + SafeText.quote(user.mcpttId),
        Code.REPORT_IDENTITY.clause(body.type().orElseThrow()));
  }

  /**
   * A user may report under another of its identities, which matters only if it has several
   * clients.
   */
  Client senderOf(ParsedMessage message, User user, MessageRef event) {
    List<String> senders = senders(message);
    List<Client> announced = user.announcedClients();
    List<Client> matching = new ArrayList<>(announced);
    matching.removeIf(
        client ->
            announced.size() > 1
                && senders.stream().noneMatch(sender -> Uris.same(sender, client.identity)));
    if (matching.size() == 1) {
      return matching.get(0);
    }
    user.blind.reports = announced.isEmpty() ? user.blind.reports : event.number;
    return users.client(user, senders.get(0));
  }

  List<Finding> apply(
      DecodedBody<UsageBody> body, ParsedMessage message, MessageRef event, Client client) {
    UsageBody model = body.value().orElseThrow();
    boolean repeated = client.lastReport == model.hashCode();
    client.lastReport = model.hashCode();
    if (!repeated) {
      client.reportsFrom(originOf(message), event);
    }
    // The rules apply from the first announcement to the user.
    boolean judged = !client.user.announcedClients().isEmpty();
    List<Finding> found = new ArrayList<>();
    Set<String> unknown = new HashSet<>();
    Set<String> servers = new LinkedHashSet<>();
    for (ReportEffects report : ReportEffects.of(model)) {
      ReportRule.Case subject = new ReportRule.Case(report, body, event, client, users, repeated);
      if (judged) {
        UNANNOUNCED.check(subject).stream()
            .filter(finding -> unknown.add(finding.message()))
            .forEach(found::add);
        RULES.stream()
            .map(rule -> rule.check(subject))
            .filter(findings -> !findings.isEmpty())
            .findFirst()
            .ifPresent(found::addAll);
        addServers(subject, servers);
      }
      if (report.size() + client.entries() <= 2L * users.mostEntries()) {
        client.apply(
            report, event, judged && users.sawAnnouncementsSince(client.user, client.user.since));
      } else {
        client.user.blind.reports = event.number;
      }
    }
    String target = message.requestUri().orElse(null);
    if (target != null
        && !servers.isEmpty()
        && servers.stream().noneMatch(server -> Uris.same(server, target))) {
      found.add(
          message.fault(
              Code.REPORT_TARGET,
              "expected the Request-URI "
                  + SafeText.quote(servers.iterator().next())
                  + ", the announcement's P-Asserted-Identity, found "
                  + SafeText.quote(target),
              Code.REPORT_TARGET.clause(model.type())));
    }
    missing.reported(client, event);
    return found;
  }

  private static void addServers(ReportRule.Case subject, Set<String> servers) {
    for (int i = 0; i < subject.report().ids().size(); i++) {
      BearerHistory history = subject.announced(i);
      AnnouncementState announced = history == null ? null : history.announcement.value();
      servers.addAll(announced == null ? subject.client().user.servers : announced.servers());
    }
  }

  /** The host in the last Via, which is the sender's own. */
  private static String originOf(ParsedMessage message) {
    List<String> fields = message.headers("Via");
    String field = fields.isEmpty() ? "" : fields.get(fields.size() - 1);
    String sentBy = HeaderValue.parse(field.substring(field.lastIndexOf(',') + 1)).value();
    int port = sentBy.lastIndexOf(':');
    return sentBy.substring(
        sentBy.lastIndexOf(' ') + 1,
        port > Math.max(sentBy.lastIndexOf(']'), sentBy.lastIndexOf(' ')) ? port : sentBy.length());
  }
}
