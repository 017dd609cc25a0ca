package org.mcpttusage.mbs;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.mcpttusage.core.AbstractUsage;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;

/** Random models with no errors, made from a seed. */
final class Models {
  private static final List<String> TEXTS =
      List.of("", "plain", " padded ", "a<b>&\"']]>", "tab\tcr\rlf\n", "Köln \uD83D\uDE92");

  private final Random random;
  private final Service service;
  private int nextId = 1;

  Models(long seed) {
    random = new Random(seed);
    service = Service.values()[Math.floorMod(seed, 3)];
  }

  UsageBody any() {
    return random.nextBoolean() ? mbms() : mbs();
  }

  MbmsUsage mbms() {
    return shared(
            MbmsUsage.builder(),
            this::tmgi,
            () ->
                ListeningReport.mbms(pick(ListeningStatus.values()), some(1, this::tmgi))
                    .receptionQuality(maybe(() -> random.nextInt(6))))
        .announcements(some(0, this::bearer))
        .build();
  }

  MbsUsage mbs() {
    return shared(
            MbsUsage.builder(),
            this::sessionId,
            () ->
                ListeningReport.mbs(
                    pick(ListeningStatus.values()),
                    pick(ListeningStatus.values()),
                    some(1, this::sessionId)))
        .announcements(some(0, this::announcement))
        .joinReport(
            maybe(
                () ->
                    JoinReport.of(pick(JoinStatus.values()), some(1, this::sessionId))
                        .withSessions(some(0, this::uri))
                        .withExtensions(extensions())))
        .build();
  }

  private <I extends DeliveryId, B extends AbstractUsage.Builder<I, B>> B shared(
      B builder, Supplier<I> id, Supplier<ListeningReport.Builder<I>> listening) {
    return builder
        .service(service)
        .listeningReports(
            some(
                0,
                () -> {
                  List<String> sessions = some(0, this::uri);
                  return listening
                      .get()
                      .sessions(sessions)
                      .generalPurpose(
                          sessions.isEmpty() ? Boolean.valueOf(random.nextBoolean()) : flag())
                      .extensions(extensions())
                      .build();
                }))
        .suspensionReport(
            maybe(
                () ->
                    SuspensionReport.of(pick(SuspensionStatus.values()), some(1, id))
                        .withOtherIds(some(0, id))
                        .withExtensions(extensions())))
        .defaultMusik(
            maybe(() -> MusikDownload.of(some(0, this::uri)).withExtensions(extensions())))
        .explicitMusik(maybe(() -> MusikDownload.of(some(1, this::uri))))
        .extensions(extensions());
  }

  private Bearer bearer() {
    Bearer.Builder bearer =
        Bearer.builder(tmgi())
            .qci(maybe(() -> random.nextInt(256)))
            .frequency(maybe(() -> random.nextLong(1L << 32)))
            .gpms(maybe(() -> random.nextInt(1, 65536)))
            .reportSuspension(flag())
            .rohc(random.nextInt(4) == 0)
            .maxCid(maybe(() -> random.nextInt(1, 16384)))
            .extensions(extensions());
    return random.nextInt(4) == 0
        ? bearer.buildCancellation()
        : bearer
            .serviceAreas(some(1, () -> ServiceArea.of(random.nextInt(65536))))
            .serviceAreaExtensions(anyExtOnly())
            .build();
  }

  private MbsAnnouncement announcement() {
    if (random.nextBoolean()) {
      return MbsAnnouncement.of(session()).withExtensions(extensions());
    }
    MbsAnnouncement announcement =
        MbsAnnouncement.of(bearer()).withAlternativeTmgis(some(0, this::tmgi));
    announcement =
        announcement.alternativeTmgis().isEmpty()
            ? announcement
            : announcement.withAlternativeTmgiExtensions(anyExtOnly());
    return random.nextBoolean() ? announcement : announcement.withSession(session());
  }

  private MbsSession session() {
    MbsSession.Builder session =
        MbsSession.builder(sessionId(), pick(SessionMode.values()))
            .groupId(maybe(() -> "" + random.nextLong()))
            .frequency(maybe(() -> random.nextLong(1L << 32)))
            .gpms(maybe(() -> random.nextInt(1, 65536)))
            .reportJoin(flag())
            .reportSuspension(flag())
            .fsaIds(some(0, () -> FsaId.of(random.nextInt(1 << 24))))
            .extensions(extensions());
    if (random.nextInt(3) == 0) {
      List<IpEntry> entries =
          some(
              0,
              () ->
                  pick(
                      IpEntry.ipv4("192.0.2.1"),
                      IpEntry.ipv6("2001:db8::1"),
                      IpEntry.fqdn("a.example"),
                      IpEntry.extension(anyExtOnly())));
      session.multicastInfo(
          MulticastInfo.builder()
              .plmns(some(0, () -> PlmnTrigger.of("310410", text())))
              .dnn(maybe(this::text))
              .snssai(maybe(this::text))
              .ipEntries(entries)
              .ipEntryExtensions(entries.isEmpty() ? Extensions.none() : extensions())
              .extensions(anyExtOnly())
              .build());
    }
    return random.nextInt(4) == 0
        ? session.buildCancellation()
        : session
            .serviceAreas(
                some(1, () -> MbsServiceArea.parse(pick("0001", "00A2", "FFFF", "0B0C0D"))))
            .serviceAreaExtensions(anyExtOnly())
            .build();
  }

  private Extensions extensions() {
    Extensions.Builder builder = Extensions.builder();
    if (random.nextInt(5) == 0) {
      some(
          0,
          () ->
              builder.attribute(
                  pick(
                      new QName("trace"),
                      new QName("urn:v", "a", "v"),
                      new QName("urn:w", "b", "v"),
                      new QName(XMLConstants.XML_NS_URI, "lang")),
                  text()));
      some(0, () -> builder.element(extension(" xmlns='urn:v'")));
      some(
          0,
          () ->
              builder.anyExt(
                  extension(
                      pick("", " xmlns='" + service.namespace(pick(BodyType.values())) + "'"))));
    }
    return builder.build();
  }

  private Extensions anyExtOnly() {
    return random.nextInt(5) > 0
        ? Extensions.none()
        : Extensions.builder().anyExt(extension("")).build();
  }

  private Extension extension(String namespace) {
    return Extension.parse(
        "<later"
            + namespace
            + " xmlns:q='urn:q'>"
            + pick("", "mbms TMGI", "q:name", "<a><b>1</b></a>", "x <a xmlns=''/> &lt;y")
            + "</later>");
  }

  private Tmgi tmgi() {
    return random.nextBoolean()
        ? Tmgi.of(nextId++)
        : Tmgi.of(nextId++, Plmn.of("234", pick("15", "015")));
  }

  private MbsSessionId sessionId() {
    return random.nextInt(12) == 0 ? MbsSessionId.parse("C0" + tmgi()) : MbsSessionId.of(tmgi());
  }

  private String uri() {
    return "sip:mbms-"
        + nextId++
        + pick("@example.org;a=b&c", "@[2001:db8::1]", "%20@köln.example");
  }

  private String text() {
    return TEXTS.get(random.nextInt(TEXTS.size()));
  }

  private Boolean flag() {
    return maybe(random::nextBoolean);
  }

  private <T> T maybe(Supplier<T> value) {
    return random.nextInt(3) == 0 ? value.get() : null;
  }

  private <T> List<T> some(int least, Supplier<T> item) {
    return Stream.generate(item).limit(Math.max(least, pick(0, 0, 0, 1, 1, 1, 2, 3))).toList();
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
