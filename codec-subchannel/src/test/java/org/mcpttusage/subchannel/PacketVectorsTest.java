package org.mcpttusage.subchannel;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcpttusage.vectors.TestVector;

/** The packets among the vectors. */
class PacketVectorsTest {
  static Stream<TestVector> packets() {
    return TestVector.all().stream().filter(vector -> vector.name().endsWith(".hex"));
  }

  private static byte[] octets(byte[] hex) {
    return HexFormat.of().parseHex(new String(hex, US_ASCII).replaceAll("\\s", ""));
  }

  @ParameterizedTest
  @MethodSource("packets")
  void eachPacketGivesItsFindingsAndCanonicalOctets(TestVector vector) {
    SubchannelCodec codec = Packets.CODEC;
    assertThat(codec.decode(octets(vector.bytes())))
        .singleElement()
        .satisfies(
            decoded -> {
              assertThat(decoded.findings())
                  .map(finding -> finding.code().id())
                  .containsExactlyInAnyOrderElementsOf(vector.findings());
              assertThat(decoded.value().isPresent()).isEqualTo(vector.isReadable());
              vector
                  .canonical()
                  .ifPresent(
                      hex ->
                          assertThat(codec.encode(decoded.value().orElseThrow()))
                              .isEqualTo(octets(hex)));
            });
  }
}
