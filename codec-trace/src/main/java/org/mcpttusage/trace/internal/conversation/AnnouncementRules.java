package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.report.ReportEffects;

/**
 * Applies a server's announcements to a client's state, and checks them against what was announced
 * before.
 */
record AnnouncementRules(Users users, ReportMissingRule missing, Channels channels) {
  List<Finding> apply(
      DecodedBody<UsageBody> body, ParsedMessage message, Exchange exchange, Client client) {
    UsageBody model = body.value().orElseThrow();
    User user = client.user;
    user.since = user.since == 0 ? exchange.event.number : user.since;
    List<String> servers = message.assertedIdentities();
    user.servers = servers.equals(user.servers) ? user.servers : servers;
    client.lastReport = 0;
    client.isAnnouncedAt(message.requestUri().orElse(client.identity), exchange.event);
    List<Finding> found = new ArrayList<>();
    List<? extends Delivery> deliveries = model.deliveries();
    for (int index = 0; index < deliveries.size(); index++) {
      Delivery delivery = deliveries.get(index);
      BearerHistory history = client.history(delivery.id());
      TentativeValue.Version<AnnouncementState> before = history.announcement.accepted();
      AnnouncementState after =
          AnnouncementState.after(
              history.announcement.value(),
              delivery,
              message.content().media(),
              user.servers,
              exchange.event);
      channels.note(client, delivery.id(), after);
      history.announcement.set(after, exchange.event);
      history.doubt(
          item -> after.live() && !ReportEffects.admits(delivery, item.kind()),
          true,
          exchange.event);
      if (before != null && before.value().live() && delivery.isCancellation()) {
        missing.await(client, history, exchange, exchange.event.lastSent);
      } else if (before != null
          && before.value().live()
          && !before.by().equals(exchange.event)
          && users.sawAnnouncementsSince(user, before.by().number)) {
        for (Map.Entry<String, String> change :
            before.value().fixed().changesTo(after.fixed(), delivery.id()).entrySet()) {
          found.add(
              BodyPlaces.atDelivery(
                  body,
                  index,
                  change.getKey(),
                  Code.UPDATE_CHANGED,
                  change.getValue()
                      + "; expected it as in "
                      + before.by().seenFrom(exchange.event)));
        }
      }
    }
    if (model instanceof MbsUsage mbs) {
      for (MbsAnnouncement announcement : mbs.announcements()) {
        for (Tmgi alternative : announcement.alternativeTmgis()) {
          client.alias(alternative, client.history(announcement.bearer().orElseThrow().id()));
          channels.note(alternative);
        }
      }
    }
    // An update that drops GPMS has had its finding.
    if (found.isEmpty() && lacksGpms(client) && users.sawAnnouncementsSince(user, user.since)) {
      found.add(
          BodyPlaces.atDelivery(
              body,
              0,
              "",
              Code.GPMS_MISSING,
              "expected GPMS on one of this user's live bearers or sessions, found none"));
    }
    return found;
  }

  private static boolean lacksGpms(Client client) {
    boolean anyLive = false;
    for (BearerHistory history : client.histories()) {
      AnnouncementState announced = history.announcement.value();
      if (announced != null && announced.live()) {
        anyLive = true;
        if (announced.hadGpms()) {
          return false;
        }
      }
    }
    return anyLive;
  }
}
