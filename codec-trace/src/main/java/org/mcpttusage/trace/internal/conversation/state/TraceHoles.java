package org.mcpttusage.trace.internal.conversation.state;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceEntry.Direction;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/**
 * Where the trace may lack messages. Every rule asks here before it calls anything absent, and is
 * counted as off if a hole may hide it.
 *
 * <p>A hole has a direction, the number of the message at which it lies, and a scope: an identity,
 * a link between two hosts, or everyone. A user is in the scopes that its messages have shown.
 */
public final class TraceHoles {
  /** Stands for a message before the trace began. */
  public static final long BEGINNING = 0;

  private static final int MOST_SCOPES = 65_536;
  private static final List<Code> RULES_ON_HISTORY =
      List.of(
          Code.UNANNOUNCED_ID,
          Code.UPDATE_CHANGED,
          Code.GPMS_MISSING,
          Code.REPORT_UNWANTED,
          Code.REPORT_IDENTITY,
          Code.REPORT_TARGET,
          Code.REPORT_AFTER_CANCEL,
          Code.REPORT_OUT_OF_TURN,
          Code.REPORT_MISSING);
  private static final long EVERYONE = 0;

  /** Every hole is also entered here, for the packets, which are for all users at once. */
  private static final long ANYONE = 1;

  private record Hole(long number, HoleCause cause) {}

  private record Key(Direction way, long scope) {}

  private final Map<Key, Hole> latest = new LinkedHashMap<>();
  private final Map<Key, Integer> suspected = new HashMap<>();
  private final Map<Long, Boolean> usedLinks = new LruMap<>(MOST_SCOPES);
  private final Registrations registrations;
  private final RulesOff rulesOff;
  private boolean beganLate;

  private @Nullable HoleCause anyUnknownStart;

  public TraceHoles(Registrations registrations, RulesOff rulesOff) {
    this.registrations = registrations;
    this.rulesOff = rulesOff;
  }

  static long scopeOf(String identity) {
    return Fingerprint.of(Uris.key(identity));
  }

  /** A link is named from its server's side, whichever way the message goes. */
  private static long scopeOf(TraceEntry.Route route, Direction way) {
    return way == Direction.SERVER_TO_CLIENT
        ? Fingerprint.of(route.sourceAddress(), route.destinationAddress())
        : Fingerprint.of(route.destinationAddress(), route.sourceAddress());
  }

  /** Notes that a message of the user has gone this way. */
  public void noteRoute(User user, TraceEntry.@Nullable Route route, Direction way) {
    if (route != null) {
      long link = scopeOf(route, way);
      if (user.enterScope(link)) {
        usedLinks.put(link, true);
      }
    }
  }

  /** All that came before the trace is unknown, for everyone who has not registered since. */
  public void beganLate() {
    beganLate = true;
    anyUnknownStart = HoleCause.LATE_START;
  }

  /**
   * The same, shown by a user's own messages. If the trace was known to begin late, the user's
   * REGISTER was no fresh start.
   */
  public void beganLate(User user) {
    if (beganLate) {
      registrations.withdraw(user);
    }
    beganLate();
  }

  /** A history has been dropped, and with it what was announced. */
  void forgot(User user) {
    anyUnknownStart = HoleCause.LIMIT;
    RULES_ON_HISTORY.forEach(rule -> rulesOff.note(rule, HoleCause.LIMIT, user));
  }

  /**
   * The state has been given a message as a proxy changed it, and so may lack what was announced.
   */
  public void missedAnnouncement() {
    anyUnknownStart = HoleCause.PROXY;
  }

  /** The two ends no longer know the same, so neither can be held to what the other has sent. */
  public void disturbed(User user, long number) {
    user.disturbedAt = Math.max(user.disturbedAt, number);
  }

  public void open(Direction way, User user, HoleCause cause, long number) {
    open(new Key(way, user.ownScope), new Hole(number, cause));
  }

  /** Opens a hole for the users of this route, or for everyone if it is unknown or has none. */
  public void open(TraceEntry.@Nullable Route route, HoleCause cause, long number) {
    boolean used =
        route != null
            && Stream.of(Direction.values())
                .anyMatch(way -> usedLinks.containsKey(scopeOf(route, way)));
    for (Direction way : Direction.values()) {
      open(
          new Key(way, route != null && used ? scopeOf(route, way) : EVERYONE),
          new Hole(number, cause));
    }
  }

  /** Opens a hole for a message between these identities, of which either may be the client's. */
  public void open(String sender, String receiver, HoleCause cause, long number) {
    keys(sender, receiver).forEach(key -> open(key, new Hole(number, cause)));
  }

  /** Adds (1) or withdraws (-1) the suspicion of a lost request, which may yet turn up. */
  public void suspect(String sender, String receiver, int change) {
    for (Key key :
        Lists.plus(keys(sender, receiver), new Key(Direction.SERVER_TO_CLIENT, ANYONE))) {
      suspected.merge(key, change, (count, more) -> count + more == 0 ? null : count + more);
    }
  }

  private static List<Key> keys(String sender, String receiver) {
    return List.of(
        new Key(Direction.CLIENT_TO_SERVER, scopeOf(sender)),
        new Key(Direction.SERVER_TO_CLIENT, scopeOf(receiver)));
  }

  private void open(Key key, Hole hole) {
    widen(new Key(key.way, ANYONE), hole);
    widen(key, hole);
    while (latest.size() > MOST_SCOPES) {
      Key oldest =
          latest.keySet().stream()
              .filter(each -> each.scope != EVERYONE && each.scope != ANYONE)
              .findFirst()
              .orElseThrow();
      widen(new Key(oldest.way, EVERYONE), requireNonNull(latest.remove(oldest)));
    }
  }

  private void widen(Key key, Hole hole) {
    latest.merge(key, hole, (known, other) -> other.number >= known.number ? other : known);
  }

  /**
   * Whether the trace may lack a message of the user that went this way after the one numbered
   * {@code since}. If so, the rule is counted as off.
   */
  public boolean hide(Code rule, Direction way, User user, long since) {
    // What a proxy did to one message leaves it plain whether another was answered.
    HoleCause cause =
        rule == Code.UNANSWERED ? causeOfLoss(way, user, since) : causeOf(way, user, since);
    if (cause != null) {
      rulesOff.note(rule, cause, user);
    }
    return cause != null;
  }

  /** The same for an announcement to anyone, on behalf of a packet with so many receivers. */
  public boolean hideAnyAnnouncement(Code rule, int audience, long since) {
    HoleCause cause =
        since == BEGINNING && anyUnknownStart != null
            ? anyUnknownStart
            : causeIn(new Key(Direction.SERVER_TO_CLIENT, ANYONE), since);
    if (cause != null) {
      rulesOff.note(rule, cause, audience);
    }
    return cause != null;
  }

  /** Why such a message may be missing, or may not have arrived as it was sent; or null. */
  public @Nullable HoleCause causeOf(Direction way, User user, long since) {
    if (user.forgotten || (since == BEGINNING && user.mayHaveBeenForgotten)) {
      return HoleCause.LIMIT;
    }
    return user.disturbedAt > since ? HoleCause.PROXY : causeOfLoss(way, user, since);
  }

  /** Why the recording may lack such a message, or null. */
  public @Nullable HoleCause causeOfLoss(Direction way, User user, long since) {
    long from = since == BEGINNING ? registrations.latestOf(user) : since;
    if (from == BEGINNING && beganLate) {
      return HoleCause.LATE_START;
    } else if (latest.isEmpty() && suspected.isEmpty()) {
      return null;
    }
    HoleCause cause = causeIn(new Key(way, EVERYONE), from);
    for (long scope : user.scopes()) {
      cause = cause == null ? causeIn(new Key(way, scope), from) : cause;
    }
    return cause;
  }

  private @Nullable HoleCause causeIn(Key key, long since) {
    Hole hole = latest.get(key);
    return hole != null && hole.number > since
        ? hole.cause
        : suspected.containsKey(key) ? HoleCause.LOST_REQUEST : null;
  }

  /** Counts a rule as off for a cause that is no missing message. */
  public void switchOff(Code rule, HoleCause cause, User user) {
    rulesOff.note(rule, cause, user);
  }
}
