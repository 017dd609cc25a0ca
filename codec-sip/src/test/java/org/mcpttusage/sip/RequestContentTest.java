package org.mcpttusage.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;

/**
 * A body that is sent again gives the request that a new copy of it would, whatever else changes.
 */
class RequestContentTest {
  private static final Tmgi TMGI = Tmgi.of(1);
  private static final MediaPlan MEDIA = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);
  private static final List<MediaPlan> PLANS =
      List.of(MEDIA, MEDIA.carriedBy(TMGI), MEDIA.withVersion(2), MEDIA.withKey(new byte[] {1}));

  /** The request, or the words of its refusal. */
  private static Object built(MbmsUsage body, long seed) {
    Random random = new Random(seed);
    String user = "sip:unit" + random.nextInt(9);
    UsageRequest.Builder request =
        UsageRequest.builder(
                body, Parties.of("sip:mbms@pf.example.org", user + "@ims", user + "@mc"))
            .dialect(Dialect.values()[random.nextInt(Dialect.values().length)])
            .allowed(random.nextBoolean() ? Set.of() : Set.of(Code.values()))
            .limits(Limits.standard().with(Limit.BODY_BYTES, random.nextInt(5) == 0 ? 250 : 9000));
    switch (random.nextInt(4)) {
      case 0 -> request.sdp("v=0\ns=" + random.nextInt(2));
      case 1 -> request.withoutHeader("Accept-Contact").media(MEDIA);
      default -> request.media(PLANS.get(random.nextInt(PLANS.size())));
    }
    try {
      UsageRequest built = request.build();
      return List.of(built, built.usage(), built.sdp(), built.parts());
    } catch (RefusedException e) {
      return e.getMessage();
    }
  }

  @Property(seed = "1", tries = 30, shrinking = ShrinkingMode.OFF)
  void theSameBodyGivesWhatItsCopyDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Bearer.Builder bearer = Bearer.builder(TMGI).qci(65);
    MbmsUsage body =
        MbmsUsage.announcing(
            random.nextInt(4) == 0 ? bearer.buildCancellation() : bearer.serviceAreas(1).build());
    for (int i = 0; i < 60; i++) {
      long options = random.nextLong();
      assertThat(built(body, options)).isEqualTo(built(body.toBuilder().build(), options));
    }
  }
}
