package org.mcpttusage.testkit.plans;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.testkit.plans.LibraryDevice.ANY_PORT;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.PlanMatcher;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.testkit.Play;
import org.mcpttusage.testkit.PlayListener;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceReader;

class PlayTest {
  private static final Plan LIFE = Plan.builtIn("bearer-life");

  private static InetSocketAddress addressOf(DatagramSocket socket) {
    return (InetSocketAddress) socket.getLocalSocketAddress();
  }

  private static List<TraceEntry> entries(byte[] capture) throws IOException {
    return TraceReader.standard().read(new ByteArrayInputStream(capture)).entries();
  }

  @Test
  void aFaultyBodyOrHeaderIsSentAndItsRefusalDemanded() throws IOException {
    Plan plan =
        Plan.parse(
            """
        plan 1
        server announces the bearer
          replace: <QCI>65< => <QCI>x<
          fault: invalid-value
        client answers 400
        server announces the bearer
          header: P-Asserted-Service:
          fault: sip-header
        client answers 403
        client sends nothing for 300 ms
        """);
    try (LibraryDevice handset = new LibraryClient(Service.MCPTT, false)) {
      ByteArrayOutputStream record = new ByteArrayOutputStream();
      Play.Result run = handset.against(plan).overTcp().recordingTo(record).run(handset);
      assertThat(Conversation.summary(run.verdict())).isEqualTo("pass");
      assertThat(record.toByteArray()).isEqualTo(run.capture());
      assertThat(plan.judge(TraceReader.standard().read(new ByteArrayInputStream(run.capture()))))
          .isEqualTo(run.verdict());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBearersLifePassesWithEverythingProtected(boolean testsClient) throws IOException {
    String secret = "07".repeat(16);
    Keys keys =
        Keys.parse(
            "2a000001 %1$s sip:unit7@mcptt.example.org\n2a000002 %1$s sip:unit9@mc.example.net\n5a000001 %1$s"
                .formatted(secret));
    Plan plan =
        LIFE.withSettings(
            Map.of("subchannel-key", Base64.getEncoder().encodeToString(LibraryDevice.MIKEY)));
    try (LibraryDevice device =
        testsClient
            ? new LibraryClient(Service.MCPTT, false, keys)
            : new LibraryServer(Service.MCPTT, false, keys)) {
      Play.Result run = device.against(plan).withKeys(keys).run(device);
      assertThat(Conversation.summary(run.verdict())).isEqualTo("pass");
      assertThat(new String(run.capture(), ISO_8859_1))
          .doesNotContain("@mcptt.example", "@mc.example", "fire-north", "other@");
    }
  }

  @Test
  void aDeviceThatDoesNotProtectIsRefusedWithTheWarning() throws IOException {
    try (LibraryDevice server = new LibraryServer(Service.MCPTT, false)) {
      Play.Result run = server.against(LIFE).withKeys(Keys.create()).run(server);
      assertThat(run.verdict().passed()).isFalse();
      assertThat(new String(run.capture(), ISO_8859_1))
          .contains("SIP/2.0 403")
          .containsPattern("Warning: 399 \\S+ \"139 integrity");
    }
  }

  @Test
  void severalPlansShareARecordThatGivesTheSameVerdicts() throws IOException {
    List<Plan> plans = List.of(Plan.builtIn("suspension"), LIFE);
    try (LibraryDevice handset = new LibraryClient(Service.MCPTT, false)) {
      Play.Result run = handset.against(plans.get(0)).then(plans.get(1)).run(handset);
      assertThat(run.verdicts()).hasSize(2).allMatch(PlanVerdict::passed);
      PlanMatcher second = LIFE.matcher();
      entries(run.capture()).forEach(second::entry);
      assertThat(second.verdicts(List.of(run.verdict()))).containsExactly(run.verdicts().get(1));
    }
  }

  @Test
  void aHandsetThatListensAgainAfterTheLastStepFails() throws IOException {
    try (LibraryDevice handset = new LibraryClient(Service.MCPTT, false)) {
      Play.Result run =
          handset
              .against(
                  Plan.parse(
                      "plan 1\nserver announces the bearer\nclient listens to the bearer\nserver cancels the bearer\nclient stops listening to the bearer"))
              .run(
                  new PlayListener() {
                    private InetSocketAddress server;

                    @Override
                    public void ready(InetSocketAddress listening) {
                      server = listening;
                      handset.ready(listening);
                    }

                    @Override
                    public void passed(PlanVerdict.Step step) {
                      UsageRequest again =
                          UsageRequest.builder(
                                  Conversation.report(true, Tmgi.parse("00000100F110"), null),
                                  LibraryDevice.PARTIES)
                              .build();
                      if (step.line() == 5) {
                        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS)
                            .execute(() -> handset.endpoint.send(again, server));
                      }
                    }
                  });
      assertThat(Conversation.summary(run.verdict()))
          .startsWith("FAIL client stops")
          .endsWith("again");
    }
  }

  @Test
  void aPlanThatTheSideCannotPassIsRefusedBeforeAnythingIsSent() {
    InetSocketAddress nobody = new InetSocketAddress("127.0.0.1", 9);
    Plan late =
        Plan.parse(
            "plan 1\nserver announces the bearer\nserver cancels the bearer\nclient listens to the bearer");
    assertThatThrownBy(Play.asServer(late, ANY_PORT, nobody)::run)
        .hasMessageStartingWith("line 4: no device can pass");
    Plan partial =
        Plan.parse(
            "plan 1\nserver announces the bearer\nclient listens to the bearer\nclient no longer expects suspension of the bearer");
    assertThatThrownBy(Play.asClient(partial, ANY_PORT, nobody)::run)
        .hasMessageContaining("report-out-of-turn");
  }

  @Test
  void anOptionChangesOnlyTheCopy() {
    InetSocketAddress nowhere = new InetSocketAddress("127.0.0.1", 0);
    Play play = Play.asServer(LIFE, nowhere, new InetSocketAddress("127.0.0.1", 9));
    assertThatThrownBy(play.packetsTo(nowhere)::run).hasMessageContaining("needs a port");
    assertThatThrownBy(play::run).hasMessageContaining("no address is given for packets");
    assertThatThrownBy(() -> LIFE.setting("grup")).hasMessageContaining("no setting");
  }

  @Test
  void thePlanSaysHowTheDeviceIsAnswered() throws IOException {
    Plan plan =
        Plan.parse(
            "plan 1\nserver announces the bearer\nclient listens to the bearer\nserver answers 503\nclient listens to the bearer");
    try (LibraryDevice handset = new LibraryClient(Service.MCPTT, false)) {
      Play.Result run = handset.against(plan).run(handset);
      assertThat(Conversation.summary(run.verdict())).isEqualTo("pass");
      assertThat(
              entries(run.capture()).stream()
                  .flatMapToInt(
                      entry ->
                          entry.message().stream()
                              .flatMapToInt(message -> message.status().stream())))
          .containsExactly(200, 503, 200);
    }
  }

  @Test
  void mapsAreRepeatedAndAnUnmapIsSentThreeTimesOverMb2u() throws IOException {
    Plan plan =
        Plan.parse(
            "plan 1\nserver announces the bearer\nclient listens to the bearer\nserver maps the call to the bearer\nclient sends nothing for 1200 ms\nserver unmaps the call");
    try (LibraryDevice handset = new LibraryClient(Service.MCPTT, false);
        DatagramSocket gateway = new DatagramSocket(ANY_PORT)) {
      Play.Result run = handset.against(plan).packetsOverMb2u(addressOf(gateway)).run(handset);
      assertThat(
              entries(run.capture()).stream()
                  .filter(entry -> entry.packet().isPresent())
                  .map(entry -> entry.route().orElseThrow().destinationAddress())
                  .collect(Collectors.joining(" ")))
          .matches("(232.1.1.1 ){2,}232.1.1.9 232.1.1.9 232.1.1.9");
      DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
      gateway.setSoTimeout(30_000);
      gateway.receive(packet);
      assertThat(HexFormat.of().formatHex(packet.getData(), 0, 30))
          .matches("45.{16}11.{4}c0000201e8010101.{4}c35a.{8}80cc");
    }
  }

  @Test
  void aSilentPeerFailsAndARefusedConnectionIsNamed() throws IOException {
    try (DatagramSocket silent = new DatagramSocket(ANY_PORT)) {
      Play play = Play.asServer(LIFE, ANY_PORT, addressOf(silent)).packetsTo(addressOf(silent));
      assertThat(Conversation.summary(play.overTcp().run().verdict()))
          .contains("NOT_CHECKED server announces", "cannot connect to 127.0.0.1");
      assertThat(
              Conversation.summary(play.overUdp().waiting(Duration.ofSeconds(2)).run().verdict()))
          .startsWith("FAIL client answers 2xx");
    }
  }

  @Test
  void anInterruptKeepsTheVerdictSoFarAndBlamesNobody() throws IOException {
    try (DatagramSocket silent = new DatagramSocket(ANY_PORT)) {
      Play.Result run =
          Play.asServer(LIFE, ANY_PORT, addressOf(silent))
              .packetsTo(addressOf(silent))
              .overUdp()
              .run(
                  new PlayListener() {
                    @Override
                    public void passed(PlanVerdict.Step step) {
                      Thread.currentThread().interrupt();
                    }
                  });
      assertThat(Conversation.summary(run.verdict()))
          .isEqualTo("NOT_CHECKED client answers 2xx: the run was stopped");
      assertThat(entries(run.capture())).isNotEmpty();
    }
  }

  @Test
  void aPlanWithPacketsNeedsAnAddressForThem() {
    assertThatThrownBy(
            () -> Play.asServer(LIFE, ANY_PORT, new InetSocketAddress("127.0.0.1", 9)).run())
        .hasMessageContaining("has a packet, and no address");
  }
}
