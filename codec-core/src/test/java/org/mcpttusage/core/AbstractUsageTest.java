package org.mcpttusage.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AbstractUsageTest {
  private static final Extensions EXTENDED =
      Extensions.builder().anyExt(Extension.parse("<a/>")).build();
  private static final List<ListeningReport<Tmgi>> LISTENING =
      List.of(ListeningReport.mbms(ListeningStatus.LISTENING, List.of(Tmgi.of(1))).build());
  private static final SuspensionReport<Tmgi> SUSPENDING =
      SuspensionReport.of(SuspensionStatus.SUSPENDING, List.of(Tmgi.of(1)));
  private static final MusikDownload NO_GROUPS = MusikDownload.of(List.of());
  private static final MusikDownload ONE_GROUP = MusikDownload.of(List.of("sip:g"));

  /** A body with only the shared parts. */
  private static final class Body extends AbstractUsage<Tmgi> {
    private final BodyType type;

    Body(BodyBuilder builder, BodyType type) {
      super(builder);
      this.type = type;
    }

    @Override
    public BodyType type() {
      return type;
    }

    @Override
    public List<Delivery> deliveries() {
      return List.of();
    }

    @Override
    protected Map<String, ?> ownFields() {
      return Map.of("deliveries", deliveries());
    }
  }

  private static final class BodyBuilder extends AbstractUsage.Builder<Tmgi, BodyBuilder> {
    BodyBuilder(Body from) {
      super(from);
    }

    @Override
    protected BodyBuilder self() {
      return this;
    }

    Body build() {
      return new Body(this, BodyType.MBMS);
    }
  }

  private static BodyBuilder body() {
    return new BodyBuilder(null);
  }

  /** Each differs from the first in one part. */
  private static List<Body> variants() {
    return List.of(
        body().build(),
        new Body(body(), BodyType.MBS),
        body().listeningReports(LISTENING).build(),
        body().suspensionReport(SUSPENDING).build(),
        body().defaultMusik(ONE_GROUP).build(),
        body().explicitMusik(ONE_GROUP).build(),
        body().service(Service.MCDATA).build(),
        body().version(BigInteger.TWO).build(),
        body().extensions(EXTENDED).build());
  }

  @Test
  void everyPartCountsForEqualityAndIsShown() {
    assertThat(variants())
        .doesNotHaveDuplicates()
        .isEqualTo(variants())
        .hasSameHashCodeAs(variants());
    assertThat(variants()).map(Body::toString).doesNotHaveDuplicates();
  }

  @Test
  void aBodyStartsAsMcpttsOfVersionOne() {
    assertThat(body().build()).hasToString("MbmsUsage[version=1]");
  }

  @Test
  void aBuilderStartsFromEveryPart() {
    Body body =
        new BodyBuilder(
                body()
                    .listeningReports(LISTENING)
                    .suspensionReport(SUSPENDING)
                    .defaultMusik(NO_GROUPS)
                    .explicitMusik(ONE_GROUP)
                    .service(Service.MCVIDEO)
                    .version(BigInteger.TEN)
                    .extensions(EXTENDED)
                    .build())
            .build();
    assertThat(
            List.of(
                body.listeningReports(),
                body.suspensionReport(),
                body.defaultMusik(),
                body.explicitMusik(),
                body.service(),
                body.version(),
                body.extensions()))
        .isEqualTo(
            List.of(
                LISTENING,
                Optional.of(SUSPENDING),
                Optional.of(NO_GROUPS),
                Optional.of(ONE_GROUP),
                Service.MCVIDEO,
                BigInteger.TEN,
                EXTENDED));
  }
}
