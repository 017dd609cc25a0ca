package org.mcpttusage.mbs.internal;

import static org.mcpttusage.core.internal.bind.BindingFields.addOctets;
import static org.mcpttusage.core.internal.bind.BindingFields.extended;
import static org.mcpttusage.core.internal.bind.BindingFields.extensionsOf;
import static org.mcpttusage.core.internal.bind.BindingFields.toBig;
import static org.mcpttusage.core.internal.bind.BindingFields.toInt;
import static org.mcpttusage.core.internal.bind.BindingFields.toLong;

import java.util.List;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.internal.BearerBindings;
import org.mcpttusage.mbs.IpEntry;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MulticastInfo;
import org.mcpttusage.mbs.PlmnTrigger;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.schemas.generated.mbs.AlternativeTMGIType;
import org.mcpttusage.schemas.generated.mbs.AnnouncementTypeParams;
import org.mcpttusage.schemas.generated.mbs.BearerExt;
import org.mcpttusage.schemas.generated.mbs.EMBMSBearerInfoType;
import org.mcpttusage.schemas.generated.mbs.EmptyType;
import org.mcpttusage.schemas.generated.mbs.IPInformationListEntryType;
import org.mcpttusage.schemas.generated.mbs.IPInformationType;
import org.mcpttusage.schemas.generated.mbs.MbmsServiceAreasType;
import org.mcpttusage.schemas.generated.mbs.MbsServiceAreasType;
import org.mcpttusage.schemas.generated.mbs.MbsSessionInfoType;
import org.mcpttusage.schemas.generated.mbs.MulticastMbsSessionRelatedInfoType;
import org.mcpttusage.schemas.generated.mbs.SessionType;
import org.mcpttusage.schemas.generated.mbs.TPlmnIdentity;

/** Converts between an MBS announcement and its generated bindings. */
final class AnnouncementBindings {
  private AnnouncementBindings() {}

  static MbsAnnouncement toModel(AnnouncementTypeParams from) {
    EMBMSBearerInfoType bearer = from.getEMBMSBearerInfo();
    if (bearer == null) {
      return MbsAnnouncement.of(toSession(from.getMbsSessionInfo()))
          .withExtensions(extensionsOf(from));
    }
    MbsAnnouncement announcement =
        MbsAnnouncement.of(toBearer(bearer)).withExtensions(extensionsOf(from));
    AlternativeTMGIType alternatives = bearer.getAlternativeTMGI();
    if (alternatives != null) {
      announcement =
          announcement
              .withAlternativeTmgis(Lists.map(alternatives.getAlternativeTMGIId(), Tmgi::fromBytes))
              .withAlternativeTmgiExtensions(extensionsOf(alternatives));
    }
    return from.getMbsSessionInfo() == null
        ? announcement
        : announcement.withSession(toSession(from.getMbsSessionInfo()));
  }

  static AnnouncementTypeParams toBinding(MbsAnnouncement announcement) {
    AnnouncementTypeParams to = extended(new AnnouncementTypeParams(), announcement.extensions());
    announcement.session().ifPresent(session -> to.setMbsSessionInfo(fromSession(session)));
    announcement.bearer().ifPresent(bearer -> to.setEMBMSBearerInfo(fromBearer(bearer)));
    if (!announcement.alternativeTmgis().isEmpty()) {
      AlternativeTMGIType alternatives =
          extended(new AlternativeTMGIType(), announcement.alternativeTmgiExtensions());
      addOctets(announcement.alternativeTmgis(), alternatives.getAlternativeTMGIId());
      to.getEMBMSBearerInfo().setAlternativeTMGI(alternatives);
    }
    return to;
  }

  private static MbsSession toSession(MbsSessionInfoType from) {
    SessionMode mode =
        from.getMbsSessionMode() == SessionType.BROADCAST
            ? SessionMode.BROADCAST
            : SessionMode.MULTICAST;
    MbsSession.Builder session =
        MbsSession.builder(MbsSessionId.fromBytes(from.getMbsSessionId()), mode)
            .groupId(from.getMcServiceGroupId())
            .frequency(toLong(from.getFrequency()))
            .gpms(toInt(from.getGPMS()))
            .reportJoin(from.isReportUeSessionJoinNotification())
            .fsaIds(Lists.map(from.getMbsFsaId(), FsaId::fromBytes))
            .reportSuspension(from.isMbsSessionDeAnnouncementAcknowledgement())
            .extensions(extensionsOf(from));
    if (from.getMulticastMbsSessionRelatedInfo() != null) {
      session.multicastInfo(toInfo(from.getMulticastMbsSessionRelatedInfo()));
    }
    MbsServiceAreasType areas = from.getMbsServiceAreas();
    return areas == null
        ? session.buildCancellation()
        : session
            .serviceAreas(Lists.map(areas.getMbsServiceAreaId(), MbsServiceArea::fromBytes))
            .serviceAreaExtensions(extensionsOf(areas))
            .build();
  }

  private static MbsSessionInfoType fromSession(MbsSession session) {
    MbsSessionInfoType to = extended(new MbsSessionInfoType(), session.extensions());
    to.setMbsSessionId(session.id().toBytes());
    to.setMbsSessionMode(
        session.mode() == SessionMode.BROADCAST ? SessionType.BROADCAST : SessionType.MULTICAST);
    to.setMcServiceGroupId(session.groupId().orElse(null));
    to.setFrequency(toBig(session.frequency()));
    to.setGPMS(toBig(session.gpms()));
    to.setReportUeSessionJoinNotification(session.reportJoin().orElse(null));
    to.setMulticastMbsSessionRelatedInfo(fromInfo(session.multicastInfo()));
    addOctets(session.fsaIds(), to.getMbsFsaId());
    to.setMbsSessionDeAnnouncementAcknowledgement(session.reportSuspension().orElse(null));
    if (!session.isCancellation()) {
      to.setMbsServiceAreas(extended(new MbsServiceAreasType(), session.serviceAreaExtensions()));
      addOctets(session.serviceAreas(), to.getMbsServiceAreas().getMbsServiceAreaId());
    }
    return to;
  }

  private static MulticastInfo toInfo(MulticastMbsSessionRelatedInfoType from) {
    IPInformationType ip = from.getIPInformation();
    if (ip == null
        && from.getPlmnId().isEmpty()
        && from.getDNN() == null
        && from.getMCIDRefSNSSAI() == null
        && from.extensions() == null) {
      return MulticastInfo.empty();
    }
    return MulticastInfo.builder()
        .plmns(
            Lists.map(
                from.getPlmnId(), plmn -> PlmnTrigger.of(plmn.getValue(), plmn.getTriggerId())))
        .dnn(from.getDNN())
        .snssai(from.getMCIDRefSNSSAI())
        .ipEntries(
            ip == null
                ? List.of()
                : Lists.map(ip.getIPInformationListEntry(), AnnouncementBindings::toEntry))
        .ipEntryExtensions(extensionsOf(ip))
        .extensions(extensionsOf(from))
        .build();
  }

  private static MulticastMbsSessionRelatedInfoType fromInfo(MulticastInfo info) {
    MulticastMbsSessionRelatedInfoType to =
        extended(new MulticastMbsSessionRelatedInfoType(), info.extensions());
    for (PlmnTrigger plmn : info.plmns()) {
      TPlmnIdentity identity = new TPlmnIdentity();
      identity.setValue(plmn.digits());
      identity.setTriggerId(plmn.triggerId().orElse(null));
      to.getPlmnId().add(identity);
    }
    to.setDNN(info.dnn().orElse(null));
    to.setMCIDRefSNSSAI(info.snssai().orElse(null));
    if (!info.ipEntries().isEmpty()) {
      to.setIPInformation(extended(new IPInformationType(), info.ipEntryExtensions()));
      to.getIPInformation()
          .getIPInformationListEntry()
          .addAll(Lists.map(info.ipEntries(), AnnouncementBindings::fromEntry));
    }
    return to;
  }

  private static IpEntry toEntry(IPInformationListEntryType from) {
    IpEntry entry =
        from.getIPv4Address() != null
            ? IpEntry.ipv4(from.getIPv4Address())
            : from.getIPv6Address() != null
                ? IpEntry.ipv6(from.getIPv6Address())
                : from.getFQDN() != null
                    ? IpEntry.fqdn(from.getFQDN())
                    : IpEntry.extension(Extensions.none());
    return entry.withExtensions(extensionsOf(from));
  }

  private static IPInformationListEntryType fromEntry(IpEntry entry) {
    IPInformationListEntryType to = extended(new IPInformationListEntryType(), entry.extensions());
    switch (entry.kind()) {
      case IPV4 -> to.setIPv4Address(entry.address());
      case IPV6 -> to.setIPv6Address(entry.address());
      case FQDN -> to.setFQDN(entry.address());
      case EXTENSION -> {}
    }
    return to;
  }

  private static Bearer toBearer(EMBMSBearerInfoType from) {
    BearerExt ext = from.getAnyExt();
    return BearerBindings.toModel(
        from, ext != null && ext.getMcpttMbsRohc() != null, ext == null ? null : ext.getMaxCid());
  }

  private static EMBMSBearerInfoType fromBearer(Bearer bearer) {
    EMBMSBearerInfoType to = BearerBindings.fill(new EMBMSBearerInfoType(), bearer);
    to.setMbmsServiceAreas(BearerBindings.fillAreas(new MbmsServiceAreasType(), bearer));
    if (bearer.rohc() || bearer.maxCid().isPresent()) {
      to.setAnyExt(new BearerExt());
      to.getAnyExt().setMcpttMbsRohc(bearer.rohc() ? new EmptyType() : null);
      to.getAnyExt().setMaxCid(Optionals.boxed(bearer.maxCid()));
    }
    return to;
  }
}
