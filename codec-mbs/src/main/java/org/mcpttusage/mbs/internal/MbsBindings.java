package org.mcpttusage.mbs.internal;

import static java.util.Objects.requireNonNullElse;
import static org.mcpttusage.core.internal.bind.BindingFields.addOctets;
import static org.mcpttusage.core.internal.bind.BindingFields.extended;
import static org.mcpttusage.core.internal.bind.BindingFields.extensionsOf;
import static org.mcpttusage.core.internal.bind.BindingFields.musik;

import java.math.BigInteger;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.internal.bind.BindingFields;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.schemas.generated.mbs.BodyExt;
import org.mcpttusage.schemas.generated.mbs.MbsDefaultCtrlkeyDownloadType;
import org.mcpttusage.schemas.generated.mbs.MbsExplicitCtrlkeyDownloadType;
import org.mcpttusage.schemas.generated.mbs.MbsListeningStatusType;
import org.mcpttusage.schemas.generated.mbs.MbsSessionDeAnnouncementStatusType;
import org.mcpttusage.schemas.generated.mbs.McpttMbsUsageInfo;
import org.mcpttusage.schemas.generated.mbs.UeSessionJoinNotificationType;

/** Converts between the MBS model and its generated bindings, apart from the announcements. */
final class MbsBindings {
  private MbsBindings() {}

  static MbsUsage toModel(McpttMbsUsageInfo root) {
    MbsUsage.Builder body =
        MbsUsage.builder()
            .announcements(Lists.map(root.getAnnouncement(), AnnouncementBindings::toModel))
            .listeningReports(Lists.map(root.getMbsListeningStatus(), MbsBindings::toListening))
            .version(requireNonNullElse(root.getVersion(), BigInteger.ONE))
            .extensions(extensionsOf(root));
    MbsSessionDeAnnouncementStatusType deletion = root.getMbsSessionDeAnnouncementStatus();
    if (deletion != null) {
      body.suspensionReport(
          BindingFields.suspension(
              BodyTerms.MBS.suspensionStatus(deletion.getMbsSessionDeAnnouncementStatus()),
              deletion.getDeletedMbsSessionId(),
              deletion.getOtherMbsSessionId(),
              MbsSessionId::fromBytes,
              deletion));
    }
    if (root.getUeSessionJoinNotification() != null) {
      body.joinReport(toJoin(root.getUeSessionJoinNotification()));
    }
    if (root.getAnyExt() != null) {
      body.defaultMusik(
          musik(
              root.getAnyExt().getMbsDefaultMuSiKDownload(),
              MbsDefaultCtrlkeyDownloadType::getGroup));
      body.explicitMusik(
          musik(
              root.getAnyExt().getMbsExplicitMuSiKDownload(),
              MbsExplicitCtrlkeyDownloadType::getGroup));
    }
    return body.build();
  }

  static McpttMbsUsageInfo toBinding(MbsUsage body) {
    McpttMbsUsageInfo root = extended(new McpttMbsUsageInfo(), body.extensions());
    body.announcements()
        .forEach(a -> root.getAnnouncement().add(AnnouncementBindings.toBinding(a)));
    body.listeningReports()
        .forEach(report -> root.getMbsListeningStatus().add(fromListening(report)));
    body.suspensionReport()
        .ifPresent(report -> root.setMbsSessionDeAnnouncementStatus(fromSuspension(report)));
    body.joinReport().ifPresent(report -> root.setUeSessionJoinNotification(fromJoin(report)));
    root.setVersion(body.version());
    if (body.defaultMusik().isPresent() || body.explicitMusik().isPresent()) {
      BodyExt anyExt = new BodyExt();
      body.defaultMusik()
          .ifPresent(
              d ->
                  anyExt.setMbsDefaultMuSiKDownload(
                      musik(
                          d,
                          new MbsDefaultCtrlkeyDownloadType(),
                          MbsDefaultCtrlkeyDownloadType::getGroup)));
      body.explicitMusik()
          .ifPresent(
              d ->
                  anyExt.setMbsExplicitMuSiKDownload(
                      musik(
                          d,
                          new MbsExplicitCtrlkeyDownloadType(),
                          MbsExplicitCtrlkeyDownloadType::getGroup)));
      root.setAnyExt(anyExt);
    }
    return root;
  }

  private static ListeningReport<MbsSessionId> toListening(MbsListeningStatusType from) {
    String unicast = from.getUnicastListeningStatus();
    return ListeningReport.mbs(
            BodyTerms.listeningStatus(from.getMbsListeningStatus()),
            unicast == null ? null : BodyTerms.listeningStatus(unicast),
            Lists.map(from.getMbsSessionId(), MbsSessionId::fromBytes))
        .sessions(from.getSessionId())
        .generalPurpose(from.isGeneralPurpose())
        .extensions(extensionsOf(from))
        .build();
  }

  private static MbsListeningStatusType fromListening(ListeningReport<MbsSessionId> report) {
    MbsListeningStatusType to = extended(new MbsListeningStatusType(), report.extensions());
    to.setMbsListeningStatus(BodyTerms.word(report.status()));
    report
        .unicastStatus()
        .ifPresent(status -> to.setUnicastListeningStatus(BodyTerms.word(status)));
    to.getSessionId().addAll(report.sessions());
    to.setGeneralPurpose(report.generalPurpose().orElse(null));
    addOctets(report.ids(), to.getMbsSessionId());
    return to;
  }

  private static MbsSessionDeAnnouncementStatusType fromSuspension(
      SuspensionReport<MbsSessionId> report) {
    MbsSessionDeAnnouncementStatusType to =
        extended(new MbsSessionDeAnnouncementStatusType(), report.extensions());
    to.setMbsSessionDeAnnouncementStatus(BodyTerms.MBS.word(report.status()));
    to.setNumberOfReportedSessions(BindingFields.countOf(report));
    addOctets(report.ids(), to.getDeletedMbsSessionId());
    addOctets(report.otherIds(), to.getOtherMbsSessionId());
    return to;
  }

  private static JoinReport toJoin(UeSessionJoinNotificationType from) {
    JoinStatus status =
        BodyTerms.JOIN_WORDS.get(0).equals(from.getMbsMulticastJoiningStatus())
            ? JoinStatus.JOIN
            : JoinStatus.LEAVE;
    return JoinReport.of(status, Lists.map(from.getMbsSessionId(), MbsSessionId::fromBytes))
        .withSessions(from.getSessionId())
        .withExtensions(extensionsOf(from));
  }

  private static UeSessionJoinNotificationType fromJoin(JoinReport report) {
    UeSessionJoinNotificationType to =
        extended(new UeSessionJoinNotificationType(), report.extensions());
    to.setMbsMulticastJoiningStatus(
        BodyTerms.JOIN_WORDS.get(report.status() == JoinStatus.JOIN ? 0 : 1));
    addOctets(report.ids(), to.getMbsSessionId());
    to.getSessionId().addAll(report.sessions());
    return to;
  }
}
