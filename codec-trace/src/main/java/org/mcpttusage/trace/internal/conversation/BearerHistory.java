package org.mcpttusage.trace.internal.conversation;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.procedure.Status;

/** All that is known of one bearer or session at one client. */
final class BearerHistory {
  /** Where a reported status stands. */
  enum Standing {
    HOLDS,
    /** Some readings of the specification have a later report end it. */
    UNSURE,
    ENDED
  }

  /** A status; the session is "" if it is about none. */
  record Key(Status.Kind kind, String session) {
    boolean isListening() {
      return kind == Status.Kind.LISTENING || kind == Status.Kind.GENERAL_PURPOSE;
    }
  }

  final DeliveryId id;
  final TentativeValue<AnnouncementState> announcement = new TentativeValue<>();
  final Map<Key, TentativeValue<Standing>> statuses = new LinkedHashMap<>(0);

  /** The numbers of the last entries that took any listening, and any join, on it back. */
  long stoppedListening;

  long left;

  /** That of the last entry which some clients take to end all listening (14.3.3.2 note 2). */
  long maybeStopped;

  /**
   * The cancellation whose report waits for a conversation to end (14.3.3.1, not-listening
   * condition 2 c).
   */
  @Nullable Exchange postponed;

  BearerHistory(DeliveryId id) {
    this.id = id;
  }

  boolean isLive() {
    AnnouncementState announced = announcement.value();
    return announced != null && announced.live();
  }

  /** The message that cancelled it, or null if it is not cancelled. */
  @Nullable MessageRef cancellation() {
    TentativeValue.Version<AnnouncementState> version = announcement.accepted();
    return version == null || version.value().live() ? null : version.by();
  }

  /** Whether the client may believe that such a status holds. */
  boolean mayHold(Predicate<Key> which) {
    return statuses.entrySet().stream()
        .anyMatch(
            status ->
                which.test(status.getKey())
                    && (status.getValue().sent() != Standing.ENDED
                        || requireNonNullElse(status.getValue().value(), Standing.ENDED)
                            != Standing.ENDED));
  }

  void begin(Key key, MessageRef by) {
    Key known =
        statuses.keySet().stream().filter(other -> isSame(other, key)).findFirst().orElse(key);
    statuses.computeIfAbsent(known, unused -> new TentativeValue<>()).set(Standing.HOLDS, by);
  }

  void change(Predicate<Key> which, Standing to, MessageRef by) {
    statuses.forEach(
        (key, status) -> {
          if (which.test(key) && status.value() != null && status.value() != Standing.ENDED) {
            status.set(to, by);
          }
        });
  }

  static boolean isSame(Key a, Key b) {
    return a.kind == b.kind && Uris.same(a.session, b.session);
  }

  /** Drops the statuses whose end nothing can undo any more. */
  void tidy(long undoneBefore) {
    if (statuses.isEmpty()) {
      return;
    }
    statuses
        .values()
        .removeIf(
            status -> {
              TentativeValue.Version<Standing> version = status.accepted();
              return version != null
                  && version.value() == Standing.ENDED
                  && status.sent() == Standing.ENDED
                  && !status.shown
                  && (version.by().answered || version.by().number < undoneBefore);
            });
  }
}
