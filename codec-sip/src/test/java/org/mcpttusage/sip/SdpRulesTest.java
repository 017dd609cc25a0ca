package org.mcpttusage.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;

/** The SDP of an announcement whose GPMS is 1. The conformance vectors have the plain faults. */
class SdpRulesTest {
  private static final String HEAD = "v=0,o=- 1 1 IN IP4 192.0.2.1,s=-,t=0 0,c=IN IP4 0.0.0.0,";

  private static List<Finding> findings(Service service, String lines) {
    String sdp =
        (HEAD + lines + ",")
            .replace("GENERAL", "m=application 50010 udp MC,c=IN IP4 232.1.1.1/16")
            .replace("AUDIO", "m=audio 9 RTP/AVP 97,MUX")
            .replace("VIDEO", "m=video 9 RTP/AVP 96,MUX")
            .replace("MUX", "a=rtcp-mux,a=rtcp:9")
            .replace("DECLARED", "a=FEC-declaration:0 encoding-id=1,a=FEC-OTI-extension:0 ACAEAA==")
            .replace("REPAIRS", "m=application 9 UDP/MBMS-REPAIR *,a=FEC:0")
            .replace(",", "\r\n");
    Tmgi tmgi = Tmgi.of(1);
    String wire =
        new String(
            UsageRequest.builder(
                    MbmsUsage.announcing(
                            Bearer.builder(tmgi).qci(65).serviceAreas(0).gpms(1).build())
                        .withService(service),
                    Parties.of("sip:pf@example.org", "sip:u@example.org", "sip:id@example.org"))
                .media(MediaPlan.of("192.0.2.1", "232.1.1.1", 50010))
                .build()
                .toBytes(Envelope.of("TCP", "192.0.2.1")),
            UTF_8);
    return SipReader.standard()
        .withServices(EnumSet.allOf(Service.class))
        .read(
            wire.replaceFirst("Content-Length: .*\r\n", "")
                .replaceFirst("(?s)v=0.*?(?=\r\n--)", sdp)
                .getBytes(UTF_8))
        .findings();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      MCPTT   | GENERAL,a=key-mgmt:mikey AQAF,AUDIO
      MCPTT   | a=key-mgmt:mikey AQAF,GENERAL,a=key-mgmt:mikey AQAG,AUDIO
      MCPTT   | GENERAL,AUDIO,GENERAL
      MCPTT   | GENERAL,m=audio 9 RTP/AVP 97,m=application 9 udp MCPTT,a=FEC:1
      MCDATA  | GENERAL,m=message 9 RTP/AVP 96,m=message 9 RTP/SAVP 96
      MCVIDEO | DECLARED,GENERAL,VIDEO,a=FEC:0,AUDIO,REPAIRS
      MCVIDEO | DECLARED,GENERAL,m=video 9 UDP/MBMS-FEC/RTP/AVP 96,a=FEC:0,m=application 9 udp MCVideo,REPAIRS
      MCVIDEO | a=FEC-declaration:0 encoding-id=1; instance-id=0,a=FEC-OTI-extension:0 AA==,GENERAL,VIDEO,a=FEC:0
      """)
  void theseAreRight(Service service, String lines) {
    assertThat(findings(service, lines)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      MCPTT   | GENERAL,a=key-mgmt:,AUDIO                                          | no protocol mikey
      MCPTT   | GENERAL,AUDIO,m=application 50022 udp MCPTT,c=IN IP4 232.1.1.9/16  | on a floor control line
      MCPTT   | GENERAL,m=audio 9 RTP/AVP 97,m=application 9 udp MCPTT,c=IN IP4 232.1.1.9/16 | on a floor control line
      MCPTT   | m=application 9 udp MCPTT,c=IN IP4 232.1.1.1/16,AUDIO              | gpms-target
      MCPTT   | GENERAL,a=key-mgmt:mikey not*base64!!,AUDIO                        | other characters
      MCPTT   | GENERAL,a=key-mgmt:mikey AQAFg,AUDIO                               | no multiple of 4
      MCPTT   | m=application 50010 TCP/MSRP *,c=IN IP4 232.1.1.1/16,AUDIO         | expected udp MCPTT
      MCPTT   | m=application 50010 udp BFCP,c=IN IP4 232.1.1.1/16,AUDIO           | expected udp MCPTT
      MCPTT   | GENERAL,AUDIO,c=IN IP4 0.0.0.0,c=IN IP4 232.1.1.9/16               | 0.0.0.0 and 232.1.1.9
      MCVIDEO | DECLARED,GENERAL,VIDEO,REPAIRS                                     | that the repair line protects
      MCVIDEO | DECLARED,GENERAL,VIDEO,a=FEC:1,REPAIRS                             | another value
      MCVIDEO | a=FEC-declaration:0 encoding-id=12,a=FEC-OTI-extension:0 AA==,GENERAL,VIDEO,a=FEC:0 | other values
      """)
  void oneFaultGivesOneFinding(Service service, String lines, String words) {
    assertThat(findings(service, lines)).singleElement().asString().contains(words);
  }

  @Test
  void theVersionIsZero() {
    assertThat(Messages.read(Messages.edited("mbms-announce", "v=0", "v=1")).findings())
        .singleElement()
        .extracting(Finding::message)
        .asString()
        .contains("version 0");
  }

  @Test
  void aLineThatAnotherBodysGpmsNamesIsNoControlLine() {
    String message = Messages.edited("mbms-announce");
    Matcher body =
        Pattern.compile("(?s)Content-Type: [^\r]*mbms-usage-info.*?(--\\S+)\r\n(?=Content)")
            .matcher(message);
    assertThat(body.find()).isTrue();
    String second =
        body.group().replace("00000100F110", "00000200F110").replace("<GPMS>2", "<GPMS>3");
    String both =
        message
            .replace(body.group(), body.group() + second)
            .replaceFirst(
                "c=IN IP4 232.*\r\n",
                "$0m=application 50012 udp MCPTT\r\nc=IN IP4 232.1.1.2/16\r\n")
            .replaceFirst("Content-Length.*\r\n", "");

    assertThat(Messages.read(both).bodies()).hasSize(2);
    assertThat(Messages.read(both).findings())
        .extracting(Finding::code)
        .doesNotContain(Code.SDP_MEDIA);
  }
}
