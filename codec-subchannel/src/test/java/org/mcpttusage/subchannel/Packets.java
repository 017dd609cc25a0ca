package org.mcpttusage.subchannel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.EnumSet;
import java.util.HexFormat;
import org.mcpttusage.core.Service;
import org.mcpttusage.vectors.TestVector;

/** Packets as hex, and the vectors as messages. */
final class Packets {
  static final SubchannelCodec CODEC =
      SubchannelCodec.standard().withServices(EnumSet.allOf(Service.class));

  private Packets() {}

  static byte[] octets(String hex) {
    return HexFormat.of().parseHex(hex.replaceAll("\\s", ""));
  }

  static SubchannelMessage vector(String name) {
    return named("packets/" + name);
  }

  static SubchannelMessage twin(String name) {
    return named("twins/" + name);
  }

  private static SubchannelMessage named(String name) {
    return CODEC
        .decode(octets(new String(TestVector.named(name + ".hex").bytes(), UTF_8)))
        .get(0)
        .value()
        .orElseThrow();
  }
}
