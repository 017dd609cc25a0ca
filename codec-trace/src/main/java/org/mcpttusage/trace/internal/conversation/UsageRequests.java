package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.mcpttusage.trace.TraceEntry.Direction;
import org.mcpttusage.trace.internal.conversation.entry.Judgement;
import org.mcpttusage.trace.internal.conversation.exchange.Exchange;
import org.mcpttusage.trace.internal.conversation.exchange.Hop;
import org.mcpttusage.trace.internal.conversation.rules.AnnouncementRules;
import org.mcpttusage.trace.internal.conversation.rules.ReportRules;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.conversation.state.User;
import org.mcpttusage.trace.internal.conversation.state.Users;
import org.mcpttusage.trace.internal.pipeline.Directions;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;

/** Takes the requests that carry usage bodies: finds each one's user, and has its bodies judged. */
final class UsageRequests {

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

  Exchange open(FoundMessage input, ParsedMessage message, Hop hop, MessageRef event) {
    Optional<Direction> suggested = Directions.of(input.bodies());
    boolean toClient = suggested.equals(Optional.of(Direction.SERVER_TO_CLIENT));
    MessageRef server = toClient ? message.requestUri().map(users::asServer).orElse(null) : null;
    boolean misdirected =
        server != null
            && input.bodies().stream().anyMatch(body -> BodyOutline.of(body).announces());
    Optional<Direction> direction =
        misdirected
            ? Optional.of(Direction.CLIENT_TO_SERVER)
            : suggested.or(() -> directionByNames(message));
    Direction way = direction.orElse(Direction.CLIENT_TO_SERVER);
    Service service = ParsedMessage.serviceOf(input.bodies());
    User user = userOf(service, message, way);
    holes.noteRoute(user, hop.route, way);
    Exchange exchange = new Exchange(event, service, message.header("Call-ID"), hop, user);
    exchange.goes(direction, user, clientIn(message, way));
    exchange.serverEvidence = misdirected ? server : null;
    if (toClient && !misdirected && message.header("P-Preferred-Service").isEmpty()) {
      message.assertedIdentities().forEach(identity -> users.noteServer(identity, event));
    } else if (!toClient && suggested.isPresent()) {
      message.requestUri().ifPresent(target -> users.noteServer(target, event));
    }
    return exchange;
  }

  private static String clientIn(ParsedMessage message, Direction way) {
    return way == Direction.SERVER_TO_CLIENT ? message.addressee() : message.fromUri();
  }

  private User userOf(Service service, ParsedMessage message, Direction way) {
    String named = clientIn(message, way);
    // An ID with a space is no URI, and may be one that a log has broken.
    return users.of(
        service,
        message.mcpttId().filter(id -> id.indexOf(' ') < 0).orElse(null),
        way == Direction.SERVER_TO_CLIENT ? List.of(named) : Lists.plus(message.senders(), named));
  }

  /**
   * For a body that does not show what it is: the side that the other messages show its sender or
   * receiver to be.
   */
  private Optional<Direction> directionByNames(ParsedMessage message) {
    List<String> senders = Lists.plus(message.senders(), message.fromUri());
    List<String> receivers = List.of(message.addressee(), message.requestUri().orElse(""));
    boolean down =
        receivers.stream().anyMatch(users::isClient) || senders.stream().anyMatch(users::isServer);
    boolean up =
        senders.stream().anyMatch(users::isClient) || receivers.stream().anyMatch(users::isServer);
    if (down == up) {
      return Optional.of(Direction.SERVER_TO_CLIENT)
          .filter(onlyServersSendSdp -> message.sdp().isPresent());
    }
    return Optional.of(down ? Direction.SERVER_TO_CLIENT : Direction.CLIENT_TO_SERVER);
  }

  /**
   * Whether a later message may yet show the request's side, or its user's ID. What they have shown
   * so far is taken in.
   */
  boolean isUnplaced(Exchange exchange, ParsedMessage message) {
    if (exchange.direction.isEmpty()) {
      directionByNames(message)
          .ifPresent(
              way ->
                  exchange.goes(
                      Optional.of(way),
                      userOf(exchange.service, message, way),
                      clientIn(message, way)));
    }
    return !message.startLine().isEmpty()
        && (exchange.direction.isEmpty()
            || (exchange.user.mcpttId == null && !message.content().idEncrypted()));
  }

  /** Applies the bodies to the user's state, and gives a judgement for each. */
  List<Judgement> judge(FoundMessage input, ParsedMessage message, Exchange exchange) {
    List<Judgement> judgements = new ArrayList<>();
    if (exchange.direction.equals(Optional.of(Direction.SERVER_TO_CLIENT))
        && !message.addressee().isEmpty()) {
      // A key download or a broken body changes no state, but shows whose identity this is.
      exchange.client = users.client(exchange.user, message.addressee());
    }
    for (DecodedBody<UsageBody> body : input.bodies()) {
      Judgement judgement = new Judgement();
      judgements.add(judgement);
      if (exchange.serverEvidence == null
          && body.service().orElse(exchange.service) == exchange.service) {
        judge(body, message, exchange, judgement);
      }
    }
    exchange.touched = exchange.client == null ? null : exchange.client.bearers.recent();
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
      if (exchange.direction.isPresent()) {
        holes.open(exchange.direction.get(), user, HoleCause.UNREAD_MESSAGE, exchange.event.number);
      } else {
        holes.open(
            Direction.CLIENT_TO_SERVER, user, HoleCause.UNREAD_MESSAGE, exchange.event.number);
        holes.open(
            message.fromUri(),
            message.addressee(),
            HoleCause.UNREAD_MESSAGE,
            exchange.event.number);
      }
      return;
    }
    boolean reporting = outline.reports();
    // A sender that is known under another ID has a rule of its own.
    if (!reporting
        || !user.clients.isEmpty()
        || message.senders().stream().allMatch(sender -> users.withIdentity(sender).isEmpty())) {
      noteLateStart(model, user);
    }
    if (reporting) {
      reports.apply(body, message, exchange, judgement);
    }
    if (!model.deliveries().isEmpty()) {
      exchange.client = users.client(user, message.addressee());
      announcements.apply(body, message, exchange, exchange.client, judgement);
    }
  }
}
