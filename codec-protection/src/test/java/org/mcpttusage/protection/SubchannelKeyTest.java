package org.mcpttusage.protection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Service;

class SubchannelKeyTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final byte[] PACKET = HEX.parseHex("81cc000300000007" + "4d434d43" + "01020304");

  /** A header with a GENERIC-ID map for CS-ID 6, a timestamp, an identity, and the RAND. */
  private static final byte[] MIKEY =
      HEX.parseHex(
          "011a05015a000001"
              + "0102"
              + "06000100000000"
              + "0e000000000000000000"
              + "0b01010002abcd"
              + "0010"
              + Lab.RAND);

  private static SubchannelKey key() {
    return Lab.keys().subchannel(MIKEY, Service.MCPTT).orElseThrow();
  }

  @Test
  void aMikeyMessageGivesTheKeyIdTheRandAndTheCsIds() {
    for (byte[] form : List.of(MIKEY, Base64.getMimeEncoder().encode(MIKEY))) {
      Mikey read = Mikey.read(form);
      assertThat(read.keyId()).isEqualTo(0x5a000001);
      assertThat(HEX.formatHex(read.rand())).isEqualTo(Lab.RAND);
      assertThat(read.sessions()).containsExactly(6);
    }
    for (int length = 0; length < MIKEY.length; length++) {
      assertThat(Mikey.read(Arrays.copyOf(MIKEY, length))).isNull();
    }
    assertThat(Keys.create().subchannel(MIKEY, Service.MCPTT)).isEmpty();
  }

  @Test
  void aPacketOpensOnlyAsItWasSent() {
    byte[] sealed = key().protect(PACKET);
    assertThat(HEX.formatHex(sealed))
        .startsWith("81cc000300000007")
        .endsWith("5a000001")
        .doesNotContain("4d434d43");
    SubchannelKey fromFile =
        Keys.parse("5a000001 " + Lab.MSCCK + " " + Lab.RAND).subchannels(Service.MCPTT).get(0);
    assertThat(fromFile.open(sealed)).contains(PACKET);
    for (int bit = 0; bit < 8 * sealed.length; bit++) {
      byte[] changed = sealed.clone();
      changed[bit / 8] ^= (byte) (1 << bit % 8);
      assertThat(fromFile.open(changed)).isEmpty();
    }
  }

  @Test
  void noIndexRepeatsThoughTheKeyIsDerivedAgain() {
    Keys keys = Lab.keys();
    assertThat(
            IntStream.range(0, 200)
                .parallel()
                .mapToObj(
                    i ->
                        HEX.formatHex(
                            keys.subchannel(MIKEY, Service.MCPTT).orElseThrow().protect(PACKET),
                            32,
                            36))
                .toList())
        .doesNotHaveDuplicates();
  }

  @Test
  void aClientTakesAPacketOnceAndInClearOnlyABearerAnnouncement() {
    SubchannelKey server = key();
    SubchannelKey client = key();
    List<byte[]> sent = Stream.generate(() -> server.protect(PACKET)).limit(100).toList();
    assertThat(sent).allMatch(packet -> client.accept(packet).isPresent());
    assertThat(sent).noneMatch(packet -> client.accept(packet).isPresent());
    assertThat(client.accept(PACKET)).isEmpty();
    String announcement = "83cc0002" + "4d434d43" + "01020304";
    assertThat(client.accept(server.protect(HEX.parseHex(announcement))))
        .contains(HEX.parseHex(announcement));
    assertThat(client.accept(HEX.parseHex(announcement + HEX.formatHex(PACKET)))).isEmpty();
  }
}
