package org.mcpttusage.mbs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.mcpttusage.mbs.Bodies.CODEC;
import static org.mcpttusage.mbs.Bodies.codes;
import static org.mcpttusage.mbs.Bodies.edited;
import static org.mcpttusage.mbs.Bodies.model;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.MbmsUsage;

/**
 * The readings that the vectors do not pin: follow-on errors, rare spellings, and each message's
 * words.
 */
class FindingsTest {
  @ParameterizedTest(name = "{0}: {1} -> {2}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      mbms-announce | QCI> | qci> | unknown-element | true | is ignored; did you mean <QCI>?
      mbms-announce | mbms-service-areas> | mbms-service-area> | unknown-element | true | which makes this a cancellation
      mbms-announce | <TMGI> | <TMGI xmlns=''> | unknown-element | false | it must be in the namespace
      mbms-announce | <GPMS> | <max-cid>1</max-cid><GPMS> | unknown-element | true | it belongs in an anyExt
      mbs-listening | mbs-session-id> | TMGI> | unknown-element | false | did you mean <mbs-session-id>?
      mbms-suspending | other-TMGI | other-tmgi | unknown-element | true | did you mean <other-TMGI>?
      mbms-suspending | suspended-TMGI | suspended-TGMI | unknown-element | false | did you mean <suspended-TMGI>?
      mbms-suspending | status>suspending</mbms-suspension-status | statu>suspending</mbms-suspension-statu | unknown-element | false | did you mean
      mbs-broadcast | mbs-session-info> | mbs-sesion-info> | unknown-element | false | did you mean <mbs-session-info>?
      mbs-multicast | </IPv4Address> | </IPv4Address><FQDN>a</FQDN> | unknown-element | true | an entry holds only one of
      mbs-multicast | TriggerId | triggerId | unknown-attribute | true | did you mean TriggerId?
      mbms-announce | <mbms-service-areas> | <mbms-service-areas a='1'> | unknown-attribute | true | admits no attribute "a"
      mbms-announce | <QCI> | <v:x xmlns:v='urn:v'/><QCI> | element-order | true | <x> is out of order; expected it after <report-suspension>
      mbms-announce | (<QCI>.*?)(<frequency>.*?</frequency>) | $2$1 | element-order | true | <QCI> is out of order; expected it before <frequency>
      mbms-announce | >65< | ><a/>65< | unexpected-content | false | found the element <a>
      mbms-announce-rohc | rohc/> | rohc> </mcptt-mbms-rohc> | unexpected-content | true | expected nothing in
      mbms-announce-rohc | <max-cid> | <max-cid>3</max-cid><max-cid> | repeated-element | false | at most one <max-cid>
      mbms-announce | >65< | >4294967361< | value-range | false | at most 255 in <QCI>, found 4294967361
      mbms-announce | >9310< | >4294967296< | value-range | false | at most 4294967295
      mbms-announce | >65< | >٦٥< | invalid-value | false | expected an integer
      mbs-broadcast | >broadcast< | `> broadcast<` | invalid-value | false | expected "broadcast" or "multicast"
      mbs-multicast | 310410 | 31041 | invalid-value | false | expected exactly 6 digits
      mbms-listening | gr=a1 | %zz | invalid-value | false | expected a URI
      mbms-suspending | >2< | >0B< | invalid-value | false | not that in hex either
      mbms-announce | >00A2< | >0200010002< | id-length | false | announces 3 service areas, found 2
      mbs-broadcast | 0000A1 | A1 | id-length | false | expected 3 octets in <mbs-fsa-id>, found 1 (A1)
      mbs-coexistence | A1B2C3130014 | A1 | id-length | false | <Alternative-TMGI-id>
      mbs-coexistence | <QCI>65</QCI> | `` | qci-missing | true | live bearer
      mbs-join | ue-session-join< | UE-Session-Join < | status-value | true | read as "ue-session-join"
      mbs-deleting | >deleting< | >suspending< | status-value | false | expected "deleting" or "not-deleting"
      mbs-deleting | <deleted.*</deleted-mbs-session-id> | `` | report-incomplete | false | found no <deleted-mbs-session-id>
      mbs-broadcast | </mbs-session-info> | <anyExt><mcptt-mbs-rohc/></anyExt></mbs-session-info> | misplaced-extension | true | anyExt of <eMBMS-bearer-info>
      mbms-announce | mcptt-mbms | mcdata-mbm | unknown-root | false | expected the root <mcdata-mbms-usage-info>
      mbms-announce | </GPMS>.* | `` | not-well-formed | false | the body ends before <GPMS> is closed
      mbms-announce | QCI> | p:QCI> | not-well-formed | false | Undeclared namespace prefix "p"
      mbms-announce | \\?> | ?><!DOCTYPE a SYSTEM 'absent.dtd' [ | doctype | false | nothing in it was expanded or fetched
      mbms-announce | >65< | >&#x202E;&#x9B;< | invalid-value | false | found "\\u202E\\u009B"
      """)
  void oneFaultGivesOneFinding(
      String vector,
      String pattern,
      String replacement,
      String code,
      boolean readable,
      String words) {
    Decoded<UsageBody> decoded = CODEC.decode(edited(vector, pattern, replacement));
    assertThat(codes(decoded)).containsExactly(code);
    assertThat(decoded.findings().get(0).message()).contains(words);
    assertThat(decoded.value().isPresent()).isEqualTo(readable);
  }

  @Test
  void procedureRulesRunWhereThereCanBeNoModel() {
    assertThat(
            codes(
                CODEC.decode(
                    edited(
                        "mbms-announce",
                        "<TMGI>.*</TMGI>",
                        "",
                        ">65<",
                        ">64<",
                        ">00A2<",
                        ">0001<",
                        "version>1",
                        "version>2"))))
        .containsExactly("missing-element", "qci-unassigned", "duplicate-id", "version-value");
  }

  @Test
  void aCountOfSixteenInHexIsAConflictThatTheSchemaCannotSee() {
    String others =
        IntStream.range(2, 17)
            .mapToObj(i -> "<other-TMGI>" + Tmgi.of(i) + "</other-TMGI>")
            .collect(Collectors.joining());
    Decoded<UsageBody> decoded =
        CODEC.decode(
            edited("mbms-suspending", ">2<", ">10<", "<other-TMGI>.*</other-TMGI>", others));
    assertThat(codes(decoded)).containsExactly("schema-conflict");
    assertThat(decoded.isSchemaValid()).isTrue();
  }

  @Test
  void aMixedBodyIsReadWholeAndNotAsACancellation() {
    assertThat(
            Bodies.<MbmsUsage>model(
                "mbms-announce", "<GPMS>2</GPMS>", "", "<version>", "<GPMS>2</GPMS><version>"))
        .isEqualTo(model("mbms-announce"));
  }

  @Test
  void positionsSurviveCrlfWideCharactersAndLongInput() {
    String xml =
        edited(
            "mbms-announce",
            "<announcement>",
            "<!--" + "x\n".repeat(5000) + "--><announcement>",
            "<QCI>65",
            "<!--\uD83D\uDE00--><QCI>x",
            "\n",
            "\r\n");
    assertThat(CODEC.decode(xml.getBytes(UTF_8)).findings())
        .extracting(Finding::line, Finding::column, Finding::clause)
        .containsExactly(tuple(5005, 13, "TS 24.379 F.2.2"));
  }

  @Test
  void theMarkOutranksTheMimeCharsetWhichOutranksTheDeclaration() throws IOException {
    String xml = Bodies.text("mbms-extensions");
    for (Decoded<UsageBody> decoded :
        List.of(
            CODEC.decode(new ByteArrayInputStream(xml.getBytes(ISO_8859_1)), "latin1"),
            CODEC.decode(xml.getBytes(UTF_16), "UTF-8"))) {
      assertThat(codes(decoded)).containsExactly("encoding-label");
      assertThat(decoded.value()).contains(model("mbms-extensions"));
    }
    assertThat(codes(CODEC.decode(xml.getBytes(UTF_8), "klingon"))).containsExactly("encoding");
    assertThat(
            CODEC
                .decode(xml.replace("UTF-8", "UTF-16").getBytes(UTF_8))
                .findings()
                .get(0)
                .message())
        .contains("says UTF-16 but the bytes are UTF-8");
  }

  @Test
  void aBindingThatOnlyTextUsesSurvives() {
    UsageBody body =
        model(
            "mbms-extensions",
            "Usage:1.0\"",
            "Usage:1.0\" xmlns:q='urn:q' xmlns:r='urn:r'",
            "43 &amp; rising",
            "q:fast",
            "Köln-7",
            "r:x");
    assertThat(new String(CODEC.encode(body), UTF_8))
        .contains(
            "<v:power xmlns:q=\"urn:q\" xmlns:v=",
            "<announcement xmlns:r=\"urn:r\" trace=\"r:x\">");
  }
}
