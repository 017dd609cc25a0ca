package org.mcpttusage.mbms.internal;

import static java.util.Objects.requireNonNullElse;
import static org.mcpttusage.core.internal.Conversions.addOctets;
import static org.mcpttusage.core.internal.Conversions.extended;
import static org.mcpttusage.core.internal.Conversions.extensionsOf;
import static org.mcpttusage.core.internal.Conversions.musik;
import static org.mcpttusage.core.internal.Conversions.toBig;
import static org.mcpttusage.core.internal.Conversions.toInt;
import static org.mcpttusage.core.internal.Conversions.toLong;

import java.math.BigInteger;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.Conversions;
import org.mcpttusage.core.internal.Terms;
import org.mcpttusage.core.internal.Values;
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
            .announcements(Values.map(root.getAnnouncement(), MbmsBindings::toBearer))
            .listeningReports(Values.map(root.getMbmsListeningStatus(), MbmsBindings::toListening))
            .version(requireNonNullElse(root.getVersion(), BigInteger.ONE))
            .extensions(extensionsOf(root));
    MbmsSuspensionStatusType suspension = root.getMbmsSuspensionStatus();
    if (suspension != null) {
      body.suspensionReport(
          Conversions.suspension(
              Terms.MBMS.suspensionStatus(suspension.getMbmsSuspensionStatus()),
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
    Bearer.Builder bearer =
        Bearer.builder(Tmgi.fromBytes(from.getTMGI()))
            .qci(toInt(from.getQCI()))
            .frequency(toLong(from.getFrequency()))
            .gpms(toInt(from.getGPMS()))
            .reportSuspension(from.isReportSuspension())
            .extensions(extensionsOf(from));
    if (from.getAnyExt() != null) {
      bearer.rohc(from.getAnyExt().getMcpttMbmsRohc() != null).maxCid(from.getAnyExt().getMaxCid());
    }
    MbmsServiceAreasType areas = from.getMbmsServiceAreas();
    return areas == null
        ? bearer.buildCancellation()
        : bearer
            .serviceAreas(Values.map(areas.getMbmsServiceAreaId(), ServiceArea::fromBytes))
            .serviceAreaExtensions(extensionsOf(areas))
            .build();
  }

  private static AnnouncementTypeParams fromBearer(Bearer bearer) {
    AnnouncementTypeParams to = extended(new AnnouncementTypeParams(), bearer.extensions());
    to.setTMGI(bearer.id().toBytes());
    to.setQCI(toBig(bearer.qci()));
    to.setFrequency(toBig(bearer.frequency()));
    to.setGPMS(toBig(bearer.gpms()));
    to.setReportSuspension(bearer.reportSuspension().orElse(null));
    if (!bearer.isCancellation()) {
      to.setMbmsServiceAreas(extended(new MbmsServiceAreasType(), bearer.serviceAreaExtensions()));
      addOctets(bearer.serviceAreas(), to.getMbmsServiceAreas().getMbmsServiceAreaId());
    }
    if (bearer.rohc() || bearer.maxCid().isPresent()) {
      to.setAnyExt(new BearerExt());
      to.getAnyExt().setMcpttMbmsRohc(bearer.rohc() ? new EmptyType() : null);
      to.getAnyExt().setMaxCid(Values.boxed(bearer.maxCid()));
    }
    return to;
  }

  private static ListeningReport<Tmgi> toListening(MbmsListeningStatusType from) {
    return ListeningReport.mbms(
            Terms.listeningStatus(from.getMbmsListeningStatus()),
            Values.map(from.getTMGI(), Tmgi::fromBytes))
        .sessions(from.getSessionId())
        .generalPurpose(from.isGeneralPurpose())
        .receptionQuality(
            from.getAnyExt() == null ? null : toInt(from.getAnyExt().getMbmsReceptionQuality()))
        .extensions(extensionsOf(from))
        .build();
  }

  private static MbmsListeningStatusType fromListening(ListeningReport<Tmgi> report) {
    MbmsListeningStatusType to = extended(new MbmsListeningStatusType(), report.extensions());
    to.setMbmsListeningStatus(Terms.word(report.status()));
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
    to.setMbmsSuspensionStatus(Terms.MBMS.word(report.status()));
    to.setNumberOfReportedBearers(Conversions.countOf(report));
    addOctets(report.ids(), to.getSuspendedTMGI());
    addOctets(report.otherIds(), to.getOtherTMGI());
    return to;
  }
}
