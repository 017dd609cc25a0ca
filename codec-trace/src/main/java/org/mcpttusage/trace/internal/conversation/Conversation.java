package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.sip.internal.body.BodyOutline;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/**
 * Applies the rules that span the messages of one trace. It may start late, end early or show one
 * direction, so each rule needs evidence.
 */
public final class Conversation {
  public static final int LONGEST_WAIT_MILLIS = Deadlines.TIMER_F_MILLIS;

  /** An exchange with its places in the maps and the deadlines. */
  private static final int EXCHANGE_BYTES = 800;

  /** Less than SIP's T1: what a log shows twice so soon was sent once. */
  private static final int SOONEST_RETRANSMISSION_MILLIS = 250;

  private final int mostFindings;
  private final EntryEmitter entries;
  private final Users users;
  private final TransactionTable exchanges;
  private final Deadlines deadlines;
  private final ResponseRules responses;
  private final AnnouncementRules announcements;
  private final ReportRules reports;
  private final PacketHandler packets;

  public Conversation(Limits limits, SummaryCollector summary, Consumer<TraceEntry> receiver) {
    int budget = limits.get(Limit.FLOW_BYTES);
    int capacity = Math.max(1, budget / 3 / EXCHANGE_BYTES);
    mostFindings = limits.get(Limit.FINDINGS);
    entries = new EntryEmitter(receiver);
    Channels channels = new Channels();
    users = new Users(budget - budget / 3, limits, summary, channels::forget);
    packets = new PacketHandler(users, channels, entries, summary);
    exchanges = new TransactionTable(capacity);
    deadlines = new Deadlines(capacity, summary);
    responses = new ResponseRules(exchanges, deadlines, entries, capacity);
    ReportMissingRule missing = new ReportMissingRule(users, deadlines, entries);
    announcements = new AnnouncementRules(users, missing, channels);
    reports = new ReportRules(users, missing);
  }

  public void accept(FoundMessage input) {
    ParsedMessage message = input.message();
    if (input.raw().size() < input.bodies().size()) {
      noteUnread(message, entries.nextNumber());
    }
    if (message != null && message.method().equals(Optional.of("REGISTER"))) {
      users
          .withIdentity(HeaderValue.addressee(message.header("To")))
          .forEach(client -> client.registered = entries.nextNumber());
    }
    boolean again = message != null && exchanges.isRetransmission(input.place(), message);
    Exchange answered =
        message != null && message.status().isPresent()
            ? exchanges.answeredBy(input.place(), message)
            : null;
    if (message != null && answered != null) {
      responses.accept(input, message, answered, again);
    } else if (message != null && message.status().isEmpty() && !input.raw().isEmpty()) {
      request(input, message, again);
    } else {
      entries.add(input, TraceEntry.Role.OTHER, null, again, input.bodies());
    }
    // Only now, so that a response or report that comes at the last moment still counts.
    timePasses(MessageRef.timeOf(input.place()));
  }

  public void accept(InputLocation place, DecodedMessage packet) {
    packets.accept(place, packet);
    timePasses(MessageRef.timeOf(place));
  }

  public void timePasses(long millis) {
    deadlines.advanceTo(millis);
  }

  public void interrupted() {
    noteUnread(null, entries.nextNumber());
  }

  public void finish() {
    responses.finish();
  }

  /** What is known of a message that was not read says whom it may have concerned. */
  private void noteUnread(@Nullable ParsedMessage message, long number) {
    String method = message == null ? "" : message.method().orElse("");
    if (method.isEmpty()) {
      responses.blindSpot = number;
    }
    if (message != null
        && (message.status().isPresent() || !(method.isEmpty() || method.equals("MESSAGE")))) {
      return;
    } else if (message == null
        || message.header("To").isEmpty()
        || message.header("From").isEmpty()) {
      users.blind.announcements = number;
      users.blind.reports = number;
    } else {
      users
          .withIdentity(HeaderValue.addressee(message.header("To")))
          .forEach(client -> client.user.blind.announcements = number);
      users
          .withIdentity(HeaderValue.addressee(message.header("From")))
          .forEach(client -> client.user.blind.reports = number);
    }
  }

  private void request(FoundMessage input, ParsedMessage message, boolean again) {
    long content = TransactionTable.content(input, message);
    Exchange exchange = exchanges.copyOf(content, message);
    if (exchange != null) {
      long sent = MessageRef.timeOf(input.place());
      boolean later =
          sent != MessageRef.NO_TIME
              && sent - SOONEST_RETRANSMISSION_MILLIS >= MessageRef.timeOf(exchange.event.place);
      exchange.retransmissions += again && later ? 1 : 0;
      exchange.severalHops |= TransactionTable.hop(message) != exchange.firstHop;
      exchange.event.lastSent = Math.max(sent, exchange.event.lastSent);
      entries.add(input, TraceEntry.Role.COPY, exchange, again, input.bodies());
      return;
    }
    exchange = open(input, message, content);
    exchanges.add(exchange, message);
    responses.await(exchange);
    List<DecodedBody<UsageBody>> judged = new ArrayList<>();
    User user =
        exchange.serverEvidence == null && message.mcpttId().isPresent()
            ? users.named(exchange.service, message.mcpttId().get(), exchange.event.number)
            : null;
    for (DecodedBody<UsageBody> body : input.bodies()) {
      List<Finding> found =
          user == null || body.service().orElse(user.service) != user.service
              ? List.of()
              : judge(body, message, exchange, user);
      judged.add(body.plus(found.subList(0, Math.min(found.size(), mostFindings))));
    }
    if (user == null && exchange.serverEvidence == null) {
      noteUnread(message, exchange.event.number); // Its MCPTT ID is absent or encrypted.
    }
    entries.add(input, TraceEntry.Role.REQUEST, exchange, again, judged);
    if (user != null) {
      users.account(user);
    }
  }

  private Exchange open(FoundMessage input, ParsedMessage message, long content) {
    MessageRef event = new MessageRef(entries.nextNumber(), input.place());
    Optional<TraceEntry.Direction> suggested = Entry.directionOf(input.bodies());
    boolean toClient = suggested.equals(Optional.of(TraceEntry.Direction.SERVER_TO_CLIENT));
    MessageRef server = toClient ? message.requestUri().map(users::asServer).orElse(null) : null;
    boolean misdirected =
        server != null
            && input.bodies().stream().anyMatch(body -> BodyOutline.of(body).announces());
    Optional<TraceEntry.Direction> direction =
        misdirected ? Optional.of(TraceEntry.Direction.CLIENT_TO_SERVER) : suggested;
    Optional<String> user =
        message
            .mcpttId()
            .or(
                () ->
                    direction
                        .map(
                            way ->
                                HeaderValue.addressee(
                                    message.header(
                                        way == TraceEntry.Direction.SERVER_TO_CLIENT
                                            ? "To"
                                            : "From")))
                        .filter(uri -> !uri.isEmpty()));
    Exchange exchange =
        new Exchange(
            event,
            ParsedMessage.serviceOf(input.bodies()),
            message.header("Call-ID"),
            content,
            TransactionTable.hop(message),
            TransactionTable.peer(input.place(), message),
            direction,
            user);
    exchange.serverEvidence = misdirected ? server : null;
    if (toClient && !misdirected && message.header("P-Preferred-Service").isEmpty()) {
      message.assertedIdentities().forEach(identity -> users.noteServer(identity, event));
    } else if (!toClient && suggested.isPresent()) {
      message.requestUri().ifPresent(target -> users.noteServer(target, event));
    }
    return exchange;
  }

  private List<Finding> judge(
      DecodedBody<UsageBody> body, ParsedMessage message, Exchange exchange, User user) {
    BodyOutline outline = BodyOutline.of(body);
    MessageRef event = exchange.event;
    String addressee =
        message.header("To").isEmpty()
            ? message.requestUri().orElse("")
            : HeaderValue.addressee(message.header("To"));
    if (body.value().isEmpty()) {
      boolean announces =
          body.dialect().isPresent()
              ? outline.announces()
              : message.sdp().isPresent() || !users.withIdentity(addressee).isEmpty();
      user.since = user.since == 0 && announces ? event.number : user.since;
      user.blind.announcements = announces ? event.number : user.blind.announcements;
      user.blind.reports = announces ? user.blind.reports : event.number;
      return List.of();
    }
    List<Finding> found = new ArrayList<>();
    Finding stranger = outline.reports() ? reports.checkIdentity(message, body, user, event) : null;
    if (stranger != null) {
      ReportRules.senders(message)
          .forEach(
              sender ->
                  users
                      .withIdentity(sender)
                      .forEach(client -> client.user.blind.reports = event.number));
      found.add(stranger);
    } else if (outline.reports()) {
      exchange.client = reports.senderOf(message, user, event);
      found.addAll(reports.apply(body, message, event, exchange.client));
    }
    if (!body.value().get().deliveries().isEmpty()) {
      exchange.client = users.client(user, addressee);
      found.addAll(announcements.apply(body, message, exchange, exchange.client));
    }
    return found;
  }
}
