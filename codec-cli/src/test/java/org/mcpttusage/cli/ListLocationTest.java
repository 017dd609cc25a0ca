package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.BodyPart;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;

class ListLocationTest {
  private static final String TYPE = "application/vnd.3gpp.mcptt-location-info+xml";
  private static final String REPORT =
      "<location-info xmlns='urn:3gpp:ns:mcpttLocationInfo:1.0'><Report ReportType='NonEmergency'><CurrentLocation>"
          + "<MbmsSaId><SaId>162</SaId></MbmsSaId></CurrentLocation></Report></location-info>";

  @Test
  void aLoneLocationReportHasALine() {
    String message =
        String.join(
            "\r\n",
            "MESSAGE sip:pf@example.org SIP/2.0",
            "From: <sip:unit7@ims.example.org>;tag=1",
            "CSeq: 1 MESSAGE",
            "Content-Type: " + TYPE,
            "Content-Length: " + REPORT.length(),
            "",
            REPORT);
    Run run = Run.withInput(message, "list", "-");
    assertThat(run.out()).containsPattern("unit7 > server +is in area 00A2 \\(162\\)");
    assertThat(run.status()).isZero();
  }

  @Test
  void oneBesideAListeningReportSharesItsLine() {
    byte[] message =
        UsageRequest.builder(
                MbmsUsage.reporting(
                    ListeningReport.mbms(ListeningStatus.LISTENING, List.of(Tmgi.of(1)))
                        .generalPurpose(true)
                        .build()),
                Parties.of(
                    "sip:pf@example.org",
                    "sip:unit7@ims.example.org",
                    "sip:unit7@mcptt.example.org"))
            .part(BodyPart.of(TYPE, REPORT.getBytes(UTF_8)))
            .build()
            .toBytes(Envelope.of("UDP", "192.0.2.7"));
    assertThat(Run.withInput(new String(message, UTF_8), "list", "-").out())
        .contains("listens to 000001, general purpose; is in area 00A2 (162)");
  }
}
