package org.mcpttusage.trace.internal.conversation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.sip.internal.report.ReportEffects.Item;
import org.mcpttusage.sip.internal.report.ReportEffects.Kind;
import org.mcpttusage.sip.internal.report.TmgiMatch;
import org.mcpttusage.sip.procedure.Status;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.BearerHistory.AtClient;
import org.mcpttusage.trace.internal.conversation.BearerHistory.Standing;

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

  /** A time in which it has live bearers or sessions, and none with GPMS. */
  static final class GpmsGap {
    @Nullable MessageRef endedBy;
  }

  final User user;
  final String identity;
  final ClientAddresses addresses = new ClientAddresses();
  private final Map<DeliveryId, BearerHistory> histories = new LinkedHashMap<>(2);
  // A roaming client reports a bearer under one of its alternative TMGIs.
  private final Map<DeliveryId, BearerHistory> alternatives = new HashMap<>(0);

  /** The general purpose subchannels that have been announced to it. */
  List<ClientChannel> channels = List.of();

  /** A hash of its last report, which a back-to-back agent sends on as a new message. */
  int lastReport;

  /** The number of its last new registration while that may have been a restart, or else 0. */
  private long registered;

  private boolean moved;

  /** While this is unanswered, its further reports must wait (RFC 3428 8). */
  @Nullable MessageRef latestReport;

  @Nullable GpmsGap gpmsGap;
  boolean everHadGpms;

  Client(User user, String identity) {
    this.user = user;
    this.identity = identity;
  }

  boolean mayPredateTrace(DeliveryId id) {
    BearerHistory history = histories.get(id);
    return history != null && history.mayPredateTrace;
  }

  /**
   * Opens or ends the time without a general purpose subchannel, after an announcement or
   * cancellation.
   */
  void followGpms(MessageRef announcement) {
    boolean anyLive = false;
    boolean anyGpms = false;
    for (BearerHistory history : histories.values()) {
      AnnouncementState announced = history.announcement.value();
      anyLive |= history.isLive();
      anyGpms |= announced != null && announced.live() && announced.hadGpms();
    }
    if (anyLive && !anyGpms) {
      gpmsGap = requireNonNullElseGet(gpmsGap, GpmsGap::new);
    } else if (gpmsGap != null) {
      gpmsGap.endedBy = announcement;
      gpmsGap = null;
    }
    everHadGpms |= anyGpms;
  }

  /** After a new registration from this host, a new address is the same device's. */
  void registersAnew(long number, String host) {
    registered = number;
    moved = addresses.isNew(host);
    addresses.forget();
  }

  /**
   * Whether a restart may have made it forget this report. A new address explains a registration
   * without one, unless the server then announces the id again.
   */
  boolean mayHaveForgotten(MessageRef report, BearerHistory history, MessageRef cancellation) {
    return report.number < registered
        && (!moved || history.lastAnnounced > registered || cancellation.number < registered);
  }

  /**
   * A client that has restarted knows no id that was last announced before, and has nothing to take
   * back.
   */
  private void noteWhetherStateWasKept(ReportEffects report) {
    for (DeliveryId id : registered == 0 ? List.<DeliveryId>of() : report.ids()) {
      BearerHistory history = announced(id);
      if (history != null
          && history.predates(registered, report.begins() ? item -> false : report.ended())) {
        registered = 0;
      }
    }
  }

  /** An exchange may still refer to a client that is forgotten. */
  void clear() {
    histories.clear();
    alternatives.clear();
    channels = List.of();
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
    List<BearerHistory> alike = announcedButForPlmn(id);
    return alike.stream()
        .filter(BearerHistory::isLive)
        .findFirst()
        .orElse(alike.isEmpty() ? null : alike.get(0));
  }

  /** The announced bearers that a TMGI may mean, where it or they lack the PLMN. */
  private List<BearerHistory> announcedButForPlmn(DeliveryId id) {
    return Stream.concat(histories.entrySet().stream(), alternatives.entrySet().stream())
        .filter(known -> TmgiMatch.butForPlmn(id, known.getKey()))
        .map(Map.Entry::getValue)
        .filter(history -> history.announcement.value() != null)
        .distinct()
        .toList();
  }

  /** The bearers that the id may mean, if it leaves several open; otherwise none. */
  private List<BearerHistory> rivals(DeliveryId id, BearerHistory taken) {
    List<BearerHistory> alike = taken.id.equals(id) ? List.of() : announcedButForPlmn(id);
    return alike.size() > 1 ? alike : List.of();
  }

  /** Whether the id lacks the PLMN that would tell several announced bearers apart. */
  boolean isAmbiguous(DeliveryId id) {
    BearerHistory taken = announced(id);
    return taken != null && !rivals(id, taken).isEmpty();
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
                    && history.mayHold(key -> key.kind() == Kind.LISTENING));
  }

  /**
   * Gives the report its effects.
   *
   * @param sawAnnouncements whether the trace is sure to show what is in force at the server
   */
  void apply(ReportEffects report, MessageRef event, boolean sawAnnouncements) {
    noteWhetherStateWasKept(report);
    report
        .ids()
        .forEach(
            id -> historyFor(id).mayPredateTrace |= !sawAnnouncements && announced(id) == null);
    if (!report.begins()) {
      end(report, event);
      return;
    }
    for (Item item : report.named()) {
      BearerHistory history = historyFor(item.id());
      boolean admitted =
          !sawAnnouncements
              || (history.isLive()
                  && history.id.system() == item.id().system()
                  && (item.kind() != Kind.SUSPENDING
                      || requireNonNull(history.announcement.value()).wantsSuspension()));
      history.begin(item, new Standing(admitted, AtClient.HOLDS), event);
      for (BearerHistory rival : rivals(item.id(), history)) {
        rival.begin(item, new Standing(false, AtClient.UNSURE), event);
      }
    }
    if (report.named().isEmpty()) {
      // Listening with no scope begins nothing, but the client may mean anything by it.
      report
          .ids()
          .forEach(
              id ->
                  historyFor(id)
                      .begin(
                          new Item(Kind.GENERAL_PURPOSE, id, ""),
                          new Standing(false, AtClient.UNSURE),
                          event));
    }
  }

  private BearerHistory historyFor(DeliveryId id) {
    return requireNonNullElseGet(announced(id), () -> history(id));
  }

  private void end(ReportEffects report, MessageRef event) {
    Predicate<Item> ended = report.ended();
    for (DeliveryId id : report.ids()) {
      BearerHistory history = historyFor(id);
      Predicate<Item> meant = item -> ended.test(new Item(item.kind(), id, item.session()));
      if (history.id.system() == id.system()) {
        history.change(meant, before -> Standing.ENDED, event);
      } else {
        history.doubt(meant, false, event);
      }
      rivals(id, history).forEach(rival -> rival.doubt(meant, true, event));
      if (report.kind() == Kind.JOINED) {
        history.left = event.number;
        // A leave for one call may be meant to end a join that named none.
        history.doubt(item -> item.kind() == Kind.JOINED && item.session().isEmpty(), false, event);
      } else if (report.kind() == Kind.LISTENING) {
        history.stoppedListening = event.number;
      }
    }
    for (BearerHistory history : histories.values()) {
      history.change(ended, before -> Standing.ENDED, event);
      history.doubt(report.lapsed(history.atServer()), true, event);
      history.maybeStopped = report.general() ? event.number : history.maybeStopped;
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
      if (!history.statuses.isEmpty()) {
        addStatusChanges(history, changes);
        history.tidy(now - ENTRIES_TO_ANSWER);
      }
    }
    return changes;
  }

  private void addStatusChanges(BearerHistory history, List<TraceEntry.Change> changes) {
    history.statuses.forEach(
        (key, status) -> {
          boolean holds = requireNonNullElse(status.value(), Standing.ENDED).atServer();
          if (status.shown != holds) {
            status.shown = holds;
            changes.add(
                new Changed(
                    identity,
                    history.id,
                    Optional.of(Status.Kind.valueOf(key.kind().name())),
                    Optional.of(key.session()).filter(uri -> !uri.isEmpty()),
                    holds));
          }
        });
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
            + 2L * (identity.length() + addresses.length())
            + (long) STATUS_BYTES * (alternatives.size() + channels.size());
    for (ClientChannel channel : channels) {
      bytes += (long) VERSION_BYTES * channel.versions();
    }
    for (BearerHistory history : histories.values()) {
      bytes +=
          TRACK_BYTES
              + (long) VERSION_BYTES * history.announcement.versions()
              + (history.id instanceof Tmgi ? 0 : history.id.toBytes().length);
      for (Map.Entry<Item, TentativeValue<Standing>> status : history.statuses.entrySet()) {
        bytes +=
            (long) STATUS_BYTES * status.getValue().versions()
                + 2L * status.getKey().session().length();
      }
    }
    return bytes;
  }
}
