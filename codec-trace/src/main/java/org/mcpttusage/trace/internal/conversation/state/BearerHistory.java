package org.mcpttusage.trace.internal.conversation.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.internal.report.ReportEffects.Item;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/** All that is known of one bearer or session at one client. */
public final class BearerHistory {
  private static final int OWN_BYTES = 150;
  private static final int VERSION_BYTES = 150;
  private static final int STATUS_BYTES = 200;

  /** What the client may itself believe of a status that it has reported. */
  public enum AtClient {
    HOLDS,
    /** Some readings of the specification have a later message end the status. */
    UNSURE,
    ENDED
  }

  /**
   * Where a reported status stands. Entries show the server's view, and the rules give the client
   * the benefit of its own.
   */
  public record Standing(boolean atServer, AtClient atClient) {
    static final Standing ENDED = new Standing(false, AtClient.ENDED);
  }

  public final DeliveryId id;
  public final TentativeValue<AnnouncementState> announcement = new TentativeValue<>();
  public Map<Item, TentativeValue<Standing>> statuses = Map.of();

  /** The numbers of the last entries that took any listening, and any join, on it back. */
  public long stoppedListening;

  public long left;

  /** The number of its last announcement or update. */
  public long lastAnnounced;

  /** Whether the client reported on it while the trace may have lacked its announcement. */
  boolean mayPredateTrace;

  /** What its client's {@link Bearers} count it as. */
  int countedTraits;

  int countedBytes;
  @Nullable ClientChannel countedOn;

  BearerHistory(DeliveryId id) {
    this.id = id;
  }

  /**
   * Whether it was last announced or cancelled before this message, or one of these statuses began
   * before it.
   */
  boolean predates(long number, Predicate<Item> which) {
    TentativeValue.Version<AnnouncementState> announced = announcement.accepted();
    return (announced != null && announced.by().number < number)
        || statuses.entrySet().stream()
            .anyMatch(
                status -> {
                  TentativeValue.Version<Standing> version = status.getValue().accepted();
                  return which.test(status.getKey())
                      && version != null
                      && version.value().atClient == AtClient.HOLDS
                      && version.by().number < number;
                });
  }

  /**
   * Reports that are still unanswered may only seem to precede this announcement, as when two taps
   * disagree.
   */
  public void admitOvertaking(MessageRef announcing) {
    statuses.forEach(
        (item, status) -> {
          TentativeValue.Version<Standing> version = status.accepted();
          if (version != null
              && version.value().equals(new Standing(false, AtClient.HOLDS))
              && version.by().isInDoubt()
              && !announcing.isLaterThan(version.by().lastSent, TraceClock.SKEW_MILLIS)) {
            status.set(new Standing(true, AtClient.HOLDS), version.by());
          }
        });
  }

  public boolean isLive() {
    AnnouncementState announced = announcement.value();
    return announced != null && announced.live();
  }

  /** The message that cancelled it, or null if it is not cancelled. */
  public @Nullable MessageRef cancellation() {
    TentativeValue.Version<AnnouncementState> version = announcement.accepted();
    return version == null || version.value().live() ? null : version.by();
  }

  /** Whether the client may believe that such a status holds. */
  public boolean mayHold(Predicate<Item> which) {
    return !statuses.isEmpty()
        && statuses.entrySet().stream()
            .anyMatch(
                status ->
                    which.test(status.getKey()) && !status.getValue().isSurely(Standing.ENDED));
  }

  void begin(Item item, Standing to, MessageRef by) {
    Item known =
        statuses.keySet().stream()
            .filter(
                other -> other.kind() == item.kind() && Uris.same(other.session(), item.session()))
            .findFirst()
            .orElse(new Item(item.kind(), id, item.session()));
    statuses = statuses.isEmpty() ? new LinkedHashMap<>(2) : statuses;
    TentativeValue<Standing> status =
        statuses.computeIfAbsent(known, unused -> new TentativeValue<>());
    boolean held = requireNonNullElse(status.value(), Standing.ENDED).atServer;
    status.set(new Standing(held || to.atServer, to.atClient), by);
  }

  /** The statuses that the server holds. */
  Stream<Item> atServer() {
    return statuses.keySet().stream()
        .filter(
            item ->
                requireNonNullElse(requireNonNull(statuses.get(item)).value(), Standing.ENDED)
                    .atServer);
  }

  /** Ends these statuses at the server if {@code surely}, and puts them in doubt at the client. */
  public void doubt(Predicate<Item> which, boolean surely, MessageRef by) {
    change(which, before -> new Standing(before.atServer && !surely, AtClient.UNSURE), by);
  }

  void change(Predicate<Item> which, UnaryOperator<Standing> change, MessageRef by) {
    statuses.forEach(
        (item, status) -> {
          Standing before = requireNonNullElse(status.value(), Standing.ENDED);
          if (which.test(item) && !before.equals(Standing.ENDED)) {
            status.set(change.apply(before), by);
          }
        });
  }

  /** Drops the statuses whose end nothing can undo any more. */
  void tidy(long undoneBefore) {
    statuses
        .values()
        .removeIf(
            status -> {
              TentativeValue.Version<Standing> version = status.accepted();
              return version != null
                  && status.isSurely(Standing.ENDED)
                  && !status.shown
                  && (version.by().answered || version.by().number < undoneBefore);
            });
  }

  /** The memory that it takes, beside what the histories of a broadcast share. */
  int bytes() {
    int bytes =
        OWN_BYTES
            + VERSION_BYTES * announcement.versions()
            + (id instanceof Tmgi ? 0 : id.toBytes().length);
    for (Map.Entry<Item, TentativeValue<Standing>> status : statuses.entrySet()) {
      bytes +=
          STATUS_BYTES
              + VERSION_BYTES * status.getValue().versions()
              + 2 * status.getKey().session().length();
    }
    return bytes;
  }
}
