package org.mcpttusage.subchannel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Stream;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.subchannel.SubchannelMessage.Kind;
import org.mcpttusage.vectors.TestVector;

/** Random messages, made from a seed, and packets as hex. */
final class Messages {
  static final SubchannelCodec CODEC = SubchannelCodec.standard();

  private Messages() {}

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

  static SubchannelMessage any(Random random) {
    return of(BodyType.values()[random.nextInt(2)], Kind.values()[random.nextInt(4)], random);
  }

  static SubchannelMessage of(BodyType system, Kind kind, Random random) {
    boolean mbs = system == BodyType.MBS;
    SubchannelMessage.Builder message =
        SubchannelMessage.builder(system, kind)
            .unknownFields(
                Stream.generate(
                        () ->
                            UnknownField.of(
                                random.nextInt(4, 256), bytes(random.nextInt(9), random)))
                    .limit(random.nextInt(3))
                    .toList());
    DeliveryId id = mbs ? MbsSessionId.of(tmgi(random)) : tmgi(random);
    if (kind == Kind.ANNOUNCEMENT) {
      return message
          .id(id)
          .alternativeTmgis(Stream.generate(() -> tmgi(random)).limit(random.nextInt(3)).toList())
          .monitoring(random.nextInt(3) == 0 ? null : random.nextBoolean())
          .build();
    }
    message
        .ssrc(random.nextLong(1L << 32))
        .group(
            "sip:"
                + "ö".repeat(random.nextInt(100))
                + "g".repeat(random.nextInt(4))
                + "@example.org");
    if (kind == Kind.MAP || (mbs && kind == Kind.UNMAP)) {
      Subchannel subchannel =
          Subchannel.of(
                  random.nextInt(16),
                  IpLiteral.text(bytes(random.nextBoolean() ? 4 : 16, random)),
                  random.nextInt(65536))
              .withControlSsrc(mbs ? random.nextLong(1L << 32) : null);
      message
          .id(mbs && random.nextBoolean() ? null : id)
          .subchannel(
              random.nextBoolean()
                  ? subchannel
                  : subchannel.withFloor(random.nextInt(1, 16), random.nextInt(65536)));
    }
    return message.build();
  }

  private static Tmgi tmgi(Random random) {
    return Tmgi.fromBytes(bytes(random.nextBoolean() ? 3 : 6, random));
  }

  static byte[] bytes(int length, Random random) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }
}
