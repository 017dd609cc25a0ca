package org.mcpttusage.testkit.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.mcpttusage.testkit.internal.values.Parts.integers;
import static org.mcpttusage.testkit.internal.values.Parts.numbers;
import static org.mcpttusage.testkit.internal.values.Parts.some;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Service;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.SubchannelMessage.Kind;
import org.mcpttusage.subchannel.UnknownField;

/** Subchannel control messages, each with the fields that its service gives its kind. */
public final class PacketArbitraries {
  private static final int MOST_OCTETS = 255;

  private PacketArbitraries() {}

  /** Messages of every system and kind that has a coding in the service. */
  public static Arbitrary<SubchannelMessage> of(Service service) {
    List<Arbitrary<? extends SubchannelMessage>> all = new ArrayList<>();
    for (BodyType system :
        service != Service.MCDATA ? List.of(BodyType.values()) : List.of(BodyType.MBMS)) {
      for (Kind kind : Kind.values()) {
        if (service != Service.MCVIDEO || kind != Kind.ANNOUNCEMENT) {
          all.add(of(service, system, kind));
        }
      }
    }
    return Arbitraries.oneOf(all);
  }

  public static Arbitrary<SubchannelMessage> of(Service service, BodyType system, Kind kind) {
    boolean mbs = system == BodyType.MBS;
    Arbitrary<? extends DeliveryId> ids =
        mbs ? IdArbitraries.mbsSessionIds() : IdArbitraries.tmgis();
    Arbitrary<UnknownField> unknown =
        Combinators.combine(integers(4, 255), Arbitraries.bytes().array(byte[].class).ofMaxSize(8))
            .as(UnknownField::of);
    Parts<SubchannelMessage.Builder> message =
        Parts.of(Arbitraries.create(() -> SubchannelMessage.builder(service, system, kind)))
            .with(some(0, unknown), SubchannelMessage.Builder::unknownFields);
    if (kind == Kind.ANNOUNCEMENT) {
      message =
          message
              .maybe(ssrcs(), (builder, ssrc) -> builder.ssrc(ssrc))
              .with(ids, SubchannelMessage.Builder::id)
              .with(some(0, IdArbitraries.tmgis()), SubchannelMessage.Builder::alternativeTmgis)
              .maybe(Parts.flags(), SubchannelMessage.Builder::monitoring);
    } else {
      message =
          message
              .with(ssrcs(), (builder, ssrc) -> builder.ssrc(ssrc))
              .with(groups(), SubchannelMessage.Builder::group);
    }
    if (kind == Kind.MAP || (mbs && kind == Kind.UNMAP)) {
      message =
          mbs
              ? message.maybe(ids, SubchannelMessage.Builder::id)
              : message.with(ids, SubchannelMessage.Builder::id);
      message = message.with(subchannels(service, mbs), SubchannelMessage.Builder::subchannel);
    } else if (service == Service.MCDATA && kind == Kind.UNMAP) {
      message =
          message.maybe(
              Combinators.combine(IdArbitraries.tmgis(), subchannels(service, false))
                  .as(Map::entry),
              (builder, both) -> builder.id(both.getKey()).subchannel(both.getValue()));
    }
    return message.builders().map(SubchannelMessage.Builder::build);
  }

  private static Arbitrary<Long> ssrcs() {
    return numbers(0, 0xFFFFFFFFL);
  }

  /** Every length of padding, up to the longest group that a field holds. */
  private static Arbitrary<String> groups() {
    String host = "@example.org";
    return Arbitraries.oneOf(
        List.of(
            integers(1, MOST_OCTETS - "sip:".length() - host.length())
                .map(length -> "sip:" + "g".repeat(length) + host),
            IdArbitraries.uris().filter(uri -> uri.getBytes(UTF_8).length <= MOST_OCTETS)));
  }

  private static Arbitrary<Subchannel> subchannels(Service service, boolean mbs) {
    Arbitrary<Integer> ports = integers(0, 65535);
    Arbitrary<String> addresses =
        Arbitraries.oneOf(List.of(Parts.texts(Forms.IPV4), Parts.texts(Forms.IPV6)));
    Arbitrary<Map.Entry<Integer, Integer>> streams =
        Combinators.combine(integers(1, 15), ports).as(Map::entry);
    Parts<Subchannel> subchannel =
        Parts.of(
            Combinators.combine(integers(0, 15), addresses, ports)
                .as((line, address, port) -> Subchannel.of(service, line, address, port)));
    if (service != Service.MCDATA) {
      subchannel =
          subchannel.maybe(
              streams, (call, floor) -> call.withFloor(floor.getKey(), floor.getValue()));
    }
    if (service == Service.MCVIDEO) {
      subchannel =
          subchannel
              .maybe(streams, (call, audio) -> call.withAudio(audio.getKey(), audio.getValue()))
              .maybe(streams, (call, fec) -> call.withFec(fec.getKey(), fec.getValue()));
    }
    return (mbs
            ? subchannel.with(ssrcs(), (plain, ssrc) -> plain.withControlSsrc(ssrc))
            : subchannel)
        .builders();
  }
}
