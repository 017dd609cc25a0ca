package org.mcpttusage.testkit.internal.plan;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.testkit.internal.values.Form;

/** The verbs of a client's reports. */
final class Reporting extends Verb {
  private final boolean isOnRequest;

  Reporting(Deed deed, String words, String ofMbms, String ofMbs) {
    super(Form.MESSAGE, Side.CLIENT, deed, words, ofMbms, ofMbs);
    isOnRequest = deed.beginning() == Deed.SUSPEND && !ofMbms.isEmpty();
  }

  @Override
  public Optional<String> whyNotDue(Delivery announced) {
    if (deed.beginning() == Deed.LISTEN && announced.gpms().isEmpty()) {
      return Optional.of("the announcement of " + announced.id() + " has no GPMS");
    } else if (deed.beginning() == Deed.JOIN
        && announced instanceof MbsSession session
        && !session.reportJoin().orElse(true)) {
      return Optional.of("the announcement asks for no join");
    }
    return isOnRequest && !announced.reportSuspension().orElse(true)
        ? Optional.of("the announcement asks for no such report")
        : Optional.empty();
  }

  @Override
  UsageBody body(Scene scene) {
    Subject subject = scene.step().subject();
    boolean begins = deed == deed.beginning();
    DeliveryId id = scene.id(subject);
    return switch (deed.beginning()) {
      case LISTEN -> listening(id, begins, List.of());
      case LISTEN_CALL ->
          listening(
              scene.who().callOn().getOrDefault(subject, id),
              begins,
              List.of(scene.script().get(Setting.CALL)));
      case JOIN ->
          MbsUsage.reporting(
              JoinReport.of(
                  begins ? JoinStatus.JOIN : JoinStatus.LEAVE, List.of((MbsSessionId) id)));
      default ->
          suspension(id, begins ? SuspensionStatus.SUSPENDING : SuspensionStatus.NOT_SUSPENDING);
    };
  }

  private static UsageBody listening(DeliveryId id, boolean listens, List<String> calls) {
    ListeningStatus status = listens ? ListeningStatus.LISTENING : ListeningStatus.NOT_LISTENING;
    Boolean generalPurpose = calls.isEmpty() ? listens : null;
    if (id instanceof Tmgi tmgi) {
      return MbmsUsage.reporting(
          ListeningReport.mbms(status, List.of(tmgi))
              .sessions(calls)
              .generalPurpose(generalPurpose)
              .build());
    }
    ListeningStatus unicast =
        listens && !calls.isEmpty() ? ListeningStatus.NOT_LISTENING : ListeningStatus.LISTENING;
    return MbsUsage.reporting(
        ListeningReport.mbs(status, unicast, List.of((MbsSessionId) id))
            .sessions(calls)
            .generalPurpose(generalPurpose)
            .build());
  }

  private static UsageBody suspension(DeliveryId id, SuspensionStatus status) {
    return id instanceof Tmgi tmgi
        ? MbmsUsage.reporting(SuspensionReport.of(status, List.of(tmgi)))
        : MbsUsage.reporting(SuspensionReport.of(status, List.of((MbsSessionId) id)));
  }
}
