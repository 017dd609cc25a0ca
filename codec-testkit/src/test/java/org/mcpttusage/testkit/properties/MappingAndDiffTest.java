package org.mcpttusage.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.testkit.internal.set.Reference.CODEC;

import java.util.function.Supplier;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.Mapped;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.UsageDiff;

class MappingAndDiffTest implements AnyService {
  private static final MbsMapping MAPPING = MbsMapping.standard();

  private static boolean isSchemaValid(UsageBody body) {
    return CODEC.decode(CODEC.encode(body)).isSchemaValid();
  }

  private static <T> T unlessRefused(Supplier<T> mapping) {
    try {
      return mapping.get();
    } catch (RefusedException refusal) {
      assertThat(refusal)
          .hasMessageMatching(".*(nothing to say|no TMGI|area ids of 2 octets|whole network).*");
      Assume.that(false);
      return null;
    }
  }

  @Property(seed = "5", tries = 1000)
  void goingUpKeepsValidityAndWithNoLossComesBack(
      @ForAll("mbms") MbmsUsage original, @ForAll boolean coexistence) {
    Mapped<MbsUsage> up = unlessRefused(() -> MAPPING.withCoexistence(coexistence).toMbs(original));
    assertThat(isSchemaValid(up.value())).isEqualTo(isSchemaValid(original));
    assertThat(MAPPING.toMbms(up.value()).value().equals(original))
        .isEqualTo(up.losses().isEmpty());
    Statistics.collect(up.losses().isEmpty());
    Statistics.coverage(seen -> seen.check(true).percentage(p -> p > 20));
  }

  @Property(seed = "6", tries = 1000)
  void goingDownKeepsValidityAndWithNoLossComesBack(@ForAll("mbs") MbsUsage original) {
    Mapped<MbmsUsage> down = unlessRefused(() -> MAPPING.toMbms(original));
    assertThat(isSchemaValid(down.value()) || !isSchemaValid(original)).isTrue();
    // Whether a bearer stood alone is not something that an MBMS body can remember.
    if (original.announcements().stream()
        .allMatch(announcement -> announcement.bearer().isEmpty())) {
      assertThat(MAPPING.toMbs(down.value()).value().equals(original))
          .isEqualTo(down.losses().isEmpty());
      Statistics.collect(down.losses().isEmpty());
      Statistics.coverage(seen -> seen.check(true).percentage(p -> p > 5));
    }
  }

  @Property(seed = "7", tries = 300)
  void onlyEqualModelsAreTheSame(@ForAll("mbs") MbsUsage one, @ForAll("mbs") MbsUsage other) {
    UsageBody copy = CODEC.decode(CODEC.encode(one)).value().orElseThrow();
    assertThat(UsageDiff.standard().between(one, copy)).isEmpty();
    assertThat(UsageDiff.standard().between(one, other).isEmpty()).isEqualTo(one.equals(other));
  }
}
