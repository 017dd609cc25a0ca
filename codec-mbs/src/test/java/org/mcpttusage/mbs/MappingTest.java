package org.mcpttusage.mbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.mbs.Bodies.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;

class MappingTest {
  private static final MbsMapping MAPPING = MbsMapping.standard();

  private static List<String> lost(Mapped<?> mapped) {
    return mapped.losses().stream().map(loss -> loss.path().replaceFirst(".*/", "")).toList();
  }

  @Test
  void idsGivenForATmgiOutrankThoseGivenForAll() {
    MbmsUsage body =
        MbmsUsage.builder()
            .announcements(
                Stream.of(1, 2)
                    .map(id -> Bearer.builder(Tmgi.of(id)).serviceAreas(1).build())
                    .toList())
            .build();

    Mapped<MbsUsage> mapped =
        MbsMapping.standard()
            .withGroupId("1")
            .withGroupIdsByTmgi(Map.of(Tmgi.of(2), "22"))
            .withFsaIdsByTmgi(Map.of(Tmgi.of(2), List.of(FsaId.of(7))))
            .toMbs(body);

    assertThat(mapped.value().announcements())
        .map(announcement -> announcement.session().orElseThrow())
        .map(session -> session.groupId().orElseThrow() + session.fsaIds())
        .containsExactly("1[]", "22[000007]");
    assertThat(mapped.assumptions().toString())
        .contains("session 000001 has no FSA id")
        .doesNotContain("000002");
  }

  @Test
  void eachLossIsListed() {
    assertThat(lost(MAPPING.toMbs(model("mbms-announce-rohc"))))
        .containsExactly("QCI", "mcptt-mbms-rohc", "max-cid");
    assertThat(lost(MAPPING.toMbs(model("mbms-listening-quality"))))
        .containsExactly("mbms-reception-quality");
    assertThat(lost(MAPPING.toMbs(model("rule-rohc-at-root", "<QCI>65</QCI>", ""))))
        .containsExactly("mcptt-mbms-rohc");
    assertThat(lost(MAPPING.toMbms(model("mbs-multicast"))))
        .containsExactly(
            "mbs-session-mode",
            "mc-service-group-id",
            "report-ue-session-join-notification",
            "multicast-mbs-session-related-info");
    assertThat(lost(MAPPING.toMbms(model("mbs-coexistence"))))
        .containsExactly(
            "mbs-session-id", "mc-service-group-id", "mbs-fsa-id", "Alternative-TMGI-id");
    assertThat(lost(MAPPING.toMbms(model("mbs-listening", ">not-listening<", ">listening<"))))
        .containsExactly("unicast-listening-status");
  }

  @Test
  void eachAssumptionNamesTheOptionThatSettlesIt() {
    MbmsUsage announcement = model("mbms-announce");
    assertThat(MAPPING.toMbs(announcement).assumptions())
        .extracting(Mapped.Assumption::setting)
        .containsOnly(
            Mapped.Setting.MODE,
            Mapped.Setting.SAME_RADIO_PLAN,
            Mapped.Setting.GROUP_ID,
            Mapped.Setting.FSA_ID);
    Mapped<MbsUsage> settled =
        MAPPING
            .withMode(SessionMode.BROADCAST)
            .withSameRadioPlan(true)
            .withGroupId("4711")
            .withFsaIds(List.of(FsaId.of(0xA1)))
            .toMbs(announcement);
    assertThat(settled.assumptions()).isEmpty();
    assertThat(settled.value()).isEqualTo(model("mbs-broadcast"));
    assertThat(MAPPING.withQci(65).toMbms(settled.value()).value()).isEqualTo(announcement);
    assertThat(MAPPING.toMbs(model("mbms-listening")).value()).isEqualTo(model("mbs-listening"));
    assertThat(MAPPING.toMbs(model("mbms-listening-general")).assumptions())
        .extracting(Mapped.Assumption::message)
        .containsExactly("the unicast status is listening");
  }

  @Test
  void whatCannotBeSaidIsRefused() {
    assertThatThrownBy(() -> MAPPING.toMbms(model("mbs-multicast-address")))
        .hasMessageContaining("C0000201E8010101 to MBMS: it is no TMGI");
    assertThatThrownBy(() -> MAPPING.toMbms(model("mbs-join")))
        .hasMessageContaining("nothing to say: the join notification");
    assertThatThrownBy(() -> MAPPING.toMbms(model("mbs-multicast", ">0001<", ">000001<")))
        .hasMessageContaining("area ids of 2 octets");
  }
}
