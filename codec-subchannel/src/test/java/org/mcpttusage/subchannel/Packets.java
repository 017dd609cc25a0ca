package org.mcpttusage.subchannel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import org.mcpttusage.vectors.TestVector;

/** Packets as hex, and the vectors as messages. */
final class Packets {
  static final SubchannelCodec CODEC = SubchannelCodec.standard();

  private Packets() {}

  static byte[] octets(String hex) {
    return HexFormat.of().parseHex(hex.replaceAll("\\s", ""));
  }

  static SubchannelMessage vector(String name) {
    return CODEC
        .decode(octets(new String(TestVector.named("packets/" + name + ".hex").bytes(), UTF_8)))
        .get(0)
        .value()
        .orElseThrow();
  }
}
