package org.mcpttusage.testkit.internal.values;

import static org.mcpttusage.testkit.internal.values.Parts.flags;
import static org.mcpttusage.testkit.internal.values.Parts.integers;
import static org.mcpttusage.testkit.internal.values.Parts.numbers;
import static org.mcpttusage.testkit.internal.values.Parts.some;
import static org.mcpttusage.testkit.internal.values.Parts.texts;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import org.mcpttusage.core.AbstractUsage;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.IpEntry;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.MulticastInfo;
import org.mcpttusage.mbs.PlmnTrigger;
import org.mcpttusage.mbs.SessionMode;

/**
 * One service's models with no error, though perhaps with warnings. They come from the builders and
 * not from decoding, so a round trip shows what the decoder loses.
 */
public final class BodyArbitraries {
  private final Service service;
  private final Arbitrary<Extensions> extensions;
  private final Arbitrary<Extensions> anyExtOnly = ExtensionArbitraries.anyExtOnly();
  private final Arbitrary<String> uris = IdArbitraries.uris();
  private final Arbitrary<Tmgi> tmgis = IdArbitraries.tmgis();
  private final Arbitrary<MbsSessionId> sessionIds = IdArbitraries.mbsSessionIds();
  private final Arbitrary<ListeningStatus> statuses = Arbitraries.of(ListeningStatus.class);

  public BodyArbitraries(Service service) {
    this.service = service;
    this.extensions = ExtensionArbitraries.open(service);
  }

  public Arbitrary<MbmsUsage> mbms() {
    Arbitrary<ListeningReport.Builder<Tmgi>> listening =
        Parts.of(Combinators.combine(statuses, some(1, tmgis)).as(ListeningReport::mbms))
            .maybe(integers(0, 5), ListeningReport.Builder::receptionQuality)
            .builders();
    return shared(Arbitraries.create(MbmsUsage::builder), tmgis, listening)
        .with(
            some(0, bearers()).filter(all -> areDistinct(all.stream().map(Bearer::id))),
            MbmsUsage.Builder::announcements)
        .builders()
        .map(MbmsUsage.Builder::build);
  }

  public Arbitrary<MbsUsage> mbs() {
    Arbitrary<JoinReport> joins =
        Parts.of(
                Combinators.combine(Arbitraries.of(JoinStatus.class), some(1, sessionIds))
                    .as(JoinReport::of))
            .with(some(0, uris), JoinReport::withSessions)
            .with(extensions, JoinReport::withExtensions)
            .builders();
    return shared(
            Arbitraries.create(MbsUsage::builder),
            sessionIds,
            Combinators.combine(statuses, statuses, some(1, sessionIds)).as(ListeningReport::mbs))
        .with(
            some(0, announcements()).filter(BodyArbitraries::announceEachIdOnce),
            MbsUsage.Builder::announcements)
        .maybe(joins, MbsUsage.Builder::joinReport)
        .builders()
        .map(MbsUsage.Builder::build);
  }

  private static boolean announceEachIdOnce(List<MbsAnnouncement> all) {
    return areDistinct(all.stream().flatMap(each -> each.bearer().stream()).map(Bearer::id))
        && areDistinct(all.stream().flatMap(each -> each.session().stream()).map(MbsSession::id));
  }

  private static boolean areDistinct(Stream<? extends DeliveryId> ids) {
    return ids.allMatch(new HashSet<DeliveryId>()::add);
  }

  private <I extends DeliveryId, B extends AbstractUsage.Builder<I, B>> Parts<B> shared(
      Arbitrary<B> builders, Arbitrary<I> ids, Arbitrary<ListeningReport.Builder<I>> listening) {
    // A listening report needs a session or the flag.
    Arbitrary<ListeningReport<I>> reports =
        Parts.of(listening)
            .with(
                some(0, uris),
                (report, sessions) ->
                    report.sessions(sessions).generalPurpose(sessions.isEmpty() ? true : null))
            .maybe(flags(), ListeningReport.Builder::generalPurpose)
            .with(extensions, ListeningReport.Builder::extensions)
            .builders()
            .map(ListeningReport.Builder::build);
    Arbitrary<SuspensionReport<I>> suspensions =
        Parts.of(
                Combinators.combine(Arbitraries.of(SuspensionStatus.class), some(1, ids))
                    .as((status, subjects) -> SuspensionReport.of(status, subjects)))
            .with(
                some(0, ids),
                (report, others) ->
                    report.withOtherIds(
                        others.stream().filter(id -> !report.ids().contains(id)).toList()))
            .with(extensions, SuspensionReport::withExtensions)
            .builders();
    return Parts.of(builders.map(builder -> builder.service(service)))
        .with(some(0, reports), (builder, all) -> builder.listeningReports(all))
        .maybe(suspensions, (builder, report) -> builder.suspensionReport(report))
        .maybe(downloads(0), (builder, download) -> builder.defaultMusik(download))
        .maybe(downloads(1), (builder, download) -> builder.explicitMusik(download))
        .with(extensions, (builder, content) -> builder.extensions(content));
  }

  private Arbitrary<MusikDownload> downloads(int leastGroups) {
    return Parts.of(some(leastGroups, uris).map(MusikDownload::of))
        .with(extensions, MusikDownload::withExtensions)
        .builders();
  }

  public Arbitrary<Bearer> bearers() {
    Arbitrary<Bearer.Builder> builders =
        Parts.of(tmgis.map(Bearer::builder))
            .maybe(integers(0, 255), Bearer.Builder::qci)
            .maybe(numbers(0, 0xFFFFFFFFL), (bearer, frequency) -> bearer.frequency(frequency))
            .maybe(integers(1, 65535), Bearer.Builder::gpms)
            .maybe(flags(), Bearer.Builder::reportSuspension)
            .maybe(Arbitraries.just(true), Bearer.Builder::rohc)
            .maybe(integers(1, 16383), Bearer.Builder::maxCid)
            .with(extensions, Bearer.Builder::extensions)
            .builders();
    return Combinators.combine(builders, areasOrNone(IdArbitraries.serviceAreas()), anyExtOnly)
        .as(
            (bearer, areas, content) ->
                areas.isEmpty()
                    ? bearer.buildCancellation()
                    : bearer.serviceAreas(areas).serviceAreaExtensions(content).build());
  }

  public Arbitrary<MbsSession> sessions() {
    Arbitrary<MbsSession.Builder> builders =
        Parts.of(
                Combinators.combine(sessionIds, Arbitraries.of(SessionMode.class))
                    .as(MbsSession::builder))
            .maybe(numbers(0, Long.MAX_VALUE).map(String::valueOf), MbsSession.Builder::groupId)
            .maybe(numbers(0, 0xFFFFFFFFL), (session, frequency) -> session.frequency(frequency))
            .maybe(integers(1, 65535), MbsSession.Builder::gpms)
            .maybe(flags(), MbsSession.Builder::reportJoin)
            .maybe(flags(), MbsSession.Builder::reportSuspension)
            .maybe(multicastInfos(), MbsSession.Builder::multicastInfo)
            .with(some(0, IdArbitraries.fsaIds()), MbsSession.Builder::fsaIds)
            .with(extensions, MbsSession.Builder::extensions)
            .builders();
    return Combinators.combine(builders, areasOrNone(IdArbitraries.mbsServiceAreas()), anyExtOnly)
        .as(
            (session, areas, content) ->
                areas.isEmpty()
                    ? session.buildCancellation()
                    : session.serviceAreas(areas).serviceAreaExtensions(content).build());
  }

  /** No area makes a cancellation. Now and then there are as many as a bearer can have. */
  private static <A> Arbitrary<List<A>> areasOrNone(Arbitrary<A> areas) {
    return Arbitraries.frequencyOf(
        List.of(
            Tuple.of(49, areas.list().uniqueElements().ofMaxSize(3)),
            Tuple.of(1, areas.list().uniqueElements().ofMaxSize(256))));
  }

  private Arbitrary<MulticastInfo> multicastInfos() {
    Arbitrary<IpEntry> entries =
        Arbitraries.oneOf(
            List.of(
                texts(Forms.IPV4).map(IpEntry::ipv4),
                texts(Forms.IPV6).map(IpEntry::ipv6),
                texts(Forms.FQDN).map(IpEntry::fqdn),
                anyExtOnly.map(IpEntry::extension)));
    return Parts.of(Arbitraries.create(MulticastInfo::builder))
        .with(
            some(0, Combinators.combine(texts(Forms.PLMN), texts(Forms.TEXT)).as(PlmnTrigger::of)),
            MulticastInfo.Builder::plmns)
        .maybe(texts(Forms.TEXT), MulticastInfo.Builder::dnn)
        .maybe(texts(Forms.TEXT), MulticastInfo.Builder::snssai)
        .maybe(
            Combinators.combine(some(1, entries), extensions).as(Map::entry),
            (info, list) -> info.ipEntries(list.getKey()).ipEntryExtensions(list.getValue()))
        .with(anyExtOnly, MulticastInfo.Builder::extensions)
        .builders()
        .map(MulticastInfo.Builder::build);
  }

  private Arbitrary<MbsAnnouncement> announcements() {
    Arbitrary<MbsAnnouncement> withBearer =
        Parts.of(bearers().map(MbsAnnouncement::of))
            .maybe(
                Combinators.combine(some(1, tmgis), anyExtOnly).as(Map::entry),
                (announcement, list) ->
                    announcement
                        .withAlternativeTmgis(list.getKey())
                        .withAlternativeTmgiExtensions(list.getValue()))
            .maybe(sessions(), MbsAnnouncement::withSession)
            .builders();
    return Parts.of(Arbitraries.oneOf(List.of(sessions().map(MbsAnnouncement::of), withBearer)))
        .with(extensions, MbsAnnouncement::withExtensions)
        .builders();
  }
}
