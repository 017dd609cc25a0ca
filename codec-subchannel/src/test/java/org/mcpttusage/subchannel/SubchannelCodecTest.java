package org.mcpttusage.subchannel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.subchannel.Packets.CODEC;
import static org.mcpttusage.subchannel.Packets.octets;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Severity;

class SubchannelCodecTest {
  private static final String UNMAP = "81cc0004 00000007 4d434d43 0206 7369703a6731";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      81cc0003 00000007 4d434d43 0206 7369703a6731           | packet-malformed | makes the packet 16 octets, but it has 20
      81cc0003 00000007 4d434d43 020e 7369703a673132333435363738 39 | packet-malformed | makes the packet 16 octets, but it has 28
      81cc0009 00000007 4d434d43 0206 7369703a6731           | packet-malformed | makes the packet 40 octets, but it has 20
      81cc0000 00000007 4d434d43                             | packet-malformed | makes the packet 4 octets
      81cc0004 0000                                          | packet-malformed | ends before its name
      a1cc0004 00000007 4d434d43 0206 7369703a6731           | packet-malformed | no padding bit
      81cc0003 4d434d43 0206 7369703a6731                    | packet-malformed | expected the SSRC at octet 4
      81cc0002 00000007 4d434d43                             | packet-malformed | expected a group field
      81cc0004 00000007 4d434d43 0240 7369703a6731           | packet-malformed | field 2 at octet 12 has the length 64
      81cc0004 00000007 4d434d43 0202 673a 0202 673a         | packet-malformed | another at octet 16
      81cc0003 00000007 4d434d43 0202 c328                   | packet-malformed | UTF-8
      81cc0003 00000007 4d434d43 0202 6731                   | uri-format       | found "g1"
      81cc0004 00000007 4d434d43 0306 7369703a6731           | early-dialect    | field 3 at octet 12
      81cc0004 00000007 4d434350 0206 7369703a6731           | early-dialect    | MCCP at octet 8
      83cc0003 4d434d43 0104 00000100 0000                   | id-length        | at octet 8, found 4
      83cc0003 4d434d43 0106 000001aaaaaa                    | tmgi-plmn        | found AAAAAA
      83cc0005 4d434d43 0106 00000100f110 0106 000002f0f110  | tmgi-plmn        | field at octet 16
      81cc0005 00000007 4d434d43 0206 7369703a6731 6540 0000 | packet-malformed | field 101 at octet 20
      80cc0008 00000007 4d435343 0206 7369703a6731 000e 1020 00000001 0000c364 e8010109 | packet-malformed | reserved 2 at octet 23
      80cc0008 00000007 4d435343 0206 7369703a6731 000e 1000 00000001 00010000 e8010109 | packet-malformed | 65536 at octet 28
      80cc0008 00000007 4d435343 0206 7369703a6731 000e 1200 00000001 0000c364 e8010109 | packet-malformed | expected 18 octets
      """)
  void aFaultIsNamedWithItsOctet(String hex, String code, String words) {
    DecodedMessage packet = CODEC.decode(octets(hex)).get(0);

    assertThat(packet.findings())
        .anyMatch(finding -> finding.code().id().equals(code) && finding.message().contains(words));
    assertThat(packet.value().isPresent())
        .isEqualTo(Code.fromId(code).orElseThrow().severity() == Severity.WARNING);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      83cc0004 4d434d43 0103 000001 000000 0301 0200                    | 00 or 01        | 83cc0003 4d434d43 0103 000001 000000
      83cc0004 4d434d43 0103 000001 000000 0309 0100                    | the length 9    | 83cc0003 4d434d43 0103 000001 000000
      83cc0005 4d434d43 0103 000001 000000 0301 0000 0301 0100          | found another   | 83cc0004 4d434d43 0103 000001 000000 0301 0000
      83cc0005 4d434d43 0103 000001 000000 0102 0002 0301 0000          | 3 or 6 octets   | 83cc0004 4d434d43 0103 000001 000000 0301 0000
      83cc0006 4d434d43 0103 000001 000000 0301 0000 0103 000002 000000 | directly after  | 83cc0004 4d434d43 0103 000001 000000 0301 0000
      81cc0006 00000007 4d43444d 0206 7369703a6731 0103 000001 000000   | only the TMGI   | 81cc0004 00000007 4d43444d 0206 7369703a6731
      81cc0007 00000007 4d43444d 0206 7369703a6731 000a 1000 0000c364 e8010109           | only the subchannel | 81cc0004 00000007 4d43444d 0206 7369703a6731
      81cc0008 00000007 4d43444d 0206 7369703a6731 000a 1000 0000c364 e8010109 0101 0100 | 3 or 6 octets       | 81cc0004 00000007 4d43444d 0206 7369703a6731
      """)
  void aFaultyOptionalFieldIsReportedAndIgnored(String hex, String words, String rest) {
    DecodedMessage packet = CODEC.decode(octets(hex)).get(0);

    assertThat(packet.isValid()).isFalse();
    assertThat(packet.findings()).singleElement().asString().contains(words, "field is ignored");
    assertThat(CODEC.encode(packet.value().orElseThrow())).isEqualTo(octets(rest));
  }

  @Test
  void anAnnouncementKeepsItsSsrcWhichIsNoDifference() {
    SubchannelMessage with = Packets.vector("bearer-announcement-with-ssrc");
    SubchannelMessage without = with.toBuilder().ssrc(null).build();

    assertThat(CODEC.encode(with)).hasSize(CODEC.encode(without).length + 4);
    assertThat(SubchannelDiff.standard().between(with, without)).isEmpty();
  }

  @Test
  void aFaultyOrForeignPacketDoesNotHideItsNeighbour() {
    String floorIdle = "85cc0002 00000007 4d435054";
    String laterSubtype = UNMAP.replace("81cc", "89cc");

    List<DecodedMessage> read =
        CODEC.decode(
            octets(floorIdle + laterSubtype + UNMAP.replace("0004", "0003") + UNMAP + "00"));

    assertThat(read)
        .extracting(packet -> packet.passedOver().orElse("" + packet.isValid()))
        .containsExactly(
            "packets named MCPT", "MCMC packets of an unknown subtype", "false", "true", "false");
  }

  @Test
  void fieldsMayComeInAnyOrderWithAnyPadding() {
    DecodedMessage read =
        CODEC
            .decode(
                octets(
                    "80cc0009 00000007 4d434d43 000a 100f 00000009 00000000 0103 000001 ffffff 0206 7369703a6731"))
            .get(0);

    assertThat(read.findings()).isEmpty();
    assertThat(CODEC.encode(read.value().orElseThrow()))
        .isEqualTo(
            octets(
                "80cc0009 00000007 4d434d43 0206 7369703a6731 0103 000001 000000 000a 1000 00000009 00000000"));
  }

  @Test
  void whatHasNoCodingIsRefused() {
    SubchannelMessage map = Packets.vector("map");

    assertThatIllegalStateException()
        .isThrownBy(() -> map.toBuilder().id(null).build())
        .withMessage("Map Group To Bearer needs its TMGI");
    assertThatIllegalStateException()
        .isThrownBy(() -> map.toBuilder().monitoring(true).build())
        .withMessageContaining("has no monitoring");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> map.toBuilder().group("sip:" + "g".repeat(252)));
    assertThatThrownBy(() -> CODEC.withDialect(Dialect.EARLY).encode(Packets.vector("mbs-map")))
        .hasMessageContaining("only MBMS");
    assertThatThrownBy(
            () ->
                CODEC.encode(
                    map.toBuilder()
                        .unknownFields(List.of(UnknownField.of(200, new byte[65535])))
                        .build()))
        .hasMessageContaining("UDP");
  }

  @ParameterizedTest
  @CsvSource({
    "FF3E:0:0:0:0:0:8000:0009,ff3e::8000:9",
    "1:0:0:2:0:0:0:3,1:0:0:2::3",
    "1::2:3:4:5:6:7,1:0:2:3:4:5:6:7",
    "::,::",
    "::FFFF:e801:109,::ffff:232.1.1.9",
    "1::1.2.3.4,1::102:304"
  })
  void addressesAreSpeltAsInRfc5952(String given, String spelt) {
    assertThat(Subchannel.of(1, given, 9).address()).isEqualTo(spelt);
  }
}
