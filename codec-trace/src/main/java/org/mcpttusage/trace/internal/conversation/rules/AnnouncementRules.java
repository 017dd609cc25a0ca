package org.mcpttusage.trace.internal.conversation.rules;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.body.UpdateInvariants;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.trace.TraceEntry.Direction;
import org.mcpttusage.trace.internal.conversation.entry.Judgement;
import org.mcpttusage.trace.internal.conversation.exchange.Exchange;
import org.mcpttusage.trace.internal.conversation.state.AnnouncementState;
import org.mcpttusage.trace.internal.conversation.state.BearerHistory;
import org.mcpttusage.trace.internal.conversation.state.Bearers;
import org.mcpttusage.trace.internal.conversation.state.Channels;
import org.mcpttusage.trace.internal.conversation.state.Client;
import org.mcpttusage.trace.internal.conversation.state.Deadlines;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.TentativeValue;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.conversation.state.User;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.LruMap;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/**
 * Applies a server's announcements to a client's state, and checks them against what was announced
 * before.
 */
public final class AnnouncementRules {
  private static final int MOST_SHARED = 1024;

  private final TraceHoles holes;
  private final ReportMissingRule missing;
  private final Channels channels;

  // A broadcast tells thousands of users the same, so their histories point at one copy.
  private final Map<DeliveryId, DeliveryId> ids = new LruMap<>(MOST_SHARED);
  private final Map<UpdateInvariants, UpdateInvariants> invariants = new LruMap<>(MOST_SHARED);
  private final Map<List<String>, List<String>> servers = new LruMap<>(MOST_SHARED);

  public AnnouncementRules(TraceHoles holes, ReportMissingRule missing, Channels channels) {
    this.holes = holes;
    this.missing = missing;
    this.channels = channels;
  }

  private static <T> T shared(Map<T, T> copies, T value) {
    return copies.computeIfAbsent(value, Function.identity());
  }

  public void apply(
      DecodedBody<UsageBody> body,
      ParsedMessage message,
      Exchange exchange,
      Client client,
      Judgement judgement) {
    UsageBody model = body.value().orElseThrow();
    User user = client.user;
    MessageRef event = exchange.event;
    user.servers = shared(servers, message.assertedIdentities());
    client.lastReport = 0;
    if (client.addresses.isAnnouncedAt(
        message.requestUri().orElse(client.identity), client.identity)) {
      holes.open(Direction.SERVER_TO_CLIENT, user, HoleCause.SEVERAL_DEVICES, event.number);
    }
    if (client.addresses.isShared()) {
      holes.open(Direction.CLIENT_TO_SERVER, user, HoleCause.SEVERAL_DEVICES, event.number);
    }
    int found = judgement.size();
    for (int index = 0; index < model.deliveries().size(); index++) {
      Delivery delivery = model.deliveries().get(index);
      BearerHistory history = client.bearers.history(shared(ids, delivery.id()));
      TentativeValue.Version<AnnouncementState> before = history.announcement.accepted();
      AnnouncementState after =
          AnnouncementState.after(
              history.announcement.value(),
              delivery,
              shared(invariants, UpdateInvariants.of(delivery, message.content().media())),
              user.servers,
              event);
      channels.note(client, delivery.id(), after);
      history.announcement.set(after, event);
      if (after.live()) {
        history.lastAnnounced = event.number;
      }
      if (after.live() && !history.statuses.isEmpty()) {
        history.admitOvertaking(event);
        history.doubt(item -> !ReportEffects.admits(delivery, item.kind()), true, event);
      }
      client.bearers.touch(history);
      if (before != null && before.value().live() && delivery.isCancellation()) {
        missing.await(client, history, exchange, event.lastSent);
      } else if (before != null
          && before.value().live()
          && !before.by().equals(event)
          && !holes.hide(
              Code.UPDATE_CHANGED, Direction.SERVER_TO_CLIENT, user, before.by().number)) {
        for (Map.Entry<String, String> change :
            before.value().fixed().changesTo(after.fixed(), delivery.id()).entrySet()) {
          String text = change.getValue() + "; expected it as in " + before.by().seenFrom(event);
          judgement.add(
              BodyPlaces.atDelivery(body, index, change.getKey(), Code.UPDATE_CHANGED, text));
        }
      }
    }
    Sdp sdp = message.content().media();
    if (sdp != null) {
      client.bearers.offer(sdp, event);
    }
    noteAlternatives(model, client);
    client.followGpms(event);
    // An update that drops GPMS has had its finding.
    if (judgement.size() == found) {
      checkGpms(body, event, client, judgement);
    }
  }

  private void noteAlternatives(UsageBody model, Client client) {
    for (MbsAnnouncement announcement :
        model instanceof MbsUsage mbs ? mbs.announcements() : List.<MbsAnnouncement>of()) {
      for (Tmgi alternative : announcement.alternativeTmgis()) {
        client.bearers.alias(
            alternative, client.bearers.history(announcement.bearer().orElseThrow().id()));
        channels.note(client, alternative);
      }
    }
  }

  /**
   * A trace that starts late looks the same, and often shows that only with the user's next
   * messages, so the finding waits for timer F.
   */
  private void checkGpms(
      DecodedBody<UsageBody> body, MessageRef event, Client client, Judgement judgement) {
    Client.GpmsGap gap = client.gpmsGap;
    BooleanSupplier stands =
        () ->
            gap != null
                && (gap.endedBy == null
                    || gap.endedBy.isLaterThan(event.firstSent, TraceClock.SKEW_MILLIS))
                && !holes.hide(
                    Code.GPMS_MISSING,
                    Direction.SERVER_TO_CLIENT,
                    client.user,
                    TraceHoles.BEGINNING)
                && !client.bearers.any(Bearers.Trait.FROM_BEFORE_THE_TRACE);
    if (stands.getAsBoolean()) {
      String text =
          "expected GPMS on one of this user's live bearers or sessions; the trace shows none, and may have begun after one was announced";
      judgement.addAbsence(
          BodyPlaces.atDelivery(body, 0, "", Code.GPMS_MISSING, text),
          stands,
          Deadlines.TIMER_F_MILLIS);
    }
  }
}
