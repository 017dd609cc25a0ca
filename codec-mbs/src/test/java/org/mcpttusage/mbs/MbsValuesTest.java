package org.mcpttusage.mbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;

class MbsValuesTest {
  private static final Extensions EXTENDED =
      Extensions.builder().attribute(new QName("a"), "1").build();
  private static final MbsSessionId ID = MbsSessionId.parse("01");
  private static final MbsSessionId OTHER_ID = MbsSessionId.parse("02");
  private static final List<MbsServiceArea> AREAS = List.of(MbsServiceArea.parse("01"));
  private static final Bearer BEARER = Bearer.builder(Tmgi.of(1)).buildCancellation();
  private static final JoinReport JOIN = JoinReport.of(JoinStatus.JOIN, List.of(ID));

  private static MbsSession.Builder session() {
    return MbsSession.builder(ID, SessionMode.MULTICAST).serviceAreas(AREAS);
  }

  /** Each differs from the first in one field. */
  private static List<MbsSession> sessions() {
    return Stream.of(
            session(),
            MbsSession.builder(OTHER_ID, SessionMode.MULTICAST).serviceAreas(AREAS),
            MbsSession.builder(ID, SessionMode.BROADCAST).serviceAreas(AREAS),
            session().groupId("1"),
            session().frequency(1),
            session().gpms(1),
            session().serviceAreas(List.of(MbsServiceArea.parse("02"))),
            session().reportJoin(false),
            session().multicastInfo(MulticastInfo.builder().dnn("").build()),
            session().fsaIds(List.of(FsaId.of(1))),
            session().reportSuspension(false),
            session().extensions(EXTENDED),
            session().serviceAreaExtensions(EXTENDED))
        .map(MbsSession.Builder::build)
        .toList();
  }

  /** Each differs from another of its class in one field. */
  private static List<Object> otherValues() {
    MbsAnnouncement roaming = MbsAnnouncement.of(BEARER).withAlternativeTmgis(List.of(Tmgi.of(2)));
    List<IpEntry> entries = List.of(IpEntry.fqdn("a"));
    return List.of(
        IpEntry.ipv4("a"),
        IpEntry.ipv6("a"),
        IpEntry.fqdn("a"),
        IpEntry.fqdn("b"),
        IpEntry.fqdn("a").withExtensions(EXTENDED),
        IpEntry.extension(EXTENDED),
        PlmnTrigger.of("310410", "a"),
        PlmnTrigger.of("310411", "a"),
        PlmnTrigger.of("310410", null),
        JoinReport.of(JoinStatus.JOIN, List.of(ID)),
        JoinReport.of(JoinStatus.LEAVE, List.of(ID)),
        JoinReport.of(JoinStatus.JOIN, List.of(OTHER_ID)),
        JOIN.withSessions(List.of("sip:a")),
        JOIN.withExtensions(EXTENDED),
        MulticastInfo.empty(),
        MulticastInfo.builder().plmns(List.of(PlmnTrigger.of("310410", "a"))).build(),
        MulticastInfo.builder().dnn("a").build(),
        MulticastInfo.builder().snssai("a").build(),
        MulticastInfo.builder().extensions(EXTENDED).build(),
        MulticastInfo.builder().ipEntries(entries).build(),
        MulticastInfo.builder().ipEntries(entries).ipEntryExtensions(EXTENDED).build(),
        MbsAnnouncement.of(BEARER),
        MbsAnnouncement.of(BEARER).withSession(session().build()),
        MbsAnnouncement.of(session().build()),
        MbsAnnouncement.of(BEARER).withExtensions(EXTENDED),
        roaming,
        roaming.withAlternativeTmgiExtensions(EXTENDED),
        MbsUsage.builder().build(),
        MbsUsage.reporting(JOIN),
        MbsUsage.announcing(session().build()),
        MbsUsage.cancelling(ID, SessionMode.MULTICAST),
        MbsUsage.reporting(SuspensionReport.of(SuspensionStatus.SUSPENDING, List.of(ID))),
        MbsUsage.reporting(
            ListeningReport.mbs(ListeningStatus.LISTENING, null, List.of(ID)).build()));
  }

  private static List<Object> variants() {
    return Stream.concat(sessions().stream(), otherValues().stream()).toList();
  }

  @Test
  void everyFieldCountsForEqualityAndIsShown() {
    assertThat(variants())
        .doesNotHaveDuplicates()
        .isEqualTo(variants())
        .hasSameHashCodeAs(variants());
    assertThat(variants()).map(Object::toString).doesNotHaveDuplicates();
  }

  @Test
  void everyFieldOfASessionSurvivesItsBuilder() {
    assertThat(sessions()).map(session -> session.toBuilder().build()).isEqualTo(sessions());
  }

  @Test
  void extensionContentStaysWhereItWasPut() {
    MulticastInfo info =
        MulticastInfo.builder()
            .ipEntries(List.of(IpEntry.extension(EXTENDED)))
            .ipEntryExtensions(EXTENDED)
            .extensions(EXTENDED)
            .build();
    MbsSession session = session().extensions(EXTENDED).serviceAreaExtensions(EXTENDED).build();
    MbsAnnouncement announcement =
        MbsAnnouncement.of(BEARER)
            .withAlternativeTmgis(List.of(Tmgi.of(2)))
            .withAlternativeTmgiExtensions(EXTENDED)
            .withExtensions(EXTENDED)
            .withSession(session);
    assertThat(
            Arrays.asList(
                info.extensions(),
                info.ipEntryExtensions(),
                info.ipEntries().get(0).extensions(),
                session.extensions(),
                session.serviceAreaExtensions(),
                announcement.extensions(),
                announcement.alternativeTmgiExtensions(),
                JOIN.withExtensions(EXTENDED).extensions()))
        .containsOnly(EXTENDED);
  }

  @Test
  void aGroupIdThatIsAnIntegerIsKeptInCanonicalForm() {
    assertThat(session().groupId("+007").build().groupId()).contains("7");
    assertThat(session().groupId("sip:007").build().groupId()).contains("sip:007");
  }

  @Test
  void theDeliveriesAreEachSessionAndThenItsBearer() {
    MbsSession session = session().build();
    assertThat(MbsUsage.announcing(MbsAnnouncement.of(session).withBearer(BEARER)).deliveries())
        .containsExactly(session, BEARER);
  }

  @Test
  void whatXmlWouldNotCarryIsRefused() {
    assertThatIllegalStateException().isThrownBy(() -> session().serviceAreas(List.of()).build());
    assertThatIllegalStateException().isThrownBy(() -> session().buildCancellation());
    assertThatIllegalStateException()
        .isThrownBy(
            () -> MbsAnnouncement.of(session().build()).withAlternativeTmgis(List.of(Tmgi.of(1))));
    assertThatIllegalStateException()
        .isThrownBy(() -> MulticastInfo.builder().ipEntryExtensions(EXTENDED).build());
  }
}
