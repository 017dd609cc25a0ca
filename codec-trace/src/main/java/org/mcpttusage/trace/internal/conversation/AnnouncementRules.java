package org.mcpttusage.trace.internal.conversation;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.trace.TraceEntry.Direction;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/**
 * Applies a server's announcements to a client's state, and checks them against what was announced
 * before.
 */
record AnnouncementRules(TraceHoles holes, ReportMissingRule missing, Channels channels) {
  void apply(
      DecodedBody<UsageBody> body,
      ParsedMessage message,
      Exchange exchange,
      Client client,
      Judgement judgement) {
    UsageBody model = body.value().orElseThrow();
    User user = client.user;
    MessageRef event = exchange.event;
    List<String> servers = message.assertedIdentities();
    user.servers = servers.equals(user.servers) ? user.servers : servers;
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
      BearerHistory history = client.history(delivery.id());
      TentativeValue.Version<AnnouncementState> before = history.announcement.accepted();
      AnnouncementState after =
          AnnouncementState.after(
              history.announcement.value(),
              delivery,
              message.content().media(),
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
      for (ClientChannel known : client.channels) {
        known.offer(sdp, event);
      }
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
        client.alias(alternative, client.history(announcement.bearer().orElseThrow().id()));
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
                && client.histories().stream()
                    .noneMatch(
                        history -> history.mayPredateTrace && history.announcement.value() == null);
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
