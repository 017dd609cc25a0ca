package org.mcpttusage.jainsip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.jainsip.Fixtures.ANY_PORT;
import static org.mcpttusage.jainsip.Fixtures.BODY;
import static org.mcpttusage.jainsip.Fixtures.MEDIA;
import static org.mcpttusage.jainsip.Fixtures.PARTIES;
import static org.mcpttusage.jainsip.Fixtures.TMGI;
import static org.mcpttusage.jainsip.Fixtures.next;

import java.net.DatagramSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.SendQueue;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.ServerOutcome;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.sip.procedure.UsageServer;

class ProceduresOnTheStackTest {
  private final UsageServer server =
      UsageServer.of(PARTIES.server(), Directory.of(Map.of(PARTIES.user(), PARTIES.mcpttId())));
  private final ServedUser user = server.serve(PARTIES.user(), PARTIES.mcpttId());
  private final UsageClient client =
      UsageClient.of(PARTIES.user(), PARTIES.mcpttId(), RadioAccess.LTE);
  private final BlockingQueue<ServerOutcome> outcomes = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();

  private <O> ProcedureListener<O> notingAnswers() {
    return new ProcedureListener<>() {
      @Override
      public void received(O outcome) {}

      @Override
      public void answered(UsageRequest request, int statusCode, SendQueue.Result result) {
        answers.add(statusCode + " " + result);
      }
    };
  }

  @ParameterizedTest
  @EnumSource
  void aClientListensIsAskedAgainAfterARestartAndStops(SipEndpoint.Transport transport)
      throws Exception {
    try (SipEndpoint atServer = SipEndpoint.at(ANY_PORT).transport(transport).withoutCore().open();
        SipEndpoint atClient = SipEndpoint.at(ANY_PORT).transport(transport).open()) {
      JainSipServer sender =
          JainSipServer.start(server, atServer, atClient.address(), outcomes::add);
      JainSipClient handset =
          JainSipClient.start(client, atClient, atServer.address(), outcome -> {});
      handset.tell(c -> c.inAreas(List.of(ServiceArea.of(1))));
      handset.tell(c -> c.radioGood(TMGI));
      sender.send(user, u -> u.announce(BODY, MEDIA));
      assertThat(next(outcomes).began()).hasToString("[general-purpose 000001]");
      assertThat(sender.restarted(user)).hasSize(1);
      sender.send(user, u -> u.cancel(TMGI));
      assertThat(next(outcomes).ended()).isEmpty();
      assertThat(next(outcomes).verdict()).isEqualTo(ServerOutcome.Verdict.ACCEPTED);
      assertThat(user.statuses()).isEmpty();
      assertThat(handset.ask(UsageClient::announcements)).isEmpty();
    }
  }

  @Test
  void aRequestThatFailsIsSentAgainBeforeTheNext() throws Exception {
    try (SipEndpoint atServer = SipEndpoint.at(ANY_PORT).open();
        SipEndpoint atClient = SipEndpoint.at(ANY_PORT).open();
        DatagramSocket unusedCore = Fixtures.socket()) {
      JainSipServer sender =
          JainSipServer.start(server, atServer, Fixtures.addressOf(unusedCore), notingAnswers());
      sender.route(user, atClient.address());
      atClient.admit(atServer.address());
      BlockingQueue<Integer> statuses = new LinkedBlockingQueue<>(List.of(480, 200, 400));
      List<Boolean> downloads = new CopyOnWriteArrayList<>();
      atClient.onMessage(
          incoming -> {
            downloads.add(incoming.message().sdp().isEmpty());
            incoming.respond(statuses.remove());
          });
      sender.send(user, u -> u.announce(BODY, MEDIA));
      sender.send(user, u -> u.defaultMusik(BodyType.MBMS, List.of(), null));
      assertThat(List.of(next(answers), next(answers), next(answers)))
          .containsExactly("480 DEFERRED", "200 DELIVERED", "400 REFUSED");
      assertThat(downloads).containsExactly(false, false, true);
      assertThat(sender.pending(user)).isEmpty();
    }
  }

  @Test
  void aPreferredIdentityIsNotTrustedUnlessAsked() throws Exception {
    try (SipEndpoint atServer = SipEndpoint.at(ANY_PORT).open();
        SipEndpoint atClient = SipEndpoint.at(ANY_PORT).open()) {
      JainSipServer sender =
          JainSipServer.start(server, atServer, atClient.address(), outcomes::add);
      client.inAreas(List.of(ServiceArea.of(1)));
      client.radioGood(TMGI);
      JainSipClient.start(client, atClient, atServer.address(), notingAnswers());
      sender.send(user, u -> u.announce(BODY, MEDIA));
      assertThat(next(answers)).isEqualTo("403 REFUSED");
    }
  }

  private static UsageRequest protect(UsageRequest request) {
    return request.toBuilder()
        .header("Route", "<sip:scscf;lr>")
        .encryptedMcpttId("<EncryptedData xmlns=\"http://www.w3.org/2001/04/xmlenc#\"/>")
        .build();
  }

  @Test
  void theLeavingFunctionGetsWhatTheLibraryBuildsByItself() throws Exception {
    try (SipEndpoint atServer =
            SipEndpoint.at(ANY_PORT).leaving(ProceduresOnTheStackTest::protect).open();
        SipEndpoint atClient =
            SipEndpoint.at(ANY_PORT)
                .transport(SipEndpoint.Transport.UDP)
                .leaving(ProceduresOnTheStackTest::protect)
                .open();
        DatagramSocket core = Fixtures.socket()) {
      client.inAreas(List.of(ServiceArea.of(1)));
      client.radioGood(TMGI);
      user.announce(BODY, MEDIA);
      JainSipClient.start(client, atClient, Fixtures.addressOf(core), outcome -> {});
      JainSipServer.start(server, atServer, atClient.address(), outcome -> {}).restarted(user);
      assertThat(Fixtures.receive(core))
          .contains(">listening<", "Route: <sip:scscf;lr>")
          .doesNotContain(PARTIES.mcpttId());
    }
  }

  @Test
  void whereRequestsAreProtectedByHandTheLibrarysOwnAreNotSent() throws Exception {
    try (SipEndpoint atServer = SipEndpoint.at(ANY_PORT).open();
        SipEndpoint atClient = SipEndpoint.at(ANY_PORT).open()) {
      client.inAreas(List.of(ServiceArea.of(1)));
      client.radioGood(TMGI);
      JainSipServer sender =
          JainSipServer.start(server, atServer, atClient.address(), outcomes::add);
      JainSipClient.start(client, atClient, atServer.address(), notingAnswers());
      sender.send(user, u -> protect(u.announce(BODY, MEDIA)));
      assertThat(next(answers)).isEqualTo("400 REFUSED");
      assertThatThrownBy(() -> sender.restarted(user)).hasMessageContaining("in clear");
      assertThat(outcomes).isEmpty();
    }
  }
}
