package org.mcpttusage.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.json.UsageJson;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.MappedMessage;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelDiff;
import org.mcpttusage.subchannel.SubchannelMapping;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.SubchannelMessage.Kind;
import org.mcpttusage.testkit.UsageArbitraries;

class PacketRoundTripTest {
  private static final SubchannelCodec CODEC =
      SubchannelCodec.standard().withServices(EnumSet.allOf(Service.class));
  private static final SubchannelMapping MAPPING = SubchannelMapping.standard();

  @Provide
  Arbitrary<SubchannelMessage> packets() {
    return Arbitraries.of(Service.class).flatMap(UsageArbitraries::packets);
  }

  @Provide
  Arbitrary<List<SubchannelMessage>> datagrams() {
    return packets().list().ofMinSize(1).ofMaxSize(3);
  }

  @Provide
  Arbitrary<SubchannelMessage> mbms() {
    return UsageArbitraries.packets().filter(message -> message.system() == BodyType.MBMS);
  }

  @Provide
  Arbitrary<SubchannelMessage> withSsrc() {
    return packets()
        .filter(message -> message.system() == BodyType.MBMS && message.ssrc().isPresent());
  }

  @Property(seed = "1", tries = 1000)
  void messagesSurviveAloneAndInOneDatagram(@ForAll("datagrams") List<SubchannelMessage> messages) {
    ByteArrayOutputStream datagram = new ByteArrayOutputStream();
    messages.forEach(message -> datagram.writeBytes(CODEC.encode(message)));

    List<DecodedMessage> read = CODEC.decode(datagram.toByteArray());

    assertThat(read).allMatch(packet -> packet.isValid() && packet.findings().isEmpty());
    assertThat(read.stream().map(packet -> packet.value().orElseThrow())).isEqualTo(messages);
  }

  @Property(seed = "6", tries = 500)
  void messagesSurviveJsonAndDoNotDifferFromThemselves(@ForAll("packets") SubchannelMessage sent) {
    UsageJson json = UsageJson.standard();

    assertThat(json.read(json.writePacket(sent)).packets()).containsExactly(sent);
    assertThat(SubchannelDiff.standard().between(sent, sent.toBuilder().build())).isEmpty();
  }

  @Property(seed = "7", tries = 300)
  void theStandardCodecReadsOnlyMcptt(@ForAll("datagrams") List<SubchannelMessage> messages) {
    ByteArrayOutputStream datagram = new ByteArrayOutputStream();
    messages.forEach(message -> datagram.writeBytes(CODEC.encode(message)));

    List<DecodedMessage> read = SubchannelCodec.standard().decode(datagram.toByteArray());

    assertThat(read).hasSameSizeAs(messages).allMatch(packet -> packet.findings().isEmpty());
    assertThat(read.stream().flatMap(packet -> packet.value().stream()))
        .isEqualTo(messages.stream().filter(sent -> sent.service() == Service.MCPTT).toList());
  }

  @Property(seed = "2", tries = 300)
  void theEarlyCodingSaysTheSame(@ForAll("mbms") SubchannelMessage message) {

    DecodedMessage read =
        CODEC
            .withDialect(Dialect.MCOP)
            .decode(CODEC.withDialect(Dialect.EARLY).encode(message))
            .get(0);

    assertThat(read.value()).contains(message);
    assertThat(read.findings()).extracting(Finding::code).containsExactly(Code.EARLY_DIALECT);
  }

  @Property(seed = "3", tries = 1500)
  void whatIsProtectedIsNeverBlamedOrRead(
      @ForAll("withSsrc") SubchannelMessage message,
      @ForAll Random random,
      @ForAll boolean nameInTheClear) {
    byte[] plain = CODEC.encode(message);
    byte[] srtcp = new byte[plain.length + List.of(14, 18, 20, 24, 28).get(random.nextInt(5))];
    random.nextBytes(srtcp);
    System.arraycopy(plain, 0, srtcp, 0, nameInTheClear ? 12 : 8);

    assertThat(CODEC.decode(srtcp))
        .allMatch(
            packet ->
                packet.passedOver().isPresent()
                    && packet.findings().isEmpty()
                    && !packet.isValid());
  }

  @Property(seed = "4", tries = 1500)
  void damageGivesAFindingOrAMessageThatSurvives(
      @ForAll("packets") SubchannelMessage sent, @ForAll Random random) {
    byte[] whole = CODEC.encode(sent);
    byte[] damaged =
        Arrays.copyOf(
            whole, random.nextBoolean() ? whole.length : random.nextInt(1, whole.length + 9));
    damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(random.nextBoolean() ? 8 : 256);

    for (DecodedMessage packet : CODEC.decode(damaged)) {
      assertThat(
              packet.value().isPresent()
                  || packet.passedOver().isPresent()
                  || !packet.findings().isEmpty())
          .isTrue();
      packet
          .value()
          .ifPresent(
              message ->
                  assertThat(CODEC.decode(CODEC.encode(message)).get(0).value()).contains(message));
    }
  }

  @Property(seed = "5", tries = 400)
  void anMbmsMessageComesBackAsItWas(@ForAll("mbms") SubchannelMessage message) {

    MappedMessage mbs =
        MAPPING.withSubchannel(Subchannel.of(1, "232.1.1.9", 50020)).to(BodyType.MBS, message);

    assertThat(mbs.losses()).isEmpty();
    assertThat(MAPPING.to(BodyType.MBMS, mbs.value()).value()).isEqualTo(message);
    assertThat(
            SubchannelDiff.standard()
                .ignoring("type")
                .ignoring(message.kind() == Kind.UNMAP ? "subchannel" : "none")
                .between(message, mbs.value()))
        .isEmpty();
  }
}
