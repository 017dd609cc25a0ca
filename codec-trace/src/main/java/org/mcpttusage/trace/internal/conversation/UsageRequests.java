package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.internal.body.BodyOutline;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceEntry.Direction;
import org.mcpttusage.trace.internal.pipeline.Directions;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;

/** Takes the requests that carry usage bodies: finds each one's user, and has its bodies judged. */
final class UsageRequests {
  /** Less than SIP's T1: what a log shows twice so soon was sent once. */
  private static final int SOONEST_RETRANSMISSION_MILLIS = 250;

  private final Users users;
  private final TraceHoles holes;
  private final AnnouncementRules announcements;
  private final ReportRules reports;

  UsageRequests(
      Users users, TraceHoles holes, AnnouncementRules announcements, ReportRules reports) {
    this.users = users;
    this.holes = holes;
    this.announcements = announcements;
    this.reports = reports;
  }

  /** Notes a retransmission of the exchange's request, or its next hop. */
  void noteCopy(
      Exchange exchange,
      FoundMessage input,
      ParsedMessage message,
      boolean again,
      MessageRef copy) {
    MessageRef request = exchange.event;
    if (again && copy.isLaterThan(request.firstSent, SOONEST_RETRANSMISSION_MILLIS - 1)) {
      exchange.retransmissions++;
      request.wasNotRepeated = false;
    }
    exchange.severalHops |= TransactionTable.hop(message) != exchange.firstHop;
    request.lastSent = Math.max(copy.lastSent, request.lastSent);
    holes.noteRoute(
        exchange.user,
        input.place().route(),
        exchange.direction.orElse(Direction.SERVER_TO_CLIENT));
  }

  Exchange open(FoundMessage input, ParsedMessage message, long content, MessageRef event) {
    Optional<Direction> suggested = Directions.of(input.bodies());
    boolean toClient = suggested.equals(Optional.of(Direction.SERVER_TO_CLIENT));
    MessageRef server = toClient ? message.requestUri().map(users::asServer).orElse(null) : null;
    boolean misdirected =
        server != null
            && input.bodies().stream().anyMatch(body -> BodyOutline.of(body).announces());
    Optional<Direction> direction =
        misdirected ? Optional.of(Direction.CLIENT_TO_SERVER) : suggested;
    Direction way = direction.orElseGet(() -> guessDirection(message));
    String named =
        way == Direction.SERVER_TO_CLIENT
            ? addressee(message)
            : HeaderValue.addressee(message.header("From"));
    List<String> identities =
        way == Direction.SERVER_TO_CLIENT
            ? List.of(named)
            : Lists.plus(ReportRules.senders(message), named);
    Service service = ParsedMessage.serviceOf(input.bodies());
    // An ID with a space is no URI, and may be one that a log has broken.
    User user =
        users.of(
            service, message.mcpttId().filter(id -> id.indexOf(' ') < 0).orElse(null), identities);
    holes.noteRoute(user, input.place().route(), way);
    Exchange exchange =
        new Exchange(
            event,
            service,
            message.header("Call-ID"),
            content,
            TransactionTable.hop(message),
            TransactionTable.peer(input.place(), message),
            direction,
            message.mcpttId().or(() -> direction.map(known -> named).filter(uri -> !uri.isEmpty())),
            user);
    exchange.serverEvidence = misdirected ? server : null;
    event.wasNotRepeated = isOverUdp(input.place().route(), message);
    if (toClient && !misdirected && message.header("P-Preferred-Service").isEmpty()) {
      message.assertedIdentities().forEach(identity -> users.noteServer(identity, event));
    } else if (!toClient && suggested.isPresent()) {
      message.requestUri().ifPresent(target -> users.noteServer(target, event));
    }
    return exchange;
  }

  /** For a body that is too broken to show what it is. */
  private Direction guessDirection(ParsedMessage message) {
    return message.sdp().isPresent() || !users.withIdentity(addressee(message)).isEmpty()
        ? Direction.SERVER_TO_CLIENT
        : Direction.CLIENT_TO_SERVER;
  }

  private static String addressee(ParsedMessage message) {
    return message.header("To").isEmpty()
        ? message.requestUri().orElse("")
        : HeaderValue.addressee(message.header("To"));
  }

  private static boolean isOverUdp(TraceEntry.@Nullable Route route, ParsedMessage message) {
    return route != null
        ? route.transport().equals("UDP")
        : message.header("Via").replace(" ", "").regionMatches(true, 0, "SIP/2.0/UDP", 0, 11);
  }

  /** Applies the bodies to the user's state, and gives a judgement for each. */
  List<Judgement> judge(FoundMessage input, ParsedMessage message, Exchange exchange) {
    List<Judgement> judgements = new ArrayList<>();
    for (DecodedBody<UsageBody> body : input.bodies()) {
      Judgement judgement = new Judgement();
      judgements.add(judgement);
      if (exchange.serverEvidence == null
          && body.service().orElse(exchange.service) == exchange.service) {
        judge(body, message, exchange, judgement);
      }
    }
    users.account(exchange.user);
    return judgements;
  }

  /**
   * Notes what shows that the user was announced to before the trace began, unless a hole explains
   * it.
   */
  private void noteLateStart(UsageBody model, User user) {
    if (holes.causeOf(Direction.SERVER_TO_CLIENT, user, TraceHoles.BEGINNING) != null) {
      return;
    }
    boolean unknown = false;
    for (ReportEffects report : ReportEffects.of(model)) {
      unknown |= report.ids().stream().anyMatch(id -> showsLateStart(id, user));
    }
    for (Delivery one : model.deliveries()) {
      unknown |= one.isCancellation() && !user.wasAnnounced(one.id());
    }
    if (unknown) {
      holes.beganLate(user);
    }
  }

  /** With no general purpose subchannel either, one missing announcement explains both. */
  private static boolean showsLateStart(DeliveryId reported, User user) {
    return !user.wasAnnounced(reported)
        && (user.clients.values().stream().noneMatch(client -> client.everHadGpms)
            || user.clients.values().stream().anyMatch(client -> client.mayPredateTrace(reported)));
  }

  private void judge(
      DecodedBody<UsageBody> body, ParsedMessage message, Exchange exchange, Judgement judgement) {
    User user = exchange.user;
    UsageBody model = body.value().orElse(null);
    BodyOutline outline = BodyOutline.of(body);
    if (model == null
        && outline.isOnlyMusik()
        && body.findings().stream().allMatch(finding -> finding.severity() == Severity.WARNING)) {
      return; // Its groups are encrypted, and the rules follow no key.
    } else if (model == null || (user.mcpttId == null && user.name().isEmpty())) {
      holes.open(
          exchange.direction.orElseGet(() -> guessDirection(message)),
          user,
          HoleCause.UNREAD_MESSAGE,
          exchange.event.number);
      return;
    }
    boolean reporting = outline.reports();
    // A sender that is known under another ID has a rule of its own.
    if (!reporting
        || !user.clients.isEmpty()
        || ReportRules.senders(message).stream()
            .allMatch(sender -> users.withIdentity(sender).isEmpty())) {
      noteLateStart(model, user);
    }
    if (reporting) {
      reports.apply(body, message, exchange, judgement);
    }
    if (!model.deliveries().isEmpty()) {
      exchange.client = users.client(user, addressee(message));
      announcements.apply(body, message, exchange, exchange.client, judgement);
    }
  }
}
