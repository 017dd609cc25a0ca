package org.mcpttusage.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.statistics.Statistics;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelMessage;

/**
 * The tests in the package "properties" show that every value encodes. These show that they shrink.
 */
class UsageArbitrariesTest {
  /** Turns a property that must fail into a test of the sample that it shrinks to. */
  private abstract static class ShrinksTo implements PerProperty.Lifecycle {
    abstract void check(Object least);

    @Override
    public void onSuccess() {
      throw new AssertionError("no sample falsified the property");
    }

    @Override
    public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
      check(result.falsifiedParameters().orElseThrow().get(0));
      return result.mapToSuccessful();
    }
  }

  @Provide
  Arbitrary<MbmsUsage> bodies() {
    return UsageArbitraries.mbmsBodies(Service.MCPTT);
  }

  @Provide
  Arbitrary<SubchannelMessage> packets() {
    return UsageArbitraries.packets();
  }

  @Provide
  Arbitrary<Tmgi> tmgis() {
    return UsageArbitraries.tmgis();
  }

  @Property(seed = "1")
  @PerProperty(OneBearer.class)
  boolean aBodyShrinks(@ForAll("bodies") MbmsUsage body) {
    return body.announcements().stream().allMatch(bearer -> bearer.frequency().orElse(0) < 65536);
  }

  private static final class OneBearer extends ShrinksTo {
    @Override
    void check(Object least) {
      assertThat(least)
          .isEqualTo(
              MbmsUsage.builder()
                  .announcements(
                      List.of(Bearer.builder(Tmgi.of(0)).frequency(65536).buildCancellation()))
                  .build());
    }
  }

  @Property(seed = "2")
  @PerProperty(PlainPacket.class)
  boolean aPacketShrinks(@ForAll("packets") SubchannelMessage packet) {
    return packet.subchannel().map(Subchannel::mediaPort).orElse(0) < 32768;
  }

  private static final class PlainPacket extends ShrinksTo {
    @Override
    void check(Object least) {
      assertThat(least)
          .isEqualTo(
              SubchannelMessage.builder(BodyType.MBMS, SubchannelMessage.Kind.MAP)
                  .ssrc(0)
                  .group("sip:g@example.org")
                  .id(Tmgi.of(0))
                  .subchannel(Subchannel.of(0, "0.0.0.0", 32768))
                  .build());
    }
  }

  @Property(seed = "3", tries = 200)
  void tmgisHaveEveryForm(@ForAll("tmgis") Tmgi tmgi) {
    Statistics.collect(tmgi.plmn().map(plmn -> plmn.mnc().length()).orElse(0));
    Statistics.coverage(
        seen -> Stream.of(0, 2, 3).forEach(digits -> seen.check(digits).percentage(p -> p > 10)));
  }
}
