package org.mcpttusage.mbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.Ignored;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.UsageBody;

/** What the decoder says that it ignored, and what the mapping and the comparison make of that. */
class IgnoredContentTest {
  private static final String AREAS =
      "<mbms-service-areas><mbms-service-area-id>0001</mbms-service-area-id></mbms-service-areas>";

  private static Decoded<UsageBody> body(String... bearers) {
    return AnyUsageCodec.standard()
        .decode(
            "<mcptt-mbms-usage-info xmlns='urn:3gpp:ns:mcpttMbmsUsage:1.0'><announcement>"
                + String.join("</announcement><announcement>", bearers)
                + "</announcement><version>1</version></mcptt-mbms-usage-info>");
  }

  @ParameterizedTest
  @CsvSource({
    "<TMGI>000001</TMGI><vendor>1</vendor>AREAS, /announcement/vendor, false",
    "<TMGI unit='hex'>000001</TMGI>AREAS, /announcement/TMGI/@unit, false",
    "<TMGI>000001</TMGI>stray AREAS, /announcement/text(), false",
    "<TMGI>000001</TMGI><QCl>65</QCl>AREAS, /announcement/QCl, true",
    "<TMGI>000001</TMGI><radio><frequency>1</frequency></radio>AREAS, /announcement/radio, true",
    "<TMGI>000001</TMGI><coverage>1</coverage>, /announcement/coverage, true",
    "<TMGI>000001</TMGI>0001, /announcement/text(), true",
    "<TMGI>000001</TMGI><mbms-service-areas xmlns='urn:v'/>, /announcement/mbms-service-areas, true",
    "<TMGI>000001</TMGI><QCI xmlns='urn:v'>65</QCI>AREAS, /announcement/QCI, true",
    "<TMGI>000001</TMGI><anyExt>AREAS</anyExt>, /announcement/anyExt/mbms-service-areas, true",
    "<TMGI>000001</TMGI>AREAS<anyExt><max-CID>3</max-CID></anyExt>, /announcement/anyExt/max-CID, true"
  })
  void ignoredContentIsALossOrARefusal(String bearer, String subject, boolean changesMeaning) {
    Decoded<UsageBody> body = body(bearer.replace("AREAS", AREAS));

    assertThat(body.ignored())
        .singleElement()
        .returns(changesMeaning, Ignored::changesMeaning)
        .returns("/mcptt-mbms-usage-info" + subject, each -> each.finding().subject());
    if (changesMeaning) {
      assertThatThrownBy(() -> MbsMapping.standard().toOtherType(body))
          .isInstanceOf(RefusedException.class);
    } else {
      assertThat(MbsMapping.standard().toOtherType(body).losses())
          .map(Mapped.Loss::value)
          .containsExactly(body.ignored().get(0).content());
    }
  }

  @Test
  void aFaultDiffersUnlessBothHaveItOrItIsAllowed() {
    Decoded<UsageBody> clean = body("<TMGI>000001</TMGI><QCI>65</QCI>");
    Decoded<UsageBody> unordered = body("<QCI>65</QCI><TMGI>000001</TMGI>");
    Decoded<UsageBody> one = body("<TMGI>000001</TMGI><vendor>1</vendor>");
    UsageDiff diff = UsageDiff.standard();

    assertThat(diff.between(clean, unordered))
        .map(Difference::path)
        .containsExactly("/error[element-order]");
    assertThat(diff.ignoring("TMGI").between(clean, unordered)).hasSize(1);
    assertThat(diff.between(unordered, unordered)).isEmpty();
    assertThat(diff.withAllowed(Set.of(Code.ELEMENT_ORDER)).between(clean, unordered)).isEmpty();
    assertThat(diff.between(one, one)).isEmpty();
    assertThat(diff.between(one, body("<TMGI>000001</TMGI><vendor>2</vendor>"))).isNotEmpty();
    assertThat(
            diff.withAllowed(Set.of(Code.INVALID_VALUE))
                .ignoring("*")
                .between(clean, body("<TMGI>x</TMGI>")))
        .map(Difference::path)
        .containsExactly("/unreadable");
  }

  @Test
  void withTheIdIgnoredAnnouncementsPairByTheirOrder() {
    Decoded<UsageBody> first =
        body("<TMGI>000001</TMGI><QCI>65</QCI>", "<TMGI>000002</TMGI><QCI>66</QCI>");
    Decoded<UsageBody> second =
        body("<TMGI>000002</TMGI><QCI>65</QCI>", "<TMGI>000009</TMGI><QCI>67</QCI>");
    UsageBody asMbs = MbsMapping.standard().toOtherType(body("<TMGI>000007</TMGI>")).value();

    assertThat(UsageDiff.standard().ignoring("TMGI").between(first, second))
        .singleElement()
        .asString()
        .endsWith("QCI: 66 -> 67");
    assertThat(
            UsageDiff.standard()
                .ignoring("mbs-session-id")
                .between(body("<TMGI>000001</TMGI>").value().orElseThrow(), asMbs))
        .map(Difference::path)
        .containsExactly("/type");
  }
}
