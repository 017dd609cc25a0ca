package org.mcpttusage.trace.internal.conversation.rules;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.message.Via;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.trace.TraceEntry.Direction;
import org.mcpttusage.trace.internal.conversation.entry.Judgement;
import org.mcpttusage.trace.internal.conversation.exchange.Exchange;
import org.mcpttusage.trace.internal.conversation.state.AnnouncementState;
import org.mcpttusage.trace.internal.conversation.state.BearerHistory;
import org.mcpttusage.trace.internal.conversation.state.Channels;
import org.mcpttusage.trace.internal.conversation.state.Client;
import org.mcpttusage.trace.internal.conversation.state.ClientAddresses;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.TentativeValue;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.conversation.state.User;
import org.mcpttusage.trace.internal.conversation.state.Users;
import org.mcpttusage.trace.internal.pipeline.HoleCause;

/** Checks a client's reports against the conversation so far, and applies them to its state. */
public record ReportRules(
    Users users, TraceHoles holes, ReportMissingRule missing, Channels channels) {
  /**
   * A report gets the findings of the first rule that has any, so that one fault gives one finding.
   */
  private static final List<ReportRule> RULES =
      List.of(new ReportUnwantedRule(), new ReportAfterCancelRule(), new ReportOutOfTurnRule());

  public void apply(
      DecodedBody<UsageBody> body, ParsedMessage message, Exchange exchange, Judgement judgement) {
    Client other = announcedAsAnother(message, exchange.user);
    if (other == null) {
      exchange.client = senderOf(message, exchange.user, exchange.event);
      apply(body, message, exchange.event, exchange.client, judgement);
      return;
    }
    // Such a report changes nothing, although the client believes that it has reported.
    holes.open(
        Direction.CLIENT_TO_SERVER, other.user, HoleCause.SEVERAL_DEVICES, exchange.event.number);
    User user = exchange.user;
    String text =
        "expected the "
            + user.service.title()
            + " ID "
            + SafeText.quote(other.user.name())
            + ", under which "
            + SafeText.quote(other.identity)
            + " is announced to in "
            + other.bearers.firstAnnouncement().seenFrom(exchange.event)
            + ", found "
            + SafeText.quote(user.name());
    judgement.addAbsence(
        message.fault(
            Code.REPORT_IDENTITY, text, Code.REPORT_IDENTITY.clause(body.type().orElseThrow())),
        () -> announcedAsAnother(message, user) != null);
  }

  /** The sender's client if it was surely announced to only as another user, or else null. */
  private @Nullable Client announcedAsAnother(ParsedMessage message, User user) {
    if (message.mcpttId().isEmpty()) {
      holes.switchOff(Code.REPORT_IDENTITY, HoleCause.ENCRYPTED_ID, user);
      return null;
    }
    Client other = null;
    for (String sender : message.senders()) {
      if (user.announcedClients().stream()
          .anyMatch(client -> Uris.key(client.identity).equals(Uris.key(sender)))) {
        return null;
      }
      for (Client client : users.someWithIdentity(sender)) {
        other = client.isAnnouncedTo() && client.user.service == user.service ? client : other;
      }
    }
    return other == null
            || other.identity.isEmpty()
            || holes.hide(
                Code.REPORT_IDENTITY, Direction.SERVER_TO_CLIENT, other.user, TraceHoles.BEGINNING)
        ? null
        : other;
  }

  /**
   * A user may report under another of its identities, which matters only if it has several
   * clients.
   */
  private Client senderOf(ParsedMessage message, User user, MessageRef event) {
    List<String> senders = message.senders();
    List<Client> announced = user.announcedClients();
    List<Client> matching = new ArrayList<>(announced);
    matching.removeIf(
        client ->
            announced.size() > 1
                && senders.stream().noneMatch(sender -> Uris.same(sender, client.identity)));
    if (matching.size() == 1) {
      return matching.get(0);
    } else if (!announced.isEmpty()) {
      holes.open(Direction.CLIENT_TO_SERVER, user, HoleCause.SEVERAL_DEVICES, event.number);
    }
    return users.client(user, senders.get(0));
  }

  private void apply(
      DecodedBody<UsageBody> body,
      ParsedMessage message,
      MessageRef event,
      Client client,
      Judgement judgement) {
    UsageBody model = body.value().orElseThrow();
    User user = client.user;
    List<Via> vias = message.vias();
    boolean repeated = client.lastReport == model.hashCode();
    client.lastReport = model.hashCode();

    if (!repeated) {
      client.addresses.reportsFrom(ClientAddresses.senderOf(vias));
    }
    if (client.addresses.isShared()) {
      holes.open(Direction.CLIENT_TO_SERVER, user, HoleCause.SEVERAL_DEVICES, event.number);
    }
    // The rules apply from the first announcement to the user.
    boolean judged = !user.announcedClients().isEmpty();
    if (!judged) {
      holes.switchOff(
          Code.UNANNOUNCED_ID,
          requireNonNullElse(
              holes.causeOf(Direction.SERVER_TO_CLIENT, user, TraceHoles.BEGINNING),
              HoleCause.LATE_START),
          user);
    }
    boolean sawAnnouncements =
        judged && holes.causeOf(Direction.SERVER_TO_CLIENT, user, TraceHoles.BEGINNING) == null;
    ReportRule unannounced = new UnannouncedIdRule();
    Set<String> servers = new LinkedHashSet<>();
    for (ReportEffects report : ReportEffects.of(model)) {
      ReportRule.Case subject =
          new ReportRule.Case(report, body, event, client, holes, channels, repeated, judgement);
      if (judged) {
        unannounced.check(subject);
        int found = judgement.size();
        for (int i = 0; i < RULES.size() && judgement.size() == found; i++) {
          RULES.get(i).check(subject);
        }
        addServers(subject, servers);
      }
      if (client.hasRoomFor(report, 2 * users.mostEntries())) {
        client.apply(report, event, sawAnnouncements);
      } else {
        holes.open(Direction.CLIENT_TO_SERVER, user, HoleCause.LIMIT, event.number);
        holes.switchOff(Code.REPORT_MISSING, HoleCause.LIMIT, user);
      }
    }
    checkTarget(message, vias.size() > 1, servers, model.type(), judgement);
    missing.reported(client, event);
  }

  /** A proxy may replace the Request-URI, but leaves To as the client wrote it (RFC 3261 16.6). */
  private static void checkTarget(
      ParsedMessage message,
      boolean forwarded,
      Set<String> servers,
      BodyType type,
      Judgement judgement) {
    String target = message.requestUri().orElse(null);
    if (target != null
        && !servers.isEmpty()
        && servers.stream()
            .noneMatch(
                server ->
                    Uris.same(server, target)
                        || (forwarded && Uris.same(server, message.toUri())))) {
      String text =
          "expected the Request-URI "
              + SafeText.quote(servers.iterator().next())
              + ", the announcement's P-Asserted-Identity, found "
              + SafeText.quote(target);
      judgement.add(message.fault(Code.REPORT_TARGET, text, Code.REPORT_TARGET.clause(type)));
    }
  }

  /**
   * Adds who announced the report's ids. An announcement that the trace lacks may have come from
   * another server.
   */
  private static void addServers(ReportRule.Case subject, Set<String> servers) {
    for (int i = 0; i < subject.report().ids().size(); i++) {
      BearerHistory history = subject.announced(i);
      TentativeValue.Version<AnnouncementState> known =
          history == null ? null : history.announcement.accepted();
      if (!subject.mayLackAnnouncement(
          Code.REPORT_TARGET, known == null ? TraceHoles.BEGINNING : known.by().number)) {
        servers.addAll(known == null ? subject.client().user.servers : known.value().servers());
      }
    }
  }
}
