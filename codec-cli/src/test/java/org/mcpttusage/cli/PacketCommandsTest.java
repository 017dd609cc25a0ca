package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.vectors.TestVector;

class PacketCommandsTest {
  private static final byte[] MAP = Fixtures.bytes("packets/map.hex");
  private static final String JSON = TestVector.named("packets/map.hex").json().orElseThrow();

  @TempDir Path folder;

  @Test
  void encodeWritesHexOrOctetsInEitherDialect() {
    assertThat(Run.withInput(JSON, "encode", "--raw", "-").bytes())
        .isEqualTo(HexFormat.of().parseHex(new String(MAP, UTF_8).strip()));
    assertThat(Run.withInput(JSON, "encode", "--dialect", "early", "-").bytes())
        .isEqualTo(Fixtures.bytes("packets/release-13-map.hex"));
    assertThat(Run.withInput(JSON + JSON, "encode", "-").out().lines()).hasSize(2);
    assertThat(Run.withInput(JSON, "encode", "--sip", "-").status()).isEqualTo(Exit.TROUBLE);
  }

  @Test
  void encodeSaysWhatMcopWillNotActOn() {
    String withFloor =
        JSON.replace("\"floor-line\": 0", "\"floor-line\": 3, \"floor-port\": 32767");
    String paging = TestVector.named("packets/paging.hex").json().orElseThrow();

    assertThat(forMcop(withFloor.replace("50020", "20020")).err()).isEmpty();
    assertThat(forMcop(withFloor).err()).contains("MCOP", "below 32768, not 50020");
    assertThat(forMcop(JSON.replace("50020", "20020")).err()).contains("needs a floor line");
    assertThat(forMcop(paging + paging).err()).containsOnlyOnce("MCOP ignores Application Paging");
    assertThat(forMcop(paging).status()).isEqualTo(Exit.CLEAN);
    assertThat(Run.withInput(paging, "encode", "--dialect", "early", "-").err()).isEmpty();
  }

  private static Run forMcop(String json) {
    return Run.withInput(json, "encode", "--dialect", "mcop", "-");
  }

  @Test
  void aTwinsPacketIsListedUnderItsServiceAndNotMapped() {
    byte[] map = Fixtures.bytes("twins/mcdata-map.hex");
    String json = Run.withInput(map, "decode", "-").out();

    assertThat(Run.withInput(map, "list", "-").out()).contains("MCData: maps sip:fire-north");
    assertThat(Run.withInput(map, "map", "--to", "mbs", "-").err()).contains("no coding is known");
    assertThat(Run.withInput(json.replace("\"mbms\"", "\"mbs\""), "encode", "-").err())
        .contains("no coding is known");
    assertThat(Run.withInput(json.replace("media-line", "audio-line"), "encode", "-").err())
        .contains("unknown key \"audio-line\"");
  }

  @Test
  void anIgnoredFieldIsALossToAStrictMap() {
    String reservedState = "83cc0004 4d434d43 0103 000001 000000 0301 0200";

    assertThat(Run.withInput(reservedState, "map", "--to", "mbs", "-").status())
        .isEqualTo(Exit.CLEAN);
    assertThat(Run.withInput(reservedState, "map", "--strict", "--to", "mbs", "-").status())
        .isEqualTo(Exit.FOUND);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      50020           | 65536           | 12:5: error: expected media-port from 0 to 65535
      "group"         | "gruop"         | did you mean "group"
      "floor-line": 0 | "floor-line": 2 | "floor-port"
      232.1.1.9       | example.org     | expected an IP address
      00000100F110    | 0001            | 3 or 6 octets
      "map"           | "paging"        | Application Paging has no TMGI
      "mbms"          | "mbs"           | needs its control SSRC
      "ssrc": 7,      | ''              | needs its SSRC
      """)
  void badJsonIsRefusedWithItsCause(String from, String to, String cause) {
    Run run = Run.withInput(JSON.replace(from, to), "encode", "-");

    assertThat(run.err()).contains(cause);
    assertThat(run.status()).isEqualTo(Exit.FOUND);
  }

  @Test
  void aCapturesJsonStillGivesItsRequestsAndSaysWhatIsLeftOut() {
    String json = Run.withInput(Fixtures.bytes("flows/a-whole-call.pcap"), "decode", "-").out();

    Run sip = Run.withInput(json, "encode", "--sip", "-");

    assertThat(sip.out().split("MESSAGE sip:")).hasSize(5);
    assertThat(sip.err()).contains("packets, which --split DIR writes (3)");
    assertThat(Run.withInput(json, "encode", "--split", folder, "-").out().lines())
        .hasSize(7)
        .last()
        .asString()
        .endsWith("0007-packet.hex");
  }

  @Test
  void packetsAreComparedAndMapped() throws IOException {
    Path mbs =
        Files.write(
            folder.resolve("mbs.hex"), Run.withInput(MAP, "map", "--to", "mbs", "-").bytes());
    Path other = Files.write(folder.resolve("other.hex"), Fixtures.bytes("packets/mbs-map.hex"));

    assertThat(Run.withInput(MAP, "diff", "--ignore", "type", "-", mbs).status()).isZero();
    assertThat(Run.of("diff", mbs, other).out())
        .isEqualTo("changed /subchannel/control-ssrc: 7 -> 12345\n");
    assertThat(Run.of("map", "--to", "mbms", "--strict", other).status()).isEqualTo(Exit.FOUND);
  }

  @Test
  void repeatsAreFoldedInTheListAndTheLadder() {
    byte[] once = Fixtures.bytes("rules/subchannel-line.pass.pcap");
    ByteBuffer file =
        ByteBuffer.wrap(once)
            .order(once[0] == (byte) 0xD4 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int packet = 24 + 16 + file.getInt(24 + 8);
    ByteArrayOutputStream thrice = new ByteArrayOutputStream();
    thrice.writeBytes(once);
    for (int i = 0; i < 2; i++) {
      thrice.write(
          file.putInt(packet, file.getInt(packet) + 1).array(), packet, once.length - packet);
    }

    assertThat(
            Run.withInput(
                    thrice.toByteArray(), "list", "--user", "sip:unit7@mcptt.example.org", "-")
                .out()
                .lines())
        .filteredOn(line -> line.contains("maps sip:fire-north"))
        .singleElement()
        .asString()
        .endsWith("[sent 3 times]");
    assertThat(Run.withInput(thrice.toByteArray(), "validate", "--format", "html", "-").out())
        .containsOnlyOnce("maps sip:fire-north")
        .contains("sent 3 times", "1 body and 3 packets");
    assertThat(Run.withInput(thrice.toByteArray(), "validate", "--format", "json", "-").rows())
        .extracting(row -> row.get("type").asString())
        .containsExactly("mbms", "subchannel", "subchannel", "subchannel");
  }

  @Test
  void extractSaysThatItLeavesPacketsOut() {
    Run run =
        Run.withInput(Fixtures.bytes("flows/a-whole-call.pcap"), "extract", "--out", folder, "-");

    assertThat(run.out().lines()).hasSize(4);
    assertThat(run.err()).contains("not extracted: packets, which 'decode' prints (3)");
    assertThat(run.status()).isZero();
  }

  @Test
  void theListTellsTheSystemsApart() {
    assertThat(Run.withInput(MAP, "list", "-").out()).contains("maps sip:").doesNotContain("MBS");
    assertThat(Run.withInput(Fixtures.bytes("packets/mbs-map.hex"), "list", "-").out())
        .contains("MBS: maps sip:");
  }
}
