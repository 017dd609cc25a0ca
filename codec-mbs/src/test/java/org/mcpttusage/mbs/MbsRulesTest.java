package org.mcpttusage.mbs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.vectors.TestVector;

/**
 * The rules that only the MBS body has, as docs/rules.md states them. Each case edits a clean
 * vector.
 */
class MbsRulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      join        | ue-session-join<         | UE-session-join<        | status-value     | true
      join        | ue-session-join<         | joined<                 | status-value     | false
      join        | 00000100F110             | ''                      | id-length        | false
      join        | <session-id>sip:         | <session-id>            | uri-format       | true
      multicast   | 00000100F110             | ''                      | id-length        | false
      multicast   | >0001<                   | ><                      | id-length        | false
      multicast   | <mbs-service-area-id>.*  | $0$0                    | duplicate-id     | true
      multicast   | <PlmnId.*                | $0$0                    | duplicate-id     | true
      multicast   | 192.0.2.10               | 2001:db8::10            | ip-address       | false
      multicast   | 2001:db8::10             | 192.0.2.10              | ip-address       | false
      multicast   | >2<                      | >65536<                 | value-range      | false
      broadcast   | 0000A1                   | 00A1                    | id-length        | false
      broadcast   | <mbs-fsa-id>.*           | $0$0                    | duplicate-id     | true
      broadcast   | <multicast-.*            | <report-ue-session-join-notification>0</report-ue-session-join-notification>$0 | mode-mismatch | true
      broadcast   | <(multicast-.*)/>        | <$1><DNN>a</DNN></$1>   | mode-mismatch    | true
      broadcast   | <(multicast-.*)/>        | <$1><anyExt><a/></anyExt></$1> | mode-mismatch | true
      broadcast   | <(multicast-.*)/>        | <$1><anyExt/></$1>      | ''               | true
      broadcast   | mbs-session-info>        | mbs-session-inf>        | unknown-element  | false
      broadcast   | (?s)<announcement>.*</announcement> | $0$0         | schema-conflict duplicate-announcement | true
      coexistence | 00000200F110             | 00000100F110            | ''               | true
      coexistence | A1B2C3130014             | A1B2                    | id-length        | false
      coexistence | <QCI>65</QCI>            | ''                      | qci-missing      | true
      """)
  void anEditGivesItsFindings(
      String vector, String pattern, String replacement, String codes, boolean readable) {
    String xml = new String(TestVector.named("bodies/mbs-" + vector + ".xml").bytes(), UTF_8);
    assertThat(xml).containsPattern(pattern);
    Decoded<MbsUsage> decoded = MbsCodec.standard().decode(xml.replaceAll(pattern, replacement));
    assertThat(decoded.findings().stream().map(f -> f.code().id()).collect(Collectors.joining(" ")))
        .isEqualTo(codes);
    assertThat(decoded.value().isPresent()).isEqualTo(readable);
  }

  /** The schema requires the element in either mode, so only its content can be at fault. */
  @Test
  void theRelatedInfoOfABroadcastIsBlamedForItsContent() {
    MbsSession session =
        MbsSession.builder(MbsSessionId.parse("000001"), SessionMode.BROADCAST)
            .multicastInfo(MulticastInfo.builder().snssai("1").build())
            .buildCancellation();
    assertThat(MbsCodec.standard().validate(MbsUsage.announcing(session)))
        .singleElement()
        .extracting(Finding::message)
        .asString()
        .contains("with content is for multicast sessions");
  }
}
