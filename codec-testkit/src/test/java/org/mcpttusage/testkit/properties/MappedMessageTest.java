package org.mcpttusage.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.testkit.internal.set.Reference.CODEC;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.MessageDiff;
import org.mcpttusage.sip.MessageMapping;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;

class MappedMessageTest implements AnyService {
  private static final MbsMapping MAPPING =
      MbsMapping.standard().withGroupId("4711").withFsaIds(List.of(FsaId.of(1))).withQci(65);
  private static final SipReader READER =
      SipReader.standard().withServices(EnumSet.allOf(Service.class));

  private static byte[] message(UsageBody body) {
    return UsageRequest.builder(body, Parties.of("sip:pf@x", "sip:u@x", "sip:u@m"))
        .media(MediaPlan.of("192.0.2.1", "232.4.5.6", 5000).withKey(new byte[] {1, 2}))
        .mikey(new byte[] {0, '\n', (byte) 255, '\r'})
        .build()
        .toBytes(Envelope.of("UDP", "192.0.2.1"));
  }

  /** It holds more: the message has no kind of finding that both of those lack. */
  @Property(seed = "8", tries = 750)
  void aMappedMessageIsCleanWheneverItsSourceAndItsMappedBodyAre(
      @ForAll("models") UsageBody body, @ForAll boolean coexistence) {
    MbsMapping mapping = MAPPING.withCoexistence(coexistence);
    UsageMessage source;
    UsageBody expected;
    try {
      source = READER.read(message(body));
      expected = mapping.toOtherType(body).value();
      CODEC.encode(expected);
    } catch (RefusedException noMessageOrNoValidTwin) {
      Assume.that(false);
      return;
    }
    Set<Code> excused =
        Stream.concat(source.findings().stream(), CODEC.validate(expected).stream())
            .map(Finding::code)
            .collect(Collectors.toSet());

    UsageMessage mapped =
        READER.read(MessageMapping.of(mapping).to(expected.type(), source).toBytes());

    assertThat(mapped.findings()).map(Finding::code).isSubsetOf(excused);
    assertThat(mapped.bodies().get(0).value()).contains(expected);
    assertThat(MessageDiff.standard().between(source, mapped))
        .filteredOn(difference -> difference.path().startsWith("/message"))
        .allMatch(
            difference ->
                difference.path().equals("/message/sdp")
                    && expected.deliveries().stream().allMatch(Delivery::isCancellation));
    Statistics.collect(excused.isEmpty() ? body.type() : "not clean");
    Statistics.coverage(
        seen ->
            Stream.of(BodyType.values())
                .forEach(type -> seen.check(type).count(count -> count > 30)));
  }
}
