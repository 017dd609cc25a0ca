package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Identifier;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;

/** Maps one MBS body to MBMS. */
final class ToMbms {
  private final MappingOptions options;
  private final MappingRun run;
  private final boolean refuses;

  /** A comparison never refuses: what cannot be mapped is a loss to it like any other. */
  ToMbms(MappingOptions options, Service service, boolean refuses) {
    this.options = options;
    this.refuses = refuses;
    this.run = new MappingRun(options, service, BodyType.MBS, BodyType.MBMS);
  }

  Mapped<MbmsUsage> map(MbsUsage body) {
    MbmsUsage.Builder target =
        MbmsUsage.builder()
            .listeningReports(
                body.listeningReports().stream()
                    .flatMap(report -> listening(report).stream())
                    .collect(Lists.toList()))
            .announcements(
                body.announcements().stream()
                    .flatMap(announcement -> bearer(announcement).stream())
                    .collect(Lists.toList()));
    body.joinReport()
        .ifPresent(
            join ->
                run.lose(
                    "/" + BodyTerms.JOIN,
                    "the join notification",
                    Words.word(join.status()) + " " + join.ids()));
    run.shared(body, target, this::tmgis);
    return run.finish(target.build(), refuses);
  }

  private List<Tmgi> tmgis(List<MbsSessionId> ids, String path) {
    List<Tmgi> tmgis = new ArrayList<>();
    for (MbsSessionId id : ids) {
      options
          .tmgiOf(id)
          .or(() -> id.asTmgi().map(run::unlisted))
          .ifPresentOrElse(
              tmgis::add,
              () -> impossible(path, "the session id", id, "it is no TMGI of 3 or 6 octets"));
    }
    return tmgis;
  }

  private void impossible(String path, String what, Object value, String why) {
    if (refuses) {
      throw new RefusedException(
          "cannot map " + what + " " + SafeText.shorten(value.toString()) + " to MBMS: " + why,
          List.of());
    }
    run.lose(path, what, value);
  }

  private Optional<ListeningReport<Tmgi>> listening(ListeningReport<MbsSessionId> report) {
    String path = "/" + BodyTerms.MBS.listening();
    report
        .unicastStatus()
        .filter(
            status -> status != BodyTerms.usualUnicastStatus(report.status(), report.sessions()))
        .ifPresent(
            status ->
                run.lose(
                    path + "/unicast-listening-status",
                    "the unicast status",
                    BodyTerms.word(status)));
    List<Tmgi> ids = tmgis(report.ids(), path + "/mbs-session-id");
    return ids.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ListeningReport.mbms(report.status(), ids)
                .sessions(report.sessions())
                .generalPurpose(report.generalPurpose().orElse(null))
                .extensions(run.carry(report.extensions(), path))
                .build());
  }

  private Optional<Bearer> bearer(MbsAnnouncement announcement) {
    MbsSession session = announcement.session().orElse(null);
    String path =
        "/announcement["
            + (session != null ? session.id() : announcement.bearer().orElseThrow().id())
            + "]";
    run.loseAll(announcement.extensions(), path);
    if (announcement.bearer().isEmpty()) {
      return fromSession(requireNonNull(session), path + "/mbs-session-info");
    }
    Bearer bearer = announcement.bearer().get();
    if (session != null) {
      loseBeside(bearer, session, path + "/mbs-session-info");
    }
    String alternatives = path + "/eMBMS-bearer-info/Alternative-TMGI";
    announcement
        .alternativeTmgis()
        .forEach(
            tmgi -> run.lose(alternatives + "/Alternative-TMGI-id", "the alternative TMGI", tmgi));
    run.loseAll(announcement.alternativeTmgiExtensions(), alternatives);
    Bearer.Builder carried = run.carry(bearer, path + "/eMBMS-bearer-info");
    return Optional.of(bearer.isCancellation() ? carried.buildCancellation() : carried.build());
  }

  private Optional<Bearer> fromSession(MbsSession session, String path) {
    List<Tmgi> id = tmgis(List.of(session.id()), path + "/mbs-session-id");
    if (id.isEmpty()) {
      return Optional.empty();
    }
    List<ServiceArea> areas = areas(session, path + "/mbs-service-areas/mbs-service-area-id");
    if ((areas.isEmpty() && !session.isCancellation()) || areas.size() > 256) {
      impossible(
          path + "/mbs-service-areas",
          "the service areas",
          session.serviceAreas(),
          "a live bearer needs 1 to 256 area ids of 2 octets"
              + (options.areas == null ? "; give a table of areas (withAreas)" : ""));
      return Optional.empty();
    }

    loseMbsOnly(session, path);

    Bearer.Builder bearer =
        Bearer.builder(id.get(0))
            .gpms(Optionals.boxed(session.gpms()))
            .reportSuspension(session.reportSuspension().orElse(null))
            .extensions(run.carry(session.extensions(), path));
    bearer.frequency(frequency(session, id.get(0), path));
    if (session.isCancellation()) {
      return Optional.of(bearer.buildCancellation());
    }
    if (options.qci == null) {
      run.assume(Mapped.Setting.QCI, "the bearer has no QCI, though 14.2.2.2 requires one");
    }
    return Optional.of(
        bearer
            .qci(options.qci)
            .serviceAreas(areas)
            .serviceAreaExtensions(
                run.carry(session.serviceAreaExtensions(), path + "/mbs-service-areas"))
            .build());
  }

  private List<ServiceArea> areas(MbsSession session, String path) {
    if (options.areas != null) {
      return options.areas.mbmsAreas(session.serviceAreas());
    }
    List<ServiceArea> areas = new ArrayList<>();
    for (MbsServiceArea area : session.serviceAreas()) {
      if (area.toBytes().length != 2) {
        run.lose(path, "the service area id", area);
      } else if (area.equals(MbsServiceArea.of(ServiceArea.of(0)))) {
        impossible(
            path,
            "the service area id",
            area,
            "there it is the whole network; give a table of areas (withAreas)");
      } else {
        areas.add(ServiceArea.fromBytes(area.toBytes()));
        run.assumeSame("service area ids mean");
      }
    }
    return areas;
  }

  private @Nullable Long frequency(MbsSession session, Tmgi id, String path) {
    if (options.lteFrequency == null) {
      return run.frequency(session, null, true, path);
    }
    // What the table gives as a 5G frequency is no LTE frequency, whatever else is the same.
    Bearer same =
        Bearer.builder(id).frequency(Optionals.boxed(session.frequency())).buildCancellation();
    return run.frequency(
        session,
        options.lteFrequency.apply(session),
        options.sameRadioPlan && listedFrequency(same) == null,
        path);
  }

  private @Nullable Long listedFrequency(Bearer bearer) {
    return options.nrFrequency == null ? null : options.nrFrequency.apply(bearer);
  }

  /**
   * The bearer wins, so all that the session says otherwise is lost, unless the tables give it
   * back.
   */
  private void loseBeside(Bearer bearer, MbsSession session, String path) {
    MbsSessionId listedId = options.ids == null ? null : options.ids.toMbs().apply(bearer.id());
    Long listedFrequency = listedFrequency(bearer);
    loseIfOther(path, "mbs-session-id", session.id(), requireNonNullElse(listedId, bearer.id()));
    loseIfOther(
        path,
        "frequency",
        Optionals.boxed(session.frequency()),
        listedFrequency == null || session.frequency().isEmpty()
            ? Optionals.boxed(bearer.frequency())
            : listedFrequency);
    loseIfOther(path, "GPMS", Optionals.boxed(session.gpms()), Optionals.boxed(bearer.gpms()));
    loseIfOther(
        path, "mbs-service-areas", sorted(session.serviceAreas()), sorted(listedAreas(bearer)));
    loseIfOther(
        path,
        "mbs-session-de-announcement-acknowledgement",
        session.reportSuspension().orElse(null),
        bearer.reportSuspension().orElse(null));
    loseMbsOnly(session, path);
    run.loseAll(session.extensions(), path);
    run.loseAll(session.serviceAreaExtensions(), path + "/mbs-service-areas");
  }

  private List<? extends Identifier> listedAreas(Bearer bearer) {
    AreaTable table = options.areas;
    return table == null
        ? bearer.serviceAreas()
        : bearer.serviceAreas().stream()
            .flatMap(area -> table.toMbs().apply(area).stream())
            .distinct()
            .collect(Lists.toList());
  }

  private static List<String> sorted(List<? extends Identifier> areas) {
    return areas.stream().map(Object::toString).sorted().collect(Lists.toList());
  }

  private void loseIfOther(
      String path, String element, @Nullable Object ofSession, @Nullable Object ofBearer) {
    if (!String.valueOf(ofSession).equals(String.valueOf(ofBearer))) {
      run.lose(
          path + "/" + element,
          "beside the bearer's, the session's " + element,
          requireNonNullElse(ofSession, "(absent)"));
    }
  }

  private void loseMbsOnly(MbsSession session, String path) {
    if (session.mode() == SessionMode.MULTICAST) {
      run.lose(path + "/mbs-session-mode", "the mode", "multicast");
    }
    session
        .groupId()
        .ifPresent(group -> run.lose(path + "/mc-service-group-id", "the group id", group));
    session
        .reportJoin()
        .ifPresent(
            flag -> run.lose(path + "/report-ue-session-join-notification", "the join flag", flag));
    if (!session.multicastInfo().equals(MulticastInfo.empty())) {
      run.lose(
          path + "/multicast-mbs-session-related-info",
          "the related info",
          session.multicastInfo());
    }
    session.fsaIds().forEach(id -> run.lose(path + "/mbs-fsa-id", "the FSA id", id));
  }
}
