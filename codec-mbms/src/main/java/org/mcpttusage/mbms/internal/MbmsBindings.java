package org.mcpttusage.mbms.internal;

import static java.util.Objects.requireNonNullElse;
import static org.mcpttusage.core.internal.bind.BindingFields.addOctets;
import static org.mcpttusage.core.internal.bind.BindingFields.extended;
import static org.mcpttusage.core.internal.bind.BindingFields.extensionsOf;
import static org.mcpttusage.core.internal.bind.BindingFields.musik;
import static org.mcpttusage.core.internal.bind.BindingFields.toBig;
import static org.mcpttusage.core.internal.bind.BindingFields.toInt;

import java.math.BigInteger;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.bind.BindingFields;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.schemas.generated.mbms.AnnouncementTypeParams;
import org.mcpttusage.schemas.generated.mbms.BearerExt;
import org.mcpttusage.schemas.generated.mbms.BodyExt;
import org.mcpttusage.schemas.generated.mbms.EmptyType;
import org.mcpttusage.schemas.generated.mbms.ListeningExt;
import org.mcpttusage.schemas.generated.mbms.MbmsDefaultCtrlkeyDownloadType;
import org.mcpttusage.schemas.generated.mbms.MbmsExplicitCtrlkeyDownloadType;
import org.mcpttusage.schemas.generated.mbms.MbmsListeningStatusType;
import org.mcpttusage.schemas.generated.mbms.MbmsServiceAreasType;
import org.mcpttusage.schemas.generated.mbms.MbmsSuspensionStatusType;
import org.mcpttusage.schemas.generated.mbms.McpttMbmsUsageInfo;

/** Converts between the MBMS model and its generated bindings. */
final class MbmsBindings {
  private MbmsBindings() {}

  static MbmsUsage toModel(McpttMbmsUsageInfo root) {
    MbmsUsage.Builder body =
        MbmsUsage.builder()
            .announcements(Lists.map(root.getAnnouncement(), MbmsBindings::toBearer))
            .listeningReports(Lists.map(root.getMbmsListeningStatus(), MbmsBindings::toListening))
            .version(requireNonNullElse(root.getVersion(), BigInteger.ONE))
            .extensions(extensionsOf(root));
    MbmsSuspensionStatusType suspension = root.getMbmsSuspensionStatus();
    if (suspension != null) {
      body.suspensionReport(
          BindingFields.suspension(
              BodyTerms.MBMS.suspensionStatus(suspension.getMbmsSuspensionStatus()),
              suspension.getSuspendedTMGI(),
              suspension.getOtherTMGI(),
              Tmgi::fromBytes,
              suspension));
    }
    if (root.getAnyExt() != null) {
      body.defaultMusik(
          musik(
              root.getAnyExt().getMbmsDefaultMuSiKDownload(),
              MbmsDefaultCtrlkeyDownloadType::getGroup));
      body.explicitMusik(
          musik(
              root.getAnyExt().getMbmsExplicitMuSiKDownload(),
              MbmsExplicitCtrlkeyDownloadType::getGroup));
    }
    return body.build();
  }

  static McpttMbmsUsageInfo toBinding(MbmsUsage body) {
    McpttMbmsUsageInfo root = extended(new McpttMbmsUsageInfo(), body.extensions());
    body.announcements().forEach(bearer -> root.getAnnouncement().add(fromBearer(bearer)));
    body.listeningReports()
        .forEach(report -> root.getMbmsListeningStatus().add(fromListening(report)));
    body.suspensionReport()
        .ifPresent(report -> root.setMbmsSuspensionStatus(fromSuspension(report)));
    root.setVersion(body.version());
    if (body.defaultMusik().isPresent() || body.explicitMusik().isPresent()) {
      BodyExt anyExt = new BodyExt();
      body.defaultMusik()
          .ifPresent(
              d ->
                  anyExt.setMbmsDefaultMuSiKDownload(
                      musik(
                          d,
                          new MbmsDefaultCtrlkeyDownloadType(),
                          MbmsDefaultCtrlkeyDownloadType::getGroup)));
      body.explicitMusik()
          .ifPresent(
              d ->
                  anyExt.setMbmsExplicitMuSiKDownload(
                      musik(
                          d,
                          new MbmsExplicitCtrlkeyDownloadType(),
                          MbmsExplicitCtrlkeyDownloadType::getGroup)));
      root.setAnyExt(anyExt);
    }
    return root;
  }

  private static Bearer toBearer(AnnouncementTypeParams from) {
    BearerExt ext = from.getAnyExt();
    return BearerBindings.toModel(
        from, ext != null && ext.getMcpttMbmsRohc() != null, ext == null ? null : ext.getMaxCid());
  }

  private static AnnouncementTypeParams fromBearer(Bearer bearer) {
    AnnouncementTypeParams to = BearerBindings.fill(new AnnouncementTypeParams(), bearer);
    to.setMbmsServiceAreas(BearerBindings.fillAreas(new MbmsServiceAreasType(), bearer));
    if (bearer.rohc() || bearer.maxCid().isPresent()) {
      to.setAnyExt(new BearerExt());
      to.getAnyExt().setMcpttMbmsRohc(bearer.rohc() ? new EmptyType() : null);
      to.getAnyExt().setMaxCid(Optionals.boxed(bearer.maxCid()));
    }
    return to;
  }

  private static ListeningReport<Tmgi> toListening(MbmsListeningStatusType from) {
    return ListeningReport.mbms(
            BodyTerms.listeningStatus(from.getMbmsListeningStatus()),
            Lists.map(from.getTMGI(), Tmgi::fromBytes))
        .sessions(from.getSessionId())
        .generalPurpose(from.isGeneralPurpose())
        .receptionQuality(
            from.getAnyExt() == null ? null : toInt(from.getAnyExt().getMbmsReceptionQuality()))
        .extensions(extensionsOf(from))
        .build();
  }

  private static MbmsListeningStatusType fromListening(ListeningReport<Tmgi> report) {
    MbmsListeningStatusType to = extended(new MbmsListeningStatusType(), report.extensions());
    to.setMbmsListeningStatus(BodyTerms.word(report.status()));
    to.getSessionId().addAll(report.sessions());
    to.setGeneralPurpose(report.generalPurpose().orElse(null));
    addOctets(report.ids(), to.getTMGI());
    if (report.receptionQuality().isPresent()) {
      to.setAnyExt(new ListeningExt());
      to.getAnyExt().setMbmsReceptionQuality(toBig(report.receptionQuality()));
    }
    return to;
  }

  private static MbmsSuspensionStatusType fromSuspension(SuspensionReport<Tmgi> report) {
    MbmsSuspensionStatusType to = extended(new MbmsSuspensionStatusType(), report.extensions());
    to.setMbmsSuspensionStatus(BodyTerms.MBMS.word(report.status()));
    to.setNumberOfReportedBearers(BindingFields.countOf(report));
    addOctets(report.ids(), to.getSuspendedTMGI());
    addOctets(report.otherIds(), to.getOtherTMGI());
    return to;
  }
}
