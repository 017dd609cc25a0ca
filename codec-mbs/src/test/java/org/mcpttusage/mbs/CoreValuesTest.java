package org.mcpttusage.mbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageCodec;

/** The 5G values in the codings of a core network, and the strict switch of the codec. */
class CoreValuesTest {
  private static final Plmn PLMN = Plmn.of("310", "410");

  @Test
  void anAreaIsATrackingAreaOrACell() {
    MbsServiceArea area = MbsServiceArea.ofTrackingArea(Plmn.of("001", "01"), 0xA01);
    MbsServiceArea cell = MbsServiceArea.ofNrCell(PLMN, 0xF23456789L);

    assertThat(List.of(area, cell)).hasToString("[00F110000A01, 1300140F23456789]");
    assertThat(area.asTrackingArea())
        .contains(new MbsServiceArea.TrackingArea(Plmn.of("001", "01"), 0xA01));
    assertThat(cell.asNrCell()).contains(new MbsServiceArea.NrCell(PLMN, 0xF23456789L));
    assertThat(
            List.of(
                area.asNrCell(),
                cell.asTrackingArea(),
                MbsServiceArea.parse("1300141F23456789").asNrCell()))
        .allMatch(Optional::isEmpty);
    assertThatIllegalArgumentException().isThrownBy(() -> MbsServiceArea.ofNrCell(PLMN, 1L << 36));
  }

  @Test
  void aSessionIdIsASourceAndThenItsGroup() {
    assertThat(MbsSessionId.ofSourceSpecific("192.0.2.1", "232.1.1.1"))
        .hasToString("C0000201E8010101");
    assertThat(MbsSessionId.ofSourceSpecific("2001:DB8:0::77", "ff3e::8000:1").asSourceSpecific())
        .contains(new MbsSessionId.SourceSpecific("2001:db8::77", "ff3e::8000:1"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MbsSessionId.ofSourceSpecific("232.1.1.1", "192.0.2.1"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MbsSessionId.ofSourceSpecific("192.0.2.1", "ff3e::1"));
  }

  @Test
  void aSliceAndANetworkAreWrittenAsText() {
    MulticastInfo info = MulticastInfo.builder().slice(Snssai.of(1, 0xA1B2)).build();

    assertThat(info.snssai()).contains("1-00A1B2");
    assertThat(info.slice()).contains(Snssai.of(1, 0xA1B2));
    assertThat(Stream.of("256", "1-A1B2", "").map(Snssai::parse)).allMatch(Optional::isEmpty);
    assertThat(PlmnTrigger.of(Plmn.of("262", "01"), "p").digits()).isEqualTo("262001");
    assertThat(PlmnTrigger.of("310410", "p").isOf(PLMN)).isTrue();
  }

  @Test
  void idsSortAsTheirHex() {
    assertThat(new TreeSet<>(List.of(Tmgi.of(0x800000), Tmgi.of(2), Tmgi.of(1, PLMN))))
        .hasToString("[000001130014, 000002, 800000]");
    assertThat(Tmgi.of(1).compareTo(MbsSessionId.of(Tmgi.of(1)))).isNotZero();
  }

  @Test
  void aDeniedWarningIsRefused() {
    MbsUsage body =
        MbsUsage.announcing(
            MbsSession.builder(MbsSessionId.of(Tmgi.of(1)), SessionMode.BROADCAST)
                .groupId("sip:g@example.org")
                .buildCancellation());
    UsageCodec<MbsUsage> strict = MbsCodec.standard().withDenied(Set.of(Code.SCHEMA_CONFLICT));

    assertThatThrownBy(() -> strict.encode(body)).hasMessageContaining("error[schema-conflict]");
    assertThat(strict.decode(MbsCodec.standard().encode(body)).isValid()).isFalse();
    assertThatThrownBy(() -> strict.decode("<a").valueOrThrow())
        .hasMessageContaining("not-well-formed");
  }
}
