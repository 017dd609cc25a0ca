package org.mcpttusage.sip.procedure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.sip.procedure.Network.BEARER;
import static org.mcpttusage.sip.procedure.Network.PUBLIC_ID;
import static org.mcpttusage.sip.procedure.Network.bearer;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.BodyPart;
import org.mcpttusage.sip.SipReader;

class LocationTest {
  private static final String TYPE = "application/vnd.3gpp.mcptt-location-info+xml";
  private static final Bearer IN_162 = bearer(BEARER).serviceAreas(1, 162).build();

  private final Network net = new Network(RadioAccess.LTE);

  private static byte[] report(String area) {
    return ("<location-info xmlns='urn:3gpp:ns:mcpttLocationInfo:1.0'><Report ReportType='NonEmergency'><CurrentLocation>"
            + area
            + "</CurrentLocation></Report></location-info>")
        .getBytes(UTF_8);
  }

  private static byte[] reportIn(String number) {
    return report("<MbmsSaId type='Normal'><SaId>" + number + "</SaId></MbmsSaId>");
  }

  private ServerOutcome alone(String sender, byte[] body) {
    return net.server.receive(
        SipReader.standard()
            .read(
                Network.SERVER,
                Map.of(
                    "Content-Type",
                    List.of(TYPE),
                    "P-Asserted-Identity",
                    List.of("<" + sender + ">")),
                body));
  }

  private ServerOutcome besideAListeningReport(byte[] body) {
    net.announce(MbmsUsage.announcing(IN_162));
    net.client.inAreas(List.of(Network.LTE_AREA));
    return net.server.receive(
        net.client.radioGood(BEARER).get(0).toBuilder()
            .part(BodyPart.of(TYPE, body))
            .build()
            .asDelivered());
  }

  @Test
  void aLoneReportIsKnownByItsIdentityAndItsAreaIsDecimal() {
    net.announce(MbmsUsage.announcing(IN_162));
    net.announce(MbmsUsage.announcing(bearer(Tmgi.of(2)).serviceAreas(0x162).build()));
    ServerOutcome outcome = alone(PUBLIC_ID, reportIn(" +0162 "));
    assertThat(outcome.mcpttId()).contains(Network.MCPTT_ID);
    assertThat(outcome.coveringBearers()).containsExactly(IN_162);
    Bearer everywhere = bearer(Tmgi.of(3)).serviceAreas(0).build();
    assertThat(
            outcome
                .location()
                .orElseThrow()
                .covering(List.of(bearer(Tmgi.of(4)).build(), everywhere)))
        .containsExactly(everywhere);
  }

  @Test
  void oneBesideAListeningReportIsReadToo() {
    ServerOutcome outcome = besideAListeningReport(reportIn("162"));
    assertThat(outcome.began()).hasSize(1);
    assertThat(outcome.coveringBearers()).containsExactly(IN_162);
  }

  @ParameterizedTest
  @ValueSource(strings = {"00A2", "65536", "-1", "", "<"})
  void aFaultyOneIsRefusedAloneAndCostsNoListeningReport(String number) {
    assertThat(alone(PUBLIC_ID, reportIn(number)).verdict())
        .isEqualTo(ServerOutcome.Verdict.UNREADABLE);
    ServerOutcome outcome = besideAListeningReport(reportIn(number));
    assertThat(outcome.began()).hasSize(1);
    assertThat(outcome.reason()).contains("location");
  }

  @Test
  void anEncryptedOrAbsentAreaIsAcceptedAndUnknown() {
    String encrypted =
        "<MbmsSaId type='Encrypted'><EncryptedData xmlns='http://www.w3.org/2001/04/xmlenc#'/></MbmsSaId>";
    assertThat(alone(PUBLIC_ID, report(encrypted)).location())
        .hasValueSatisfying(location -> assertThat(location.isEncrypted()).isTrue());
    assertThat(alone(PUBLIC_ID, report("")).location().orElseThrow().serviceAreas()).isEmpty();
  }

  @Test
  void aStrangerOrAForgottenClientIsRefused() {
    assertThat(alone("sip:x@example.org", reportIn("1")).verdict())
        .isEqualTo(ServerOutcome.Verdict.FORBIDDEN);
    net.server.forget(Network.MCPTT_ID);
    assertThat(alone(PUBLIC_ID, reportIn("1")).verdict())
        .isEqualTo(ServerOutcome.Verdict.UNKNOWN_USER);
    net.server.restore(net.user.snapshot());
    assertThat(alone(PUBLIC_ID, reportIn("1")).verdict()).isEqualTo(ServerOutcome.Verdict.ACCEPTED);
  }
}
