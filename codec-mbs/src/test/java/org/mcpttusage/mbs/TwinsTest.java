package org.mcpttusage.mbs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.mbs.Bodies.CODEC;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.MbmsCodec;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.vectors.TestVector;

class TwinsTest {
  private static String twin(String name) {
    return new String(TestVector.named("twins/" + name + ".xml").bytes(), UTF_8);
  }

  @Test
  void theStandardCodecsStayMcptt() {
    for (Decoded<?> refused :
        List.of(
            MbmsCodec.standard().decode(twin("mcvideo-mbms-announce")),
            MbsCodec.standard().decode(twin("mcdata-mbs-as-printed")),
            AnyUsageCodec.standard().decode(twin("mcdata-mbms-announce-rohc")),
            CODEC.withServices(Set.of(Service.MCVIDEO)).decode(Bodies.text("mbms-announce")))) {
      assertThat(Bodies.codes(refused)).containsExactly("unknown-root");
      assertThat(List.of(refused.value(), refused.type(), refused.service()))
          .containsOnly(Optional.empty());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "MCVIDEO,mcvid-mbms-rohc,mcvideo-mbs-rohc,mcvideoMbsUsage",
    "MCDATA,mcdata-mbms-rohc,mvdata-mbs-rohc,mvdataMbsUsage"
  })
  void eachHasItsNamesAndKeepsItsServiceThroughTheMapping(
      Service service, String mbmsRohc, String mbsRohc, String namespace) {
    MbmsUsage body = Bodies.<MbmsUsage>model("mbms-announce-rohc").withService(service);
    MbsUsage mbs = MbsMapping.standard().withCoexistence(true).toMbs(body).value();

    assertThat(new String(CODEC.encode(body), UTF_8))
        .contains("<" + mbmsRohc + "/>")
        .doesNotContain("mcptt");
    assertThat(new String(CODEC.encode(mbs), UTF_8))
        .contains("<" + mbsRohc + "/>", namespace)
        .doesNotContain("mcptt");
    assertThat(MbsMapping.standard().toMbms(mbs).value()).isEqualTo(body);
    assertThat(UsageDiff.standard().between(body.withService(Service.MCPTT), body))
        .map(Object::toString)
        .containsExactly("changed /service: mcptt -> " + service.id());
    assertThatThrownBy(() -> CODEC.withDialect(Dialect.EARLY).encode(body))
        .hasMessageContaining("only MCPTT");
  }

  @Test
  void mcdatasMisprintsAndTheirCorrectionsAreAllRead() {
    MbsUsage body =
        MbsMapping.standard()
            .withCoexistence(true)
            .withGroupId("1")
            .withFsaIds(List.of(FsaId.of(1)))
            .toMbs(Bodies.model("mbms-announce-rohc"))
            .value()
            .withService(Service.MCDATA);
    String printed = new String(CODEC.encode(body), UTF_8);
    UsageBody notice =
        MbsUsage.reporting(
                SuspensionReport.of(SuspensionStatus.SUSPENDING, List.of(MbsSessionId.parse("01"))))
            .withService(Service.MCDATA);

    for (String xml :
        List.of(
            printed.replace("mvdata", "mcdata"),
            printed.replace("mvdata-mbs-rohc", "mcdata-mbs-rohc"))) {
      assertThat(CODEC.decode(xml).value()).contains(body);
      assertThat(CODEC.decode(xml).findings()).isEmpty();
    }
    assertThat(Bodies.codes(CODEC.decode(printed.replace("mvdataMbs", "mcdataMbs"))))
        .containsExactly("schema-conflict");
    assertThat(
            CODEC
                .decode(new String(CODEC.encode(notice), UTF_8).replace("deleting", "deleteing"))
                .value())
        .contains(notice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mcvideo-mbms-announce     | <QCI>65</QCI> | ''       | TS 24.281 16.3.2.2 step 6 b
      mcdata-mbms-announce-rohc | <QCI>65</QCI> | ''       | TS 24.282 19.2.2.2 step 6 b
      mcdata-mbms-announce-rohc | >65<          | >x<      | TS 24.282 D.5.2
      mcdata-mbs-as-printed     | >listening<   | >heard<  | TS 24.379 F.2A.3, as applied to MCData
      """)
  void aFindingCitesTheServicesOwnClause(String body, String from, String to, String clause) {
    assertThat(CODEC.decode(twin(body).replace(from, to)).findings())
        .extracting(Finding::clause)
        .containsExactly(clause);
  }
}
