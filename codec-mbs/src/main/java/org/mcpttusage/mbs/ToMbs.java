package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;

/** Maps one MBMS body to MBS. */
final class ToMbs {
  private final MappingOptions options;
  private final MappingRun run;
  private final String rohc;
  private final Map<MbsSessionId, Tmgi> origins = new HashMap<>();

  ToMbs(MappingOptions options, Service service) {
    this.options = options;
    this.rohc = BodyVariant.of(service, BodyType.MBMS).rohc();
    this.run = new MappingRun(options, service, BodyType.MBMS, BodyType.MBS);
  }

  Mapped<MbsUsage> map(MbmsUsage body) {
    MbsUsage.Builder target =
        MbsUsage.builder()
            .listeningReports(Lists.map(body.listeningReports(), this::listening))
            .announcements(Lists.map(body.announcements(), this::announcement));
    run.shared(body, target, (ids, path) -> Lists.map(ids, this::id));
    return run.finish(target.build(), true);
  }

  private MbsSessionId id(Tmgi tmgi) {
    MbsSessionId id =
        options.sessionIdOf(tmgi).orElseGet(() -> run.unlisted(MbsSessionId.of(tmgi)));
    Tmgi other = origins.putIfAbsent(id, tmgi);
    if (other != null
        && !other.equals(tmgi)
        && (other.serviceId() != tmgi.serviceId()
            || other.plmn().isPresent() == tmgi.plmn().isPresent())) {
      throw MappingRun.refusal(
          "the body tells " + other + " from " + tmgi + ", but the table gives both the id " + id);
    }
    return id;
  }

  private List<MbsServiceArea> areas(Bearer bearer) {
    if (options.areas != null) {
      return options.areas.mbsAreas(bearer.serviceAreas());
    } else if (bearer.serviceAreas().contains(ServiceArea.of(0))) {
      throw MappingRun.refusal(
          "the area 0000 is the whole network only in MBMS; give the MBS areas that stand for it (withAreas)");
    }
    run.assumeSame("service area ids mean");
    return Lists.map(bearer.serviceAreas(), MbsServiceArea::of);
  }

  private ListeningReport<MbsSessionId> listening(ListeningReport<Tmgi> report) {
    String path = "/" + BodyTerms.MBMS.listening();
    report
        .receptionQuality()
        .ifPresent(
            quality ->
                run.lose(path + "/anyExt/mbms-reception-quality", "reception quality", quality));
    ListeningStatus unicast = options.unicastStatus;
    if (unicast == null) {
      unicast = BodyTerms.usualUnicastStatus(report.status(), report.sessions());
      run.assume(Mapped.Setting.UNICAST_STATUS, "the unicast status is " + BodyTerms.word(unicast));
    }
    return ListeningReport.mbs(report.status(), unicast, Lists.map(report.ids(), this::id))
        .sessions(report.sessions())
        .generalPurpose(report.generalPurpose().orElse(null))
        .extensions(run.carry(report.extensions(), path))
        .build();
  }

  private MbsAnnouncement announcement(Bearer original) {
    String path = "/announcement[" + original.id() + "]";
    Bearer.Builder carried = run.carry(original, path);
    Bearer bearer = original.isCancellation() ? carried.buildCancellation() : carried.build();
    if (options.coexistence) {
      return MbsAnnouncement.of(session(bearer, Extensions.none(), Extensions.none()))
          .withBearer(bearer);
    }
    bearer.qci().ifPresent(qci -> run.lose(path + "/QCI", "QCI", qci));
    if (bearer.rohc()) {
      run.lose(path + "/anyExt/" + rohc, "header compression by", "ROHC");
    }
    bearer.maxCid().ifPresent(maxCid -> run.lose(path + "/anyExt/max-cid", "max-cid", maxCid));
    return MbsAnnouncement.of(session(bearer, bearer.extensions(), bearer.serviceAreaExtensions()));
  }

  private MbsSession session(Bearer bearer, Extensions extensions, Extensions areaExtensions) {
    MbsSessionId id = id(bearer.id());
    SessionMode mode =
        requireNonNullElse(
            options.mode, id.asTmgi().isPresent() ? SessionMode.BROADCAST : SessionMode.MULTICAST);
    if (options.mode == null) {
      run.assume(Mapped.Setting.MODE, "the session mode is " + Words.word(mode));
    }
    List<MbsServiceArea> areas = bearer.isCancellation() ? List.of() : areas(bearer);
    Long listed = options.nrFrequency == null ? null : options.nrFrequency.apply(bearer);
    MbsSession.Builder session =
        MbsSession.builder(id, mode)
            .frequency(
                run.frequency(
                    bearer,
                    listed,
                    options.nrFrequency == null || options.sameRadioPlan,
                    "/announcement[" + bearer.id() + "]"))
            .gpms(Optionals.boxed(bearer.gpms()))
            .reportSuspension(bearer.reportSuspension().orElse(null))
            .extensions(extensions);
    if (bearer.isCancellation()) {
      return session.buildCancellation();
    }
    String groupId = options.groupIdsByTmgi.getOrDefault(bearer.id(), options.groupId);
    List<FsaId> fsaIds = options.fsaIdsByTmgi.getOrDefault(bearer.id(), options.fsaIds);
    boolean byTmgi = !options.groupIdsByTmgi.isEmpty() || !options.fsaIdsByTmgi.isEmpty();
    String subject = byTmgi ? "the session " + bearer.id() : "the session";
    if (groupId == null) {
      run.assume(
          Mapped.Setting.GROUP_ID, subject + " has no group id, though 14B.2.2.2 requires one");
    }
    if (fsaIds.isEmpty() && mode == SessionMode.BROADCAST) {
      run.assume(Mapped.Setting.FSA_ID, subject + " has no FSA id, though 14B.2.2.2 requires one");
    }
    return session
        .groupId(groupId)
        .fsaIds(fsaIds)
        .serviceAreas(areas)
        .serviceAreaExtensions(areaExtensions)
        .build();
  }
}
