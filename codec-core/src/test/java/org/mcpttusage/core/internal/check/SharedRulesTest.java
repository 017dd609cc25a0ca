package org.mcpttusage.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.BodyTerms;

/** The procedure rules of clauses F.2.3 and 14.3.3.2, as docs/rules.md states them. */
class SharedRulesTest {
  private static final String ANNOUNCEMENT = "<announcement><TMGI>000001</></>";
  private static final String GENERAL = "<general-purpose>true</><TMGI>000001</>";

  private static String listening(String status, String rest) {
    return "<mbms-listening-status><mbms-listening-status>" + status + "</>" + rest + "</>";
  }

  /** A report on one subject and so many other ids, in the terms of either body. */
  private static CheckedBody suspension(BodyType type, boolean revoked, String count, int others) {
    BodyTerms terms = BodyTerms.of(type);
    StringBuilder report =
        new StringBuilder(
            "<%1$s><%1$s>%2$s</><%3$s>%4$s</><%5$s>FFFFFF</>"
                .formatted(
                    terms.suspension(),
                    terms.suspensionWords().get(revoked ? 1 : 0),
                    terms.count(),
                    count,
                    terms.suspendedId()));
    for (int i = 0; i < others; i++) {
      report.append("<%s>%06X</>".formatted(terms.otherId(), i));
    }
    return CheckedBody.of(type, report + "</>" + CheckedBody.VERSION);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 1, 0, ''",
    "false, +03, 2, ''",
    "false, 2, 0, count-mismatch",
    "false, 0, 0, count-mismatch",
    "false, 1, 2, count-mismatch",
    "true, 1, 0, ''",
    "true, 1, 2, other-id-in-revocation",
    "true, 3, 2, other-id-in-revocation",
    "true, 2, 2, count-mismatch other-id-in-revocation",
    "false, 0A, 9, schema-conflict",
    "false, 10, 15, schema-conflict",
    "false, 0B, 9, invalid-value",
    "false, many, 0, invalid-value"
  })
  void theCountIsTheNumberOfIdsInBothBodies(
      boolean revoked, String count, int others, String codes) {
    for (BodyType type : BodyType.values()) {
      FindingCollector findings = suspension(type, revoked, count, others).findings();
      assertThat(
              findings.toList().stream().map(f -> f.code().id()).collect(Collectors.joining(" ")))
          .as("%s", type)
          .isEqualTo(codes);
      assertThat(findings.readable()).isEqualTo(!codes.equals("invalid-value"));
    }
  }

  @Test
  void aWrongCountIsToldInTheBodysTermsAndReadAsTheRightOne() {
    CheckedBody body = suspension(BodyType.MBMS, false, "3", 0);
    assertThat(body.messages()).containsExactly("the report counts 3 bearers but lists 1");
    assertThat(body.root().child("mbms-suspension-status").valueOf("number-of-reported-bearers"))
        .isEqualTo("1");
    assertThat(suspension(BodyType.MBS, false, "1", 1).messages())
        .containsExactly("the report counts 1 session but lists 2");
    assertThat(suspension(BodyType.MBS, false, "0A", 9).messages())
        .singleElement()
        .asString()
        .contains("F.2A.3", "F.2A.2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      suspending |   | <suspended-TMGI>000001</> | report-incomplete mbms-suspension-status
                 | 1 | <suspended-TMGI>000001</> | report-incomplete mbms-suspension-status, unreadable
      suspending | 1 | ''                        | report-incomplete mbms-suspension-status, unreadable
      suspending | 1 | <suspended-TMG>000001</>  | unknown-element suspended-TMG, unreadable
      suspending | 1 | <suspended-TMGI>0001</>   | id-length suspended-TMGI, unreadable
      suspending | 2 | <suspended-TMGI>000001</><other-TMGI>02</> | id-length other-TMGI, unreadable
      suspending | 2 | <suspended-TMGI>000001</><other-TMG>000002</> | unknown-element other-TMG
      suspending | 2 | <suspended-TMGI>000001</><suspended-TMG>000002</> | unknown-element suspended-TMG
      paused     | 1 | <suspended-TMGI>000001</><other-TMGI>000002</> | status-value mbms-suspension-status, unreadable
      """)
  void aSuspensionReportNeedsAStatusACountAndASubject(
      String status, String count, String ids, String verdict) {
    String report =
        (status == null ? "" : "<mbms-suspension-status>" + status + "</>")
            + (count == null ? "" : "<number-of-reported-bearers>" + count + "</>")
            + ids;
    assertThat(CheckedBody.mbms("<mbms-suspension-status>" + report + "</>").verdict())
        .isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      listening     | <general-purpose>1</>     | clean
      not-listening | <general-purpose>false</> | clean
      listening     | <session-id>sip:a@b</>    | clean
      listening     | ''                        | listening-scope mbms-listening-status
      listening     | <general-purpose>0</>     | general-purpose-mismatch general-purpose
      not-listening | <general-purpose>true</>  | general-purpose-mismatch general-purpose
      listening     | <general-purpose>no</>    | invalid-value general-purpose, unreadable
      ' Listening'  | <general-purpose>true</>  | status-value mbms-listening-status
      hearing       | <general-purpose>true</>  | status-value mbms-listening-status, unreadable
      listening     | <session-id>call-1</>     | uri-format session-id
      listening     | <session-id>sip:a@b</><session-id>SIP:a@B</> | schema-conflict session-id[2], duplicate-id session-id[2]
      """)
  void aListeningStatusFitsItsScope(String status, String scope, String verdict) {
    assertThat(CheckedBody.mbms(listening(status, scope + "<TMGI>000001</>")).verdict())
        .isEqualTo(verdict);
  }

  /** TS 24.008 10.5.6.13 has the filler F only for the third digit of the MNC. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      FFFFFF FFFFFF99F999 000001130014 | clean
      000001 000002                    | clean
      00000a 00000A                    | duplicate-id TMGI[2]
      000001 000002 000001             | duplicate-id TMGI[3]
      00000100A110                     | tmgi-plmn TMGI
      000001F0F110                     | tmgi-plmn TMGI
      00000100F11F                     | tmgi-plmn TMGI
      00000100                         | id-length TMGI, unreadable
      xy xy                            | invalid-value TMGI[1], invalid-value TMGI[2], unreadable
      """)
  void tmgisAreWellCodedAndListedOnce(String tmgis, String verdict) {
    String ids = tmgis.replaceAll("(\\w+) ?", "<TMGI>$1</>");
    assertThat(CheckedBody.mbms(listening("listening", "<general-purpose>1</>" + ids)).verdict())
        .isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      listening | 01 | clean
      LISTENING | 01 | status-value unicast-listening-status
      listening | '' | id-length mbs-session-id, unreadable
      """)
  void anMbsReportHasAUnicastStatusAndOpaqueIds(String unicast, String id, String verdict) {
    String report =
        "<mbs-listening-status><mbs-listening-status>listening</><unicast-listening-status>%s</>"
            + "<general-purpose>1</><mbs-session-id>%s</></>";
    assertThat(CheckedBody.mbs(report.formatted(unicast, id)).verdict()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"0,", "5,", "6, of at most 5", "-1, from 0 to 5"})
  void receptionQualityIsFromZeroToFive(int quality, String expected) {
    CheckedBody body =
        CheckedBody.mbms(
            listening(
                "listening", GENERAL + "<anyExt><mbms-reception-quality>" + quality + "</></>"));
    assertThat(body.verdict())
        .isEqualTo(expected == null ? "clean" : "value-range mbms-reception-quality, unreadable");
    assertThat(body.messages()).allMatch(message -> message.contains(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <version>1</>          | empty-body mcptt-mbms-usage-info
      <version>1</><anyExt/> | empty-body mcptt-mbms-usage-info
      <version>01</><v:x/>   | clean
      <version>2</><v:x/>    | version-value version
      <version>1</><anyExt><mbms-defaultMuSiK-download/></> | clean
      <version>1</><anyExt><mbms-explicitMuSiK-download><group>g</></></> | uri-format group
      <version>1</><anyExt><mbms-defaultMuSiK-download/><mbms-explicitMuSiK-download><group>sip:g</></></> | musik-both mbms-explicitMuSiK-download
      """)
  void aBodyOfVersionOneSaysSomethingAndCarriesOneKey(String content, String verdict) {
    assertThat(CheckedBody.of(BodyType.MBMS, content).verdict()).isEqualTo(verdict);
  }

  @Test
  void anAnnouncementDoesNotStandBesideAReport() {
    assertThat(CheckedBody.mbms(listening("listening", GENERAL) + ANNOUNCEMENT).verdict())
        .isEqualTo("mixed-direction announcement");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      262143     | true  | 65535 | clean
      4294967295 | true  | 1     | frequency-range frequency
      4294967296 | true  | 1     | value-range frequency, unreadable
      0          | true  | 65536 | value-range GPMS, unreadable
      0          | false | 1     | cancellation-with-gpms GPMS
      """)
  void aDeliveryIsLiveIfItHasAreas(long frequency, boolean hasAreas, int gpms, String verdict) {
    String areas = hasAreas ? "<mbms-service-areas><mbms-service-area-id>0001</></>" : "";
    CheckedBody body =
        CheckedBody.mbms(
            "<announcement><TMGI>000001</><frequency>%d</>%s<GPMS>%d</></>"
                .formatted(frequency, areas, gpms));
    assertThat(
            SharedRules.delivery(body.root().child("announcement"), BodyType.MBMS, body.findings()))
        .isEqualTo(hasAreas);
    assertThat(body.verdict()).isEqualTo(verdict);
  }

  @Test
  void anIdIsAnnouncedOnceInABody() {
    CheckedBody body =
        CheckedBody.mbms(ANNOUNCEMENT + ANNOUNCEMENT.replace('1', '2') + ANNOUNCEMENT);
    Set<String> announced = new HashSet<>();
    body.root()
        .each("announcement")
        .forEach(a -> SharedRules.announcedOnce(a.child("TMGI"), announced, body.findings()));
    assertThat(body.findings().toList())
        .filteredOn(f -> f.code() == Code.DUPLICATE_ANNOUNCEMENT)
        .extracting(Finding::path)
        .containsExactly("/mcptt-mbms-usage-info/announcement[3]/TMGI");
  }

  @Test
  void aWrongLengthIsGivenInOctets() {
    assertThat(
            CheckedBody.mbms(listening("listening", GENERAL + "<TMGI>0001</><TMGI/>")).messages())
        .containsExactly(
            "expected 3 or 6 octets in <TMGI>, found 2 (0001)",
            "expected 3 or 6 octets in <TMGI>, found 0");
  }
}
