package org.mcpttusage.trace.internal.conversation;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.procedure.Status;
import org.mcpttusage.trace.TraceEntry;

/**
 * One device of a user, known by its public identity: what was announced to it, and what it has
 * reported.
 */
final class Client {
  private static final int TRACK_BYTES = 300;
  private static final int VERSION_BYTES = 250;
  private static final int STATUS_BYTES = 200;
  private static final int ENTRIES_TO_ANSWER = 4096;

  private record Changed(
      String client,
      DeliveryId id,
      Optional<Status.Kind> status,
      Optional<String> session,
      boolean holds)
      implements TraceEntry.Change {}

  final User user;
  final String identity;
  private final Map<DeliveryId, BearerHistory> histories = new LinkedHashMap<>(2);
  // A roaming client reports a bearer under one of its alternative TMGIs.
  private final Map<DeliveryId, BearerHistory> alternatives = new HashMap<>(0);

  /** The general purpose subchannels that have been announced to it. */
  List<String> channels = List.of();

  /** A hash of its last report, which a back-to-back agent sends on as a new message. */
  int lastReport;

  /** The number of the entry in which it last registered, and so may have restarted. */
  long registered;

  /**
   * The host that its reports come from, and the contact that its announcements go to; "" until one
   * is seen.
   */
  private String origin = "";

  private String contact = "";

  /**
   * Whether several devices seem to share its identity, so that their states cannot be told apart.
   */
  private boolean shared;

  /** While this is unanswered, its further reports must wait (RFC 3428 8). */
  @Nullable MessageRef latestReport;

  Client(User user, String identity) {
    this.user = user;
    this.identity = identity;
  }

  void reportsFrom(String host, MessageRef event) {
    shared |= !origin.isEmpty() && !origin.equals(host);
    origin = host;
    user.blind.reports = shared ? event.number : user.blind.reports;
  }

  void isAnnouncedAt(String requestUri, MessageRef event) {
    if (!Uris.key(requestUri).equals(Uris.key(identity))) {
      boolean another = !contact.isEmpty() && !Uris.same(contact, requestUri);
      shared |= another;
      contact = requestUri;
      user.blind.announcements = another ? event.number : user.blind.announcements;
    }
    user.blind.reports = shared ? event.number : user.blind.reports;
  }

  /** An exchange may still refer to a client that is forgotten. */
  void clear() {
    histories.clear();
    alternatives.clear();
  }

  Collection<BearerHistory> histories() {
    return histories.values();
  }

  BearerHistory history(DeliveryId id) {
    return histories.computeIfAbsent(id, BearerHistory::new);
  }

  void alias(Tmgi alternative, BearerHistory bearer) {
    alternatives.put(alternative, bearer);
  }

  /**
   * What a report means by this id, if that was announced. It may name a coexistence announcement
   * in either body.
   */
  @Nullable BearerHistory announced(DeliveryId id) {
    DeliveryId twin =
        id instanceof Tmgi tmgi ? MbsSessionId.of(tmgi) : ((MbsSessionId) id).asTmgi().orElse(null);
    for (BearerHistory history :
        Arrays.asList(
            histories.get(id), alternatives.get(id), histories.get(twin), alternatives.get(twin))) {
      if (history != null && history.announcement.value() != null) {
        return history;
      }
    }
    return null;
  }

  /** The first announcement or cancellation that holds, or null. */
  @Nullable MessageRef anyAnnouncement() {
    for (BearerHistory history : histories.values()) {
      TentativeValue.Version<AnnouncementState> version = history.announcement.accepted();
      if (version != null) {
        return version.by();
      }
    }
    return null;
  }

  /** Whether it may be hearing a call by broadcast on another id than this. */
  boolean isInConversationBeside(BearerHistory one) {
    return histories.values().stream()
        .anyMatch(
            history ->
                !history.equals(one)
                    && history.isLive()
                    && history.mayHold(key -> key.kind() == Status.Kind.LISTENING));
  }

  void apply(Report report, MessageRef event) {
    for (DeliveryId id : report.ids()) {
      BearerHistory history = requireNonNullElseGet(announced(id), () -> history(id));
      if (report.holds()) {
        report.keys().forEach(key -> history.begin(key, event));
      } else {
        end(history, report, event);
      }
    }
    if (!report.holds() && report.general()) {
      endAllCalls(report.ids().get(0), event);
    }
  }

  private static void end(BearerHistory history, Report report, MessageRef event) {
    List<BearerHistory.Key> keys = report.keys();
    history.change(
        key -> keys.stream().anyMatch(named -> BearerHistory.isSame(key, named)),
        BearerHistory.Standing.ENDED,
        event);
    if (report.kind() == Status.Kind.JOINED) {
      history.left = event.number;
      history.change(
          key ->
              key.kind() == Status.Kind.JOINED
                  && (report.sessions().isEmpty() || key.session().isEmpty()),
          report.sessions().isEmpty()
              ? BearerHistory.Standing.ENDED
              : BearerHistory.Standing.UNSURE,
          event);
    } else if (report.kind() == Status.Kind.LISTENING) {
      history.stoppedListening = event.number;
      // A notice lapses with the listening (14.2.3 note 4), but a client may revoke it all the
      // same.
      if (report.general() || !history.mayHold(BearerHistory.Key::isListening)) {
        history.change(
            key -> key.kind() == Status.Kind.SUSPENDING, BearerHistory.Standing.UNSURE, event);
      }
    }
  }

  /** 14.3.3.2 note 2: it ends the calls in that system, and some clients mean all else too. */
  private void endAllCalls(DeliveryId named, MessageRef event) {
    for (BearerHistory history : histories.values()) {
      history.maybeStopped = event.number;
      if ((history.id instanceof Tmgi) == (named instanceof Tmgi)) {
        history.change(
            key -> key.kind() == Status.Kind.LISTENING, BearerHistory.Standing.ENDED, event);
      }
    }
  }

  /** What has changed since the last call. */
  List<TraceEntry.Change> changes(long now) {
    List<TraceEntry.Change> changes = new ArrayList<>();
    for (BearerHistory history : histories.values()) {
      if (history.announcement.shown != history.isLive()) {
        history.announcement.shown = history.isLive();
        changes.add(
            new Changed(
                identity, history.id, Optional.empty(), Optional.empty(), history.isLive()));
      }
      history.statuses.forEach(
          (key, status) -> {
            boolean holds =
                status.value() == BearerHistory.Standing.HOLDS
                    || (status.value() == BearerHistory.Standing.UNSURE
                        && key.kind() != Status.Kind.SUSPENDING);
            if (status.shown != holds) {
              status.shown = holds;
              changes.add(
                  new Changed(
                      identity,
                      history.id,
                      Optional.of(key.kind()),
                      Optional.of(key.session()).filter(uri -> !uri.isEmpty()),
                      holds));
            }
          });
      history.tidy(now - ENTRIES_TO_ANSWER);
    }
    return changes;
  }

  /** The ids and statuses that are held. */
  int entries() {
    int entries = alternatives.size() + channels.size();
    for (BearerHistory history : histories.values()) {
      entries += 1 + history.statuses.size();
    }
    return entries;
  }

  long memory() {
    long bytes =
        TRACK_BYTES
            + 2L * (identity.length() + origin.length() + contact.length())
            + (long) STATUS_BYTES * (alternatives.size() + channels.size());
    for (BearerHistory history : histories.values()) {
      bytes +=
          TRACK_BYTES
              + (long) VERSION_BYTES * history.announcement.versions()
              + (history.id instanceof Tmgi ? 0 : history.id.toBytes().length);
      for (Map.Entry<BearerHistory.Key, TentativeValue<BearerHistory.Standing>> status :
          history.statuses.entrySet()) {
        bytes +=
            (long) STATUS_BYTES * status.getValue().versions()
                + 2L * status.getKey().session().length();
      }
    }
    return bytes;
  }
}
