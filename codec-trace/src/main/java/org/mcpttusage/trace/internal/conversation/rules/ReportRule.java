package org.mcpttusage.trace.internal.conversation.rules;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.entry.Judgement;
import org.mcpttusage.trace.internal.conversation.state.BearerHistory;
import org.mcpttusage.trace.internal.conversation.state.Channels;
import org.mcpttusage.trace.internal.conversation.state.Client;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.pipeline.HoleCause;

/** A rule on one report, which sees the client's state before that report takes effect. */
interface ReportRule {
  /** The report with what is needed to judge it. */
  record Case(
      ReportEffects report,
      DecodedBody<UsageBody> body,
      MessageRef event,
      Client client,
      TraceHoles holes,
      Channels channels,
      boolean repeated,
      Judgement judgement) {
    /** Whether the trace may lack an announcement or cancellation after this message. */
    boolean mayLackAnnouncement(Code rule, long since) {
      return holes.hide(rule, TraceEntry.Direction.SERVER_TO_CLIENT, client.user, since);
    }

    /**
     * Whether the report may acknowledge an announcement packet of the id with this index that came
     * after that entry (TS 24.380 10.3.6).
     */
    boolean mayAcknowledge(Code rule, int index, long after) {
      if (channels.inPackets.mayHave(report.ids().get(index), after)) {
        return true;
      }
      boolean unread = channels.hasUnreadPacket(client, after);
      if (unread) {
        holes.switchOff(rule, HoleCause.UNREAD_PACKET, client.user);
      }
      return unread;
    }

    /** The track of the id with this index, if it was announced to any of the user's clients. */
    @Nullable BearerHistory announced(int index) {
      return client.user.announced(report.ids().get(index), client);
    }

    /** The same, if it was announced to this very client and the id can mean no other. */
    @Nullable BearerHistory own(int index) {
      DeliveryId id = report.ids().get(index);
      return client.bearers.isAmbiguous(id) ? null : client.bearers.announced(id);
    }

    String id(int index) {
      return SafeText.shorten(report.ids().get(index).toString());
    }

    Finding at(int index, Code code, String message) {
      return BodyPlaces.atSubject(body, report.kind(), report.index(), index, code, message);
    }
  }

  /** Adds what it finds to the case's judgement. */
  void check(Case subject);
}
