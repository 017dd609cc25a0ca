package org.mcpttusage.subchannel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.subchannel.Packets.CODEC;
import static org.mcpttusage.subchannel.Packets.octets;
import static org.mcpttusage.subchannel.Packets.twin;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.subchannel.SubchannelMessage.Kind;

/** The packets of MCVideo and MCData. */
class TwinPacketsTest {
  private static final String FIELDS = "0206 7369703a6731 0103 000001 000000";

  @Test
  void mcvideosPortsStandInAnotherOrderThanItsLines() {
    byte[] packet =
        octets(
            "80cc000d 00000007 4d435633"
                + FIELDS
                + "001a 1234 00000000 0000000c 0000000a 0000000b 0000000d e8010109");

    assertThat(CODEC.decode(packet).get(0).value().orElseThrow().subchannel())
        .contains(
            Subchannel.of(Service.MCVIDEO, 1, "232.1.1.9", 10)
                .withAudio(2, 11)
                .withFloor(3, 12)
                .withFec(4, 13));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      80cc0009 | 4d435633 | 000a 1000 0000c364 e8010109          | expected 14 octets     | TS 24.581 9.3.3.3
      80cc000a | 4d435633 | 000e 1000 20000000 0000c364 e8010109 | reserved 2 at octet 32 | TS 24.581 9.3.3.3
      80cc000a | 4d435633 | 000e 1004 00000000 0000c364 e8010109 | expected 18 octets     | TS 24.581 9.3.3.3
      80cc0006 | 4d435633 |                                      | expected a subchannel  | TS 24.581 9.3.4
      80cc000a | 4d43444d | 000e 1200 0000c366 0000c364 e8010109 | reserved bits          | TS 24.582 11.2.3.3
      80cc0001 | 4d43444d | 000a 1000 0000c364 e8010109          | makes the packet 8     | TS 24.582 11.1.2
      """)
  void aFaultCitesTheServicesOwnClause(
      String header, String name, String subchannel, String words, String clause) {
    DecodedMessage packet =
        CODEC
            .decode(
                octets(
                    header + "00000007" + name + FIELDS + (subchannel == null ? "" : subchannel)))
            .get(0);

    assertThat(packet.value()).isEmpty();
    assertThat(packet.service()).isPresent().get().isNotEqualTo(Service.MCPTT);
    assertThat(packet.findings()).singleElement().asString().contains(words, clause + ")");
  }

  @Test
  void theStandardCodecPassesThemOverButWritesThem() {
    SubchannelCodec standard = SubchannelCodec.standard();

    assertThat(standard.decode(standard.encode(twin("mcvideo-map"))).get(0).passedOver())
        .contains("packets named MCV3");
    assertThat(
            standard
                .decode(standard.encode(twin("mcdata-bearer-announcement")))
                .get(0)
                .passedOver())
        .contains("packets named MCDM");
  }

  @Test
  void whatHasNoCodingIsRefused() {
    SubchannelMessage unmap = twin("mcdata-unmap-with-subchannel");
    Subchannel voice = Subchannel.of(1, "232.1.1.9", 9);

    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SubchannelMessage.builder(Service.MCVIDEO, BodyType.MBMS, Kind.ANNOUNCEMENT))
        .withMessageContaining("no subtype");
    assertThatIllegalStateException()
        .isThrownBy(() -> unmap.toBuilder().id(null).build())
        .withMessageContaining("or neither");
    assertThatIllegalStateException()
        .isThrownBy(() -> unmap.toBuilder().subchannel(voice).build())
        .withMessageContaining("subchannel of MCPTT");
    assertThatIllegalStateException().isThrownBy(() -> voice.withFec(2, 9));
    assertThatThrownBy(() -> SubchannelMapping.standard().to(BodyType.MBS, unmap))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("MCData's MBS packets");
    assertThatThrownBy(() -> CODEC.withDialect(Dialect.MCOP).encode(unmap))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void aDifferenceNamesTheServiceOrTheStream() {
    SubchannelMessage map = twin("mcvideo-map");
    Subchannel protectedCall = map.subchannel().orElseThrow().withFec(4, 20026);

    assertThat(
            SubchannelDiff.standard()
                .between(map, map.toBuilder().subchannel(protectedCall).build()))
        .map(Object::toString)
        .containsExactly(
            "changed /subchannel/fec-line: 0 -> 4", "added /subchannel/fec-port: 20026");
    assertThat(SubchannelDiff.standard().between(Packets.vector("unmap"), twin("mcdata-unmap")))
        .map(Object::toString)
        .containsExactly("changed /service: mcptt -> mcdata");
  }
}
