package org.mcpttusage.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.ServerOutcome;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.sip.procedure.UsageServer;

class TwinMessagesTest {
  private static final Parties PARTIES =
      Parties.of("sip:pf@example.org", "sip:u@example.org", "sip:id@example.org");
  private static final Tmgi TMGI = Tmgi.of(1);
  private static final MediaPlan PLAN =
      MediaPlan.of("192.0.2.1", "232.1.1.1", 50010).carriedBy(TMGI);
  private static final MbmsUsage BODY =
      MbmsUsage.announcing(Bearer.builder(TMGI).qci(65).serviceAreas(0).build());
  private static final SipReader READER =
      SipReader.standard().withServices(EnumSet.allOf(Service.class));

  private static String wire(Service service, MediaPlan plan) {
    return new String(
            UsageRequest.builder(BODY.withService(service), PARTIES)
                .media(plan)
                .build()
                .toBytes(Envelope.of("TCP", "192.0.2.1")),
            UTF_8)
        .replaceFirst("Content-Length: .*\r\n", "");
  }

  @ParameterizedTest
  @CsvSource({
    "MCVIDEO,false,video audio application",
    "MCVIDEO,true,video audio application application",
    "MCDATA,false,message application",
    "MCDATA,true,message application"
  })
  void aRequestHasItsServicesNamesAndLines(Service service, boolean separate, String lines) {
    String wire = wire(service, PLAN.withSeparateFloorControl(separate));

    UsageMessage read = READER.read(wire.getBytes(UTF_8));

    assertThat(wire)
        .contains(
            "P-Asserted-Service: " + service.icsi(),
            "vnd.3gpp." + service.id() + "-info+xml",
            "<" + service.id() + "URI>")
        .doesNotContainIgnoringCase("mcptt");
    assertThat(
            wire.lines()
                .filter(line -> line.startsWith("m="))
                .map(line -> line.substring(2, line.indexOf(' '))))
        .containsExactly(lines.split(" "));
    assertThat(read.findings()).isEmpty();
    assertThat(read.mcpttId()).contains(PARTIES.mcpttId());
    assertThat(SipReader.standard().read(wire.getBytes(UTF_8)).bodies()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      MCVIDEO | Service: urn:urn-7:3gpp-service.ims.icsi.mcvideo | Service: urn:urn-7:3gpp-service.ims.icsi.mcptt | sip-header | TS 24.281 16.3.2.2 step 4
      MCVIDEO | mcvideo-info+xml   | mcptt-info+xml     | mcptt-info | TS 24.281 16.3.2.2 step 8
      MCDATA  | mcdataURI          | mcpttURI           | mcptt-info | TS 24.282 19.2.2.2 step 8
      MCDATA  | 3gpp.mcdata-mbms   | 3gpp.mcptt-mbms    | media-type | TS 24.282 19.2.2.2 step 6
      MCDATA  | m=message 9        | m=message 4000     | sdp-media  | TS 24.282 19.2.2.2 step 5 b
      MCVIDEO | m=video 9          | m=video 4000       | sdp-media  | TS 24.281 16.3.2.2 step 5 c
      MCVIDEO | m=audio 9          | m=audio 4000       | sdp-media  | TS 24.281 16.3.2.2 step 5 d
      MCVIDEO | <GPMS>3            | <GPMS>9            | gpms-target | TS 24.281 16.3.2.2 step 5 g
      """)
  void eachRuleAppliesWithTheServicesNames(
      Service service, String from, String to, String code, String clause) {
    assertThat(READER.read(wire(service, PLAN).replace(from, to).getBytes(UTF_8)).findings())
        .extracting(finding -> finding.code().id() + " " + finding.clause())
        .containsExactly(code + " " + clause);
  }

  private static UsageMessage readReport(UsageBody report, String from, String to) {
    String wire =
        new String(
            UsageRequest.builder(report.withService(Service.MCDATA), PARTIES)
                .build()
                .toBytes(Envelope.of("TCP", "192.0.2.1")),
            UTF_8);
    return READER.read(wire.replaceAll(from, to).getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "icsi.mcdata,icsi.mvdata",
    "mcdata-info,mvdata-info",
    "mcdata-request,mvdata-request",
    "mcdata(?!-mbms|Mbms),mvdata"
  })
  void onlyMcdatasMbsReportMayHaveTheMisprintedStem(String from, String to) {
    UsageBody join =
        MbsUsage.reporting(JoinReport.of(JoinStatus.JOIN, List.of(MbsSessionId.of(TMGI))));
    UsageBody listening =
        MbmsUsage.reporting(
            ListeningReport.mbms(ListeningStatus.LISTENING, List.of(TMGI))
                .generalPurpose(true)
                .build());

    assertThat(readReport(join, from, to).findings()).isEmpty();
    assertThat(readReport(join, from, to).mcpttId()).contains(PARTIES.mcpttId());
    assertThat(readReport(listening, from, to).findings()).isNotEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"MCVIDEO", "MCDATA"})
  void theProceduresServeOneServiceAndRestoreAsThat(Service service) {
    Directory directory = Directory.of(Map.of(PARTIES.user(), PARTIES.mcpttId()));
    UsageServer voice = UsageServer.of(PARTIES.server(), directory);
    UsageServer first = UsageServer.of(service, PARTIES.server(), directory, Limits.standard());
    ServedUser served = first.serve(PARTIES.user(), PARTIES.mcpttId());
    UsageMessage announcement = served.announce(BODY.withService(service), PLAN).asDelivered();
    UsageClient client =
        UsageClient.of(
            service, PARTIES.user(), PARTIES.mcpttId(), RadioAccess.LTE, Limits.standard());
    client.receive(announcement);

    UsageServer server = UsageServer.of(service, PARTIES.server(), directory, Limits.standard());
    ServedUser user = server.restore(served.snapshot());
    client = UsageClient.restore(client.snapshot());
    UsageMessage report = client.radioGood(TMGI).get(0).asDelivered();

    assertThat(server.receive(report).began()).hasSize(1);
    assertThat(client.receive(user.cancel(TMGI).asDelivered()).reports())
        .singleElement()
        .matches(end -> end.usage().service() == service);
    assertThatThrownBy(() -> user.announce(BODY, PLAN)).hasMessageContaining("found one of MCPTT");
    assertThatThrownBy(() -> voice.restore(served.snapshot()))
        .hasMessageContaining("service must be mcptt");
    voice.serve(PARTIES.user(), PARTIES.mcpttId());
    assertThat(voice.receive(report).verdict()).isEqualTo(ServerOutcome.Verdict.UNREADABLE);
    assertThat(
            UsageClient.of(PARTIES.user(), PARTIES.mcpttId(), RadioAccess.LTE)
                .receive(announcement)
                .ignoredBecause())
        .isPresent();
  }
}
