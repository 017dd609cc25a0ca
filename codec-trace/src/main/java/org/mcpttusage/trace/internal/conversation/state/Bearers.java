package org.mcpttusage.trace.internal.conversation.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.body.SdpLayout;
import org.mcpttusage.sip.internal.report.ReportEffects.Kind;
import org.mcpttusage.sip.procedure.Status;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.state.BearerHistory.Standing;

/**
 * The bearers and sessions of one client. Whoever changes a history {@linkplain #touch touches} it,
 * which keeps the counts right, so that no message has to visit them all.
 */
public final class Bearers {
  private static final int ENTRY_BYTES = 300;
  private static final int ENTRIES_TO_ANSWER = 4096;
  private static final int SERVICE_ID_DIGITS = 6;

  /** What a history is counted for. */
  public enum Trait {
    /** It has an announcement or cancellation that holds. */
    ANNOUNCED,
    LIVE,
    LIVE_WITH_GPMS,
    /**
     * The client reported on it while the trace may have lacked its announcement, and still does.
     */
    FROM_BEFORE_THE_TRACE;

    private static final List<Trait> ALL = List.of(values());

    private boolean of(BearerHistory history) {
      AnnouncementState announced = history.announcement.value();
      return switch (this) {
        case ANNOUNCED -> announced != null;
        case LIVE -> history.isLive();
        case LIVE_WITH_GPMS -> announced != null && announced.live() && announced.hadGpms();
        case FROM_BEFORE_THE_TRACE -> announced == null && history.mayPredateTrace;
      };
    }
  }

  /** What one message has changed, and its rejection would change back. */
  public record Touched(Set<BearerHistory> histories, Set<ClientChannel> channels) {}

  private record Changed(
      String client,
      DeliveryId id,
      Optional<Status.Kind> status,
      Optional<String> session,
      boolean holds)
      implements TraceEntry.Change {}

  private final Map<DeliveryId, BearerHistory> histories = new LinkedHashMap<>(2);
  private final int[] counts = new int[Trait.ALL.size()];

  // A roaming client reports a bearer under one of its alternative TMGIs.
  private Map<DeliveryId, BearerHistory> alternatives = Map.of();

  /** The PLMNs of its TMGIs, in hex. */
  private List<String> plmns = List.of();

  /** Those on which it may hear a call, or has given notice. */
  private Set<BearerHistory> active = Set.of();

  /** The general purpose subchannels that have been announced to it, by their address. */
  final Map<String, ClientChannel> channels = new HashMap<>(2);

  private @Nullable Touched touched;
  private long bytes;

  @Nullable BearerHistory known(DeliveryId id) {
    return histories.get(id);
  }

  public BearerHistory history(DeliveryId id) {
    notePlmn(id);
    return histories.computeIfAbsent(id, BearerHistory::new);
  }

  public void alias(Tmgi alternative, BearerHistory bearer) {
    notePlmn(alternative);
    alternatives = alternatives.isEmpty() ? new HashMap<>(2) : alternatives;
    alternatives.put(alternative, bearer);
  }

  private void notePlmn(DeliveryId id) {
    String plmn = id instanceof Tmgi ? id.toString().substring(SERVICE_ID_DIGITS) : "";
    plmns = plmn.isEmpty() || plmns.contains(plmn) ? plmns : Lists.plus(plmns, plmn);
  }

  /**
   * What a report means by this id, if that was announced. It may name a coexistence announcement
   * in either body.
   */
  public @Nullable BearerHistory announced(DeliveryId id) {
    DeliveryId twin =
        id instanceof Tmgi tmgi ? MbsSessionId.of(tmgi) : ((MbsSessionId) id).asTmgi().orElse(null);
    List<BearerHistory> exact = announcedAmong(twin == null ? List.of(id) : List.of(id, twin));
    if (!exact.isEmpty()) {
      return exact.get(0);
    }
    List<BearerHistory> alike = announcedButForPlmn(id);
    return alike.stream()
        .filter(BearerHistory::isLive)
        .findFirst()
        .orElse(alike.isEmpty() ? null : alike.get(0));
  }

  private List<BearerHistory> announcedAmong(List<DeliveryId> ids) {
    List<BearerHistory> found = new ArrayList<>(1);
    for (DeliveryId id : ids) {
      for (BearerHistory history : Arrays.asList(histories.get(id), alternatives.get(id))) {
        if (history != null && history.announcement.value() != null && !found.contains(history)) {
          found.add(history);
        }
      }
    }
    return found;
  }

  /** The announced bearers that a TMGI may mean, where it or they lack the PLMN. */
  private List<BearerHistory> announcedButForPlmn(DeliveryId id) {
    if (!(id instanceof Tmgi tmgi)) {
      return List.of();
    }
    Tmgi bare = Tmgi.of(tmgi.serviceId());
    return announcedAmong(
        bare.equals(id) ? Lists.map(plmns, plmn -> Tmgi.parse(bare + plmn)) : List.of(bare));
  }

  /** The bearers that the id may mean, if it leaves several open; otherwise none. */
  List<BearerHistory> rivals(DeliveryId id, BearerHistory taken) {
    List<BearerHistory> alike = taken.id.equals(id) ? List.of() : announcedButForPlmn(id);
    return alike.size() > 1 ? alike : List.of();
  }

  /** Whether the id lacks the PLMN that would tell several announced bearers apart. */
  public boolean isAmbiguous(DeliveryId id) {
    BearerHistory taken = announced(id);
    return taken != null && !rivals(id, taken).isEmpty();
  }

  public boolean any(Trait trait) {
    return counts[Trait.ALL.indexOf(trait)] > 0;
  }

  /** The first announcement or cancellation that holds, of which there must be one. */
  public MessageRef firstAnnouncement() {
    return histories.values().stream()
        .flatMap(history -> Stream.ofNullable(history.announcement.accepted()))
        .findFirst()
        .orElseThrow()
        .by();
  }

  Set<BearerHistory> active() {
    return active;
  }

  /** Whether the client may be hearing a call by broadcast on another id than this. */
  public boolean isInConversationBeside(BearerHistory one) {
    return active.stream()
        .anyMatch(
            history ->
                !history.equals(one)
                    && history.isLive()
                    && history.mayHold(key -> key.kind() == Kind.LISTENING));
  }

  private Touched touched() {
    if (touched == null) {
      touched = new Touched(new LinkedHashSet<>(2), new HashSet<>(2));
    }
    return touched;
  }

  public void touch(BearerHistory history) {
    touched().histories.add(history);
    int traits = 0;
    for (int i = 0; i < counts.length; i++) {
      int has = Trait.ALL.get(i).of(history) ? 1 : 0;
      counts[i] += has - (history.countedTraits >> i & 1);
      traits |= has << i;
    }
    history.countedTraits = traits;
    if (history.mayHold(item -> item.kind() == Kind.LISTENING || item.kind() == Kind.SUSPENDING)) {
      active = active.isEmpty() ? new LinkedHashSet<>(2) : active;
      active.add(history);
    } else if (!active.isEmpty()) {
      active.remove(history);
    }
    AnnouncementState announced = history.announcement.value();
    SdpLayout layout = announced == null || !announced.live() ? null : announced.fixed().layout();
    carry(history.countedOn, -1);
    history.countedOn = layout == null ? null : channels.get(layout.channel());
    carry(history.countedOn, 1);
    weigh(history);
  }

  private void carry(@Nullable ClientChannel channel, int change) {
    if (channel != null) {
      channel.carriers += change;
      touched().channels.add(channel);
    }
  }

  private void weigh(BearerHistory history) {
    bytes -= history.countedBytes;
    history.countedBytes = history.bytes();
    bytes += history.countedBytes;
  }

  /** A later SDP with a subchannel replaces the earlier ones (note in 14.2.2.1). */
  public void offer(Sdp sdp, MessageRef by) {
    for (Sdp.Media line : sdp.media) {
      ClientChannel known = channels.get(line.channel());
      if (known != null) {
        known.sdps.set(requireNonNull(sdp.layout(line.channel())), by);
        touched().channels.add(known);
      }
    }
  }

  /** What has been touched since the last {@link #changes}, or null. */
  public @Nullable Touched recent() {
    return touched;
  }

  public void touchAgain(Touched earlier) {
    earlier.histories.forEach(this::touch);
    touched().channels.addAll(earlier.channels);
  }

  /** What has changed since the last call, for the client with this identity. */
  List<TraceEntry.Change> changes(String identity, long now) {
    if (touched == null) {
      return List.of();
    }
    List<TraceEntry.Change> changes = new ArrayList<>();
    for (BearerHistory history : touched.histories) {
      if (history.announcement.shown != history.isLive()) {
        history.announcement.shown = history.isLive();
        changes.add(
            new Changed(
                identity, history.id, Optional.empty(), Optional.empty(), history.isLive()));
      }
      if (!history.statuses.isEmpty()) {
        addStatusChanges(identity, history, changes);
        history.tidy(now - ENTRIES_TO_ANSWER);
        weigh(history);
      }
    }
    touched.channels.forEach(ClientChannel::update);
    touched = null;
    return List.copyOf(changes);
  }

  private static void addStatusChanges(
      String identity, BearerHistory history, List<TraceEntry.Change> changes) {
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

  long bytes() {
    return bytes + (long) ENTRY_BYTES * (alternatives.size() + channels.size());
  }
}
