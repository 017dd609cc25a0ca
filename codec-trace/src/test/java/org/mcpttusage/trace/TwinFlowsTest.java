package org.mcpttusage.trace;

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
  void theirPacketsAreCountedWhateverTheirName() {
    Trace trace =
        new Script()
            .say(video(ANNOUNCE))
            .broadcast("80cc0002 00000007 4d435633")
            .broadcast("80cc0002 00000007 4d434d43")
            .read();

    assertThat(trace.findings()).isEmpty();
    assertThat(trace.summary().notChecked())
        .isEqualTo(Map.of("packets on an MCVideo or MCData subchannel", 2L));
  }

  @Test
  void aPacketOnAnUnknownAddressMayBeOfATwinsCall() {
    String elsewhere = video(ANNOUNCE).replace("232.1.1.1", "232.1.1.2");
    assertThat(new Script().say(elsewhere).broadcast("81cc0002 00000007 4d434d43").findings())
        .isEmpty();
    assertThat(
            new Script()
                .say(elsewhere, ANNOUNCE)
                .broadcast("81cc0002 00000007 4d434d43")
                .findings())
        .containsExactly("packet-malformed@5");
  }
}
