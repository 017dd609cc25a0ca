package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.trace.Script.ANNOUNCE;
import static org.mcpttusage.trace.Script.CANCEL;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mcpttusage.trace.internal.capture.Captures;
import org.mcpttusage.trace.internal.capture.Wire;
import org.mcpttusage.vectors.TestVector;

class PacketRulesTest {
  private static final String MAP = hex("map");
  private static final String WRONG_LINE = MAP.replace("000a1000", "000a2000");
  private static final String OTHER_BEARER = MAP.replace("00000100f110", "00000200f110");
  private static final String OVERRUN = MAP.replace("021a", "02ff");

  private static String hex(String vector) {
    return new String(TestVector.named("packets/" + vector + ".hex").bytes(), UTF_8).strip();
  }

  @Test
  void linesAndIdsAreJudgedByTheAnnouncementForTheAddress() {
    String floorOnGeneralPurpose =
        MAP.replace("80cc000e", "80cc000f").replace("000a1000", "000e12000000c366");

    assertThat(
            new Script()
                .say(ANNOUNCE)
                .broadcast(MAP)
                .broadcast(WRONG_LINE)
                .broadcast(OTHER_BEARER)
                .broadcast(floorOnGeneralPurpose)
                .findings())
        .containsExactly("subchannel-line@4", "unannounced-id@5", "subchannel-line@6");
  }

  @Test
  void withNoLiveAnnouncementThereIsNoEvidence() {
    assertThat(new Script().broadcast(WRONG_LINE).broadcast(OTHER_BEARER).findings()).isEmpty();
    assertThat(new Script().say(ANNOUNCE, CANCEL).broadcast(WRONG_LINE).findings()).isEmpty();
    assertThat(new Script().send(ANNOUNCE).answer("488 No").broadcast(WRONG_LINE).findings())
        .containsExactly("rejected@1");
    assertThat(
            new Script()
                .say(ANNOUNCE, ANNOUNCE.replace("<QCI>65", "<QCI>x"))
                .broadcast(WRONG_LINE)
                .broadcast(OTHER_BEARER)
                .findings())
        .containsExactly("invalid-value@3");
  }

  @Test
  void whatFitsAnyUserOnTheAddressIsRight() {
    String twoAudioLines =
        Script.other(ANNOUNCE)
            .replace("unit7", "unit8")
            .replace(
                "m=application",
                "m=audio 9 RTP/AVP 97\r\nc=IN IP4 0.0.0.0\r\na=rtcp-mux\r\na=rtcp:9\r\nm=application")
            .replace("<GPMS>2", "<GPMS>3");

    assertThat(
            new Script()
                .say(ANNOUNCE, twoAudioLines)
                .broadcast(WRONG_LINE)
                .broadcast(OTHER_BEARER)
                .findings())
        .noneMatch(finding -> finding.matches("(sub|unann).*"));
  }

  @Test
  void aLaterSdpReplacesTheEarlierOneForItsSubchannel() {
    String audio = "m=audio 9 RTP/AVP 97\r\nc=IN IP4 0.0.0.0\r\na=rtcp-mux\r\na=rtcp:9\r\n";
    String longer = ANNOUNCE.replace("232.1.1.1/16\r\n", "232.1.1.1/16\r\n" + audio);
    String third = MAP.replace("000a1000", "000a3000");
    String later = withoutGpms(longer);

    assertThat(new Script().say(ANNOUNCE, later).broadcast(third).findings()).isEmpty();
    assertThat(new Script().say(ANNOUNCE, later, Script.other(CANCEL)).broadcast(third).findings())
        .as("the SDP outlives the bearer that brought it")
        .isEmpty();
    assertThat(new Script().say(longer, withoutGpms(ANNOUNCE)).broadcast(third).findings())
        .containsExactly("subchannel-line@5");
    assertThat(new Script().say(ANNOUNCE).send(later).answer("488 No").broadcast(third).findings())
        .containsExactly("rejected@3", "subchannel-line@5");
    assertThat(
            new Script()
                .say(ANNOUNCE, later.replace("232.1.1.1", "232.1.1.2"))
                .broadcast(third)
                .findings())
        .as("the SDP of another subchannel")
        .containsExactly("subchannel-line@5");
  }

  private static String withoutGpms(String announcement) {
    return Script.other(announcement).replace("<GPMS>2</GPMS>", "");
  }

  @Test
  void aListeningReportMayAcknowledgeABearerAnnouncement() {
    String packet = "83cc0003 4d434d43 0106 00000200f110";
    String hidden = "83cc0003 00000007 9a3f11c2 5be07d41 80000001 00112233445566778899";
    String acknowledgement = Script.other(Script.LISTEN_GENERALLY);

    for (String sent : List.of(packet, hidden)) {
      assertThat(
              new Script()
                  .say(ANNOUNCE, withoutGpms(ANNOUNCE))
                  .broadcast(sent)
                  .say(acknowledgement, Script.other(CANCEL))
                  .goOn(60)
                  .broadcast(sent)
                  .say(acknowledgement)
                  .findings())
          .isEmpty();
      assertThat(new Script().say(ANNOUNCE).broadcast(sent).say(acknowledgement).findings())
          .as("an id that only the packet announces")
          .isEmpty();
    }
    assertThat(
            new Script()
                .say(ANNOUNCE, withoutGpms(ANNOUNCE))
                .broadcast(packet.replace("00000200f110", "00000300f110"))
                .broadcast(hidden.replace("83cc", "80cc"))
                .say(acknowledgement)
                .findings())
        .containsExactly("report-out-of-turn@7");
  }

  @Test
  void anEncryptedKeyDownloadSwitchesNoRuleOff() {
    String download =
        ANNOUNCE
            .replaceFirst(
                "(?s)<announcement>.*</version>",
                "<version>1</version><anyExt><mbms-explicitMuSiK-download><group><EncryptedData/></group></mbms-explicitMuSiK-download></anyExt>")
            .replace("application/sdp", "application/mikey");

    assertThat(new Script().say(ANNOUNCE, download).broadcast(WRONG_LINE).findings())
        .containsExactly("schema-conflict@3", "subchannel-line@5");
  }

  @Test
  void protectedPacketsAreCounted() {
    String srtcp = "80cc0003 00000007 9a3f11c2 5be07d41 80000001 00112233445566778899";
    String keyed =
        ANNOUNCE.replace("232.1.1.1/16\r\n", "232.1.1.1/16\r\na=key-mgmt:mikey AQAF\r\n");

    assertThat(new Script().say(keyed).broadcast(OVERRUN).findings())
        .as("a packet with no trailer")
        .containsExactly("packet-malformed@3");
    Trace trace =
        new Script()
            .say(keyed)
            .broadcast(srtcp)
            .broadcast("80cc0009 00000007 4d434d43 9a3f11c2")
            .broadcast("85cc0002 00000007 4d435054")
            .read();
    assertThat(trace.entries()).noneMatch(entry -> entry.packet().isPresent());
    assertThat(trace.summary().notChecked())
        .isEqualTo(Map.of("protected packets", 2L, "packets named MCPT", 1L));
  }

  @Test
  void aRepeatIsKnownUntilSomethingElseIsSaidOfTheGroup() {
    Trace trace =
        new Script()
            .broadcast(MAP)
            .pause(1)
            .broadcast(MAP)
            .broadcast(hex("unmap") + hex("paging"))
            .pause(1)
            .broadcast(MAP)
            .read();

    assertThat(trace.entries())
        .extracting(entry -> entry.concerns().orElse(0))
        .containsExactly(0L, 1L, 0L, 0L, 0L);
    assertThat(trace.isClean()).isTrue();
  }

  @Test
  void theyAreFoundOnAnyPortInFragmentsAndInTunnels() {
    byte[] udp = Wire.udp(1, 2, HexFormat.of().parseHex(MAP));
    byte[] multicast = ByteBuffer.wrap(Wire.ipv4(17, udp)).putInt(16, 0xE8010101).array();

    Trace trace =
        Stories.read(
            Captures.of(
                writer ->
                    writer
                        .packets(Wire.fragments(true, 17, 1, 32, udp))
                        .packet(Wire.ipv4(17, Wire.gtp(1, Wire.ipv4(17, udp))))
                        .packet(Wire.ipv4(17, Wire.udp(3, 4, multicast)))
                        .packet(
                            Arrays.copyOf(
                                Wire.ipv4(17, Wire.udp(5, 6, HexFormat.of().parseHex(MAP))), 60))));

    assertThat(trace.entries())
        .hasSize(3)
        .allMatch(entry -> entry.packet().orElseThrow().isValid());
    assertThat(trace.summary().notChecked())
        .containsOnlyKeys("subchannel control packets cut short");
  }

  @Test
  void aFileOfOctetsOrHexGivesTheSameHoweverItIsSaved() {
    String spaced =
        MAP.toUpperCase(Locale.ROOT).replaceAll("..(?!$)", "$0:").replaceAll(".{48}", "$0\r\n");

    assertThat(
            List.of(
                HexFormat.of().parseHex(MAP),
                ("\n\n" + MAP + "\n").getBytes(UTF_8),
                ("\uFEFF" + spaced).getBytes(UTF_8),
                MAP.replaceAll("..", "0x$0, ").getBytes(UTF_8),
                MAP.replaceAll("..", "\\\\x$0").getBytes(UTF_8),
                ("0x" + MAP).getBytes(UTF_8),
                spaced.replace(':', '-').getBytes(UTF_8),
                spaced.replace(':', ' ').getBytes(UTF_16)))
        .allSatisfy(
            file ->
                assertThat(Stories.read(file).entries())
                    .singleElement()
                    .matches(entry -> entry.packet().orElseThrow().isValid()));
    assertThat(Script.findings(Stories.read((MAP + "\n" + MAP + "0\n").getBytes(UTF_8))))
        .containsExactly("packet-malformed@2");
  }

  @Test
  void repeatsAreKnownWhereTheyAlternate() {
    Script script = new Script();
    for (int i = 0; i < 2; i++) {
      script.broadcast(MAP).broadcast(OTHER_BEARER).broadcast(hex("paging")).pause(1);
    }
    assertThat(script.read().entries())
        .extracting(entry -> entry.concerns().orElse(0))
        .containsExactly(0L, 0L, 0L, 1L, 2L, 3L);
  }

  @Test
  void aWrongVersionTypeOrLengthIsNeitherMissedNorCalledProtected() {
    String shortAndBadPort = MAP.replace("80cc000e", "80cc0003").replace("0000c364", "0001c364");
    assertThat(
            new Script()
                .broadcast("40" + MAP.substring(2))
                .broadcast("80c0" + MAP.substring(4))
                .broadcast(shortAndBadPort)
                .findings())
        .containsExactly("packet-malformed@1", "packet-malformed@2", "packet-malformed@3");
  }

  @Test
  void aLineOfHexDoesNotSwallowThePacketBeforeIt() {
    String srtcp = "80cc0003000000079a3f11c25be07d418000000100112233445566778899";
    Trace trace =
        Stories.read(
            String.join("\n", MAP, OVERRUN, srtcp, MAP, "0123456789abcdef").getBytes(UTF_8));
    assertThat(Script.findings(trace)).containsExactly("packet-malformed@2", "packet-malformed@5");
    assertThat(trace.entries()).hasSize(4);
    assertThat(trace.summary().notChecked()).isEqualTo(Map.of("protected packets", 1L));
  }

  @Test
  void hexThatIsNoPacketAloneIsNamedAsSuch() {
    assertThat(
            List.of(
                "0000   " + MAP.replaceAll("..", "$0 "),
                "45000058" + MAP,
                MAP.replaceAll("..", "0x$0 ") + "0x0 0x0"))
        .allSatisfy(
            text ->
                assertThat(Stories.read(text).findings())
                    .singleElement()
                    .asString()
                    .contains("looks like hex"));
  }
}
