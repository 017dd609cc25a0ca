package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.trace.Script.ANNOUNCE;
import static org.mcpttusage.trace.Script.CANCEL;
import static org.mcpttusage.trace.Script.LISTEN;
import static org.mcpttusage.trace.Script.other;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.vectors.TestVector;

class TwinFlowsTest {
  private static String video(String message) {
    return message
        .replaceAll("mcptt(?!\\.example)", "mcvideo")
        .replace("m=audio", "m=video")
        .replaceFirst("Content-Length: .*\r\n", "");
  }

  @Test
  void eachServiceIsAFlowOfItsOwn() {
    assertThat(
            new Script()
                .say(ANNOUNCE, video(other(ANNOUNCE)), LISTEN, video(other(LISTEN)), video(LISTEN))
                .findings())
        .containsExactly("unannounced-id@9");
    assertThat(
            new Script()
                .say(ANNOUNCE, video(ANNOUNCE).replace("9310", "6300"), LISTEN, video(CANCEL))
                .goOn(40)
                .findings())
        .isEmpty();
    assertThat(
            new Script()
                .say(ANNOUNCE, video(LISTEN).replace("unit7@mcptt", "camera@mcptt"))
                .findings())
        .isEmpty();
  }

  @Test
  void aLateFindingCitesTheServicesClause() {
    Trace trace = new Script().say(video(ANNOUNCE), video(LISTEN), video(CANCEL)).goOn(40).read();

    assertThat(trace.findings()).extracting(Finding::clause).containsExactly("TS 24.281 16.2.3.1");
    assertThat(trace.entries())
        .allMatch(entry -> entry.service().equals(Optional.of(Service.MCVIDEO)));
  }

  @Test
  void theirPacketsAreJudgedByTheirOwnAnnouncement() {
    String map = hex("twins/mcvideo-map");
    Trace trace = new Script().say(video(ANNOUNCE)).broadcast(map).read();

    assertThat(trace.findings()).isEmpty();
    assertThat(trace.entries().get(2).service()).contains(Service.MCVIDEO);
    assertThat(trace.entries().get(2).user()).isPresent();
    assertThat(
            new Script()
                .say(video(ANNOUNCE), Script.other(ANNOUNCE))
                .broadcast(map.replace("000e1000", "000e2000"))
                .broadcast(map.replace("00000100f110", "00000200f110"))
                .broadcast(hex("packets/map").replace("00000100f110", "00000200f110"))
                .findings())
        .containsExactly("subchannel-line@5", "unannounced-id@6");
  }

  @Test
  void aTwinHidesNoMalformedPacketOfAnyService() {
    assertThat(
            new Script()
                .say(video(ANNOUNCE))
                .broadcast("81cc0002 00000007 4d435633")
                .broadcast("81cc0002 00000007 4d434d43")
                .broadcast("81cc0002 00000007 4d43444d")
                .findings())
        .containsExactly("packet-malformed@3", "packet-malformed@4", "packet-malformed@5");
  }

  @Test
  void aTwinsKeyExcusesOnlyItsOwnPackets() {
    String keyed = video(ANNOUNCE).replace("/16\r\n", "/16\r\na=key-mgmt:mikey AQAF\r\n");

    assertThat(
            new Script()
                .say(keyed)
                .broadcast("81cc0009 00000007 4d435633")
                .broadcast("81cc0009 00000007 4d434d43")
                .findings())
        .containsExactly("packet-malformed@4");
  }

  @Test
  void whatMayBeMcvideosBearerAnnouncementIsCounted() {
    Trace trace =
        new Script()
            .say(video(ANNOUNCE))
            .broadcast("83cc0003 4d435633 0103 000001 000000")
            .broadcast("83cc0004 4d434d43 0103 000001 000000 0301 0200")
            .read();

    assertThat(trace.findings()).isEmpty();
    assertThat(trace.summary().notChecked())
        .isEqualTo(
            Map.of(
                "MCV3 packets of an unknown subtype",
                1L,
                "MCVideo or MCData packets of no known coding",
                1L));
  }

  private static String hex(String vector) {
    return new String(TestVector.named(vector + ".hex").bytes(), UTF_8).strip();
  }
}
