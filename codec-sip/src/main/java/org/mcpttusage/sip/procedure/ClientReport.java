package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.report.ReportEffects;

/**
 * What one of this client's reports says: that a status holds, or that it does not.
 *
 * @param server where the report goes
 */
record ClientReport(Status status, boolean holds, String server) {
  /** Reads back what {@link #toBody} wrote. */
  static ClientReport of(UsageRequest request) {
    for (ReportEffects report : ReportEffects.of(request.usage())) {
      for (ReportEffects.Item item : report.named()) {
        return new ClientReport(Status.of(item), report.begins(), request.requestUri());
      }
    }
    throw new IllegalArgumentException("expected one of this client's reports, found " + request);
  }

  /** The report's body, with the details from the client's state. */
  UsageBody toBody(ClientState state) {
    List<String> session = status.session().map(List::of).orElse(List.of());
    return switch (status.kind()) {
      case GENERAL_PURPOSE, LISTENING -> listening(session, state);
      case JOINED ->
          MbsUsage.reporting(
              JoinReport.of(
                      holds ? JoinStatus.JOIN : JoinStatus.LEAVE,
                      List.of((MbsSessionId) status.id()))
                  .withSessions(session));
      case SUSPENDING ->
          status.id() instanceof Tmgi tmgi
              ? MbmsUsage.reporting(suspension(tmgi, Tmgi.class, state))
              : MbsUsage.reporting(
                  suspension((MbsSessionId) status.id(), MbsSessionId.class, state));
    };
  }

  private UsageBody listening(List<String> session, ClientState state) {
    ListeningStatus word = holds ? ListeningStatus.LISTENING : ListeningStatus.NOT_LISTENING;
    Boolean general = session.isEmpty() ? holds : null;
    if (status.id() instanceof Tmgi tmgi) {
      return MbmsUsage.reporting(
          ListeningReport.mbms(word, List.of(tmgi))
              .sessions(session)
              .generalPurpose(general)
              .receptionQuality(state.qualityOf(tmgi))
              .build());
    }
    ListeningStatus unicast =
        requireNonNullElse(
            state.calls.unicastOf(status), BodyTerms.usualUnicastStatus(word, session));
    return MbsUsage.reporting(
        ListeningReport.mbs(word, unicast, List.of((MbsSessionId) status.id()))
            .sessions(session)
            .generalPurpose(general)
            .build());
  }

  private <I extends DeliveryId> SuspensionReport<I> suspension(
      I id, Class<I> kind, ClientState state) {
    return SuspensionReport.of(
            holds ? SuspensionStatus.SUSPENDING : SuspensionStatus.NOT_SUSPENDING, List.of(id))
        .withOtherIds(holds ? Lists.map(state.sharingWith(id), kind::cast) : List.of());
  }
}
