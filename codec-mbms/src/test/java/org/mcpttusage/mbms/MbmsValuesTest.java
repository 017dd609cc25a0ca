package org.mcpttusage.mbms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.vectors.TestVector;

class MbmsValuesTest {
  private static final Extensions EXTENDED =
      Extensions.builder().attribute(new QName("a"), "1").build();

  private static Bearer.Builder bearer() {
    return Bearer.builder(Tmgi.of(1)).serviceAreas(1);
  }

  /** Each differs from the first in one field. */
  private static List<Bearer> bearers() {
    return Stream.of(
            bearer(),
            Bearer.builder(Tmgi.of(2)).serviceAreas(1),
            bearer().qci(0),
            bearer().frequency(0),
            bearer().serviceAreas(2),
            bearer().gpms(0),
            bearer().reportSuspension(false),
            bearer().rohc(true),
            bearer().maxCid(0),
            bearer().extensions(EXTENDED),
            bearer().serviceAreaExtensions(EXTENDED))
        .map(Bearer.Builder::build)
        .toList();
  }

  @Test
  void everyFieldOfABearerCountsForEqualityAndIsShown() {
    assertThat(bearers()).doesNotHaveDuplicates().isEqualTo(bearers()).hasSameHashCodeAs(bearers());
    assertThat(bearers()).map(Bearer::toString).doesNotHaveDuplicates();
  }

  @Test
  void everyFieldSurvivesTheBuilders() {
    MbmsUsage body = MbmsUsage.builder().announcements(bearers()).build();
    assertThat(body.toBuilder().build().announcements())
        .map(bearer -> bearer.toBuilder().build())
        .isEqualTo(bearers());
  }

  @Test
  void aBearerGivesBackWhatItWasGiven() {
    Bearer bearer =
        bearer()
            .qci(65)
            .frequency(4294967295L)
            .gpms(2)
            .reportSuspension(false)
            .rohc(true)
            .maxCid(15)
            .build();
    assertThat(
            List.of(
                bearer.qci(),
                bearer.frequency(),
                bearer.gpms(),
                bearer.reportSuspension(),
                bearer.rohc(),
                bearer.maxCid()))
        .isEqualTo(
            List.of(
                OptionalInt.of(65),
                OptionalLong.of(4294967295L),
                OptionalInt.of(2),
                Optional.of(false),
                true,
                OptionalInt.of(15)));
  }

  @Test
  void theShortcutsBuildWhatTheVectorsHold() {
    Tmgi tmgi = Tmgi.parse("00000100F110");
    assertThat(MbmsCodec.standard().encode(MbmsUsage.cancelling(tmgi)))
        .isEqualTo(TestVector.named("bodies/mbms-cancel.xml").bytes());
    assertThat(
            MbmsCodec.standard()
                .encode(
                    MbmsUsage.reporting(
                        ListeningReport.mbms(
                                ListeningStatus.LISTENING,
                                List.of(tmgi, Tmgi.parse("00000200F110")))
                            .generalPurpose(true)
                            .build())))
        .isEqualTo(TestVector.named("bodies/mbms-listening-general.xml").bytes());
  }

  @Test
  void aCancellationIsABearerWithoutAreas() {
    MbmsUsage live = MbmsUsage.announcing(bearer().build());
    MbmsUsage cancelled = MbmsUsage.cancelling(Tmgi.of(1));
    assertThat(List.of(live, cancelled))
        .map(body -> body.deliveries().get(0).isCancellation())
        .containsExactly(false, true);
    assertThat(live).isNotEqualTo(cancelled);
  }
}
