package org.mcpttusage.trace.internal.conversation.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.sip.internal.report.ReportEffects.Item;
import org.mcpttusage.sip.internal.report.ReportEffects.Kind;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.state.BearerHistory.AtClient;
import org.mcpttusage.trace.internal.conversation.state.BearerHistory.Standing;

/**
 * One device of a user, known by its public identity: what was announced to it, and what it has
 * reported.
 */
public final class Client {
  private static final int OWN_BYTES = 600;

  /** A time in which it has live bearers or sessions, and none with GPMS. */
  public static final class GpmsGap {
    public @Nullable MessageRef endedBy;
  }

  public final User user;
  public final String identity;
  public final ClientAddresses addresses = new ClientAddresses();
  public Bearers bearers = new Bearers();

  /**
   * The checks of cancellations whose report waits for a conversation to end (14.3.3.1,
   * not-listening condition 2 c). Each takes the time from which it is to wait.
   */
  public Map<BearerHistory, LongConsumer> postponed = Map.of();

  /**
   * The number of the last entry which some clients take to end all listening (14.3.3.2 note 2).
   */
  public long maybeStopped;

  /** A hash of its last report, which a back-to-back agent sends on as a new message. */
  public int lastReport;

  /** The number of its last new registration while that may have been a restart, or else 0. */
  private long registered;

  private boolean moved;

  /** While this is unanswered, its further reports must wait (RFC 3428 8). */
  public @Nullable MessageRef latestReport;

  public @Nullable GpmsGap gpmsGap;
  public boolean everHadGpms;

  Client(User user, String identity) {
    this.user = user;
    this.identity = identity;
  }

  public boolean mayPredateTrace(DeliveryId id) {
    BearerHistory history = bearers.known(id);
    return history != null && history.mayPredateTrace;
  }

  /**
   * Opens or ends the time without a general purpose subchannel, after an announcement or
   * cancellation.
   */
  public void followGpms(MessageRef announcement) {
    boolean anyGpms = bearers.any(Bearers.Trait.LIVE_WITH_GPMS);
    if (bearers.any(Bearers.Trait.LIVE) && !anyGpms) {
      gpmsGap = requireNonNullElseGet(gpmsGap, GpmsGap::new);
    } else if (gpmsGap != null) {
      gpmsGap.endedBy = announcement;
      gpmsGap = null;
    }
    everHadGpms |= anyGpms;
  }

  /** After a new registration from this host, a new address is the same device's. */
  public void registersAnew(long number, String host) {
    registered = number;
    moved = addresses.isNew(host);
    addresses.forget();
  }

  /**
   * Whether a restart may have made it forget this report. A new address explains a registration
   * without one, unless the server then announces the id again.
   */
  public boolean mayHaveForgotten(
      MessageRef report, BearerHistory history, MessageRef cancellation) {
    return report.number < registered
        && (!moved || history.lastAnnounced > registered || cancellation.number < registered);
  }

  /**
   * A client that has restarted knows no id that was last announced before, and has nothing to take
   * back.
   */
  private void noteWhetherStateWasKept(ReportEffects report) {
    for (DeliveryId id : registered == 0 ? List.<DeliveryId>of() : report.ids()) {
      BearerHistory history = bearers.announced(id);
      if (history != null
          && history.predates(registered, report.begins() ? item -> false : report.ended())) {
        registered = 0;
      }
    }
  }

  /** An exchange may still refer to a client that is forgotten. */
  void clear() {
    bearers = new Bearers();
    postponed = Map.of();
  }

  public boolean isAnnouncedTo() {
    return bearers.any(Bearers.Trait.ANNOUNCED);
  }

  /**
   * Gives the report its effects.
   *
   * @param sawAnnouncements whether the trace is sure to show what is in force at the server
   */
  public void apply(ReportEffects report, MessageRef event, boolean sawAnnouncements) {
    noteWhetherStateWasKept(report);
    Set<BearerHistory> changed = new LinkedHashSet<>();
    for (DeliveryId id : report.ids()) {
      BearerHistory history = historyFor(id);
      history.mayPredateTrace |= !sawAnnouncements && history.announcement.value() == null;
      changed.add(history);
      changed.addAll(bearers.rivals(id, history));
    }
    if (report.begins()) {
      begin(report, event, sawAnnouncements);
    } else {
      report.ids().forEach(id -> Optional.ofNullable(bearers.known(id)).ifPresent(changed::add));
      changed.addAll(bearers.active());
      end(report, event, changed);
    }
    changed.forEach(bearers::touch);
  }

  private void begin(ReportEffects report, MessageRef event, boolean sawAnnouncements) {
    List<Item> named = report.named();
    for (Item item : named) {
      BearerHistory history = historyFor(item.id());
      boolean admitted =
          !sawAnnouncements
              || (history.isLive()
                  && history.id.system() == item.id().system()
                  && (item.kind() != Kind.SUSPENDING
                      || requireNonNull(history.announcement.value()).wantsSuspension()));
      history.begin(item, new Standing(admitted, AtClient.HOLDS), event);
      for (BearerHistory rival : bearers.rivals(item.id(), history)) {
        rival.begin(item, new Standing(false, AtClient.UNSURE), event);
      }
    }
    if (named.isEmpty()) {
      // Listening with no scope begins nothing, but the client may mean anything by it.
      for (DeliveryId id : report.ids()) {
        historyFor(id)
            .begin(
                new Item(Kind.GENERAL_PURPOSE, id, ""),
                new Standing(false, AtClient.UNSURE),
                event);
      }
    }
  }

  private BearerHistory historyFor(DeliveryId id) {
    return requireNonNullElseGet(bearers.announced(id), () -> bearers.history(id));
  }

  private void end(ReportEffects report, MessageRef event, Set<BearerHistory> concerned) {
    Predicate<Item> ended = report.ended();
    for (DeliveryId id : report.ids()) {
      BearerHistory history = historyFor(id);
      Predicate<Item> meant = item -> ended.test(new Item(item.kind(), id, item.session()));
      if (history.id.system() == id.system()) {
        history.change(meant, before -> Standing.ENDED, event);
      } else {
        history.doubt(meant, false, event);
      }
      bearers.rivals(id, history).forEach(rival -> rival.doubt(meant, true, event));
      if (report.kind() == Kind.JOINED) {
        history.left = event.number;
        // A leave for one call may be meant to end a join that named none.
        history.doubt(item -> item.kind() == Kind.JOINED && item.session().isEmpty(), false, event);
      } else if (report.kind() == Kind.LISTENING) {
        history.stoppedListening = event.number;
      }
    }
    for (BearerHistory history : concerned) {
      history.change(ended, before -> Standing.ENDED, event);
      history.doubt(report.lapsed(history.atServer()), true, event);
    }
    maybeStopped = report.general() ? event.number : maybeStopped;
  }

  /**
   * Whether no bearer would hold more than so many statuses after the report, and it names no more.
   */
  public boolean hasRoomFor(ReportEffects report, int most) {
    for (DeliveryId id : report.begins() ? report.ids() : List.<DeliveryId>of()) {
      BearerHistory announced = bearers.announced(id);
      BearerHistory history = announced == null ? bearers.known(id) : announced;
      if ((history == null ? 0 : history.statuses.size()) + report.size() > most) {
        return false;
      }
    }
    return true;
  }

  /** What has changed since the last call. */
  public List<TraceEntry.Change> changes(long now) {
    return bearers.changes(identity, now);
  }

  long bytes() {
    return OWN_BYTES + 2L * (identity.length() + addresses.length()) + bearers.bytes();
  }
}
