package org.mcpttusage.core.internal.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.check.CheckedBody;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.schemas.ElementDeclaration;

/** The comparison as docs/mapping.md states it. */
class TreeDiffTest {
  private static final ElementDeclaration ROOT =
      BodyVariant.of(Service.MCPTT, BodyType.MBMS).root();

  private static List<Difference> between(String before, String after) {
    return TreeDiff.between(
        CheckedBody.mbms(before).root(), CheckedBody.mbms(after).root(), ROOT, false);
  }

  private static List<String> lines(List<Difference> differences) {
    return differences.stream()
        .map(d -> d.toString().replace("/mcptt-mbms-usage-info/", ""))
        .toList();
  }

  private static String bearer(int id, String rest) {
    return "<announcement><TMGI>00000" + id + "</>" + rest + "</>";
  }

  private static String listening(String status, String ids) {
    return "<mbms-listening-status><mbms-listening-status>"
        + status
        + "</>"
        + ids.replaceAll("\\d", "<TMGI>00000$0</>")
        + "</>";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <QCI>65</> | <QCI>66</> | changed | QCI: 65 -> 66
      ''         | <QCI>66</> | added   | QCI: 66
      <QCI>65</> | ''         | removed | QCI: 65
      ''         | <anyExt><max-cid>15</></> | added | anyExt/max-cid: 15
      ''         | <mbms-service-areas><mbms-service-area-id>0001</></> | added | mbms-service-areas: {mbms-service-area-id=0001}
      <mbms-service-areas><mbms-service-area-id>0001</></> | '' | removed | mbms-service-areas: {mbms-service-area-id=0001}
      <v:x>1</>  | <v:x>2</>  | changed | x: <v:x xmlns:v="urn:v">1</v:x> -> <v:x xmlns:v="urn:v">2</v:x>
      <v:x/><v:y/> | <v:y/>   | removed | x: <v:x xmlns:v="urn:v"/>
      <anyExt><v:x/></> | <anyExt><v:y/><v:x/></> | added | anyExt/y: <v:y xmlns:v="urn:v"/>
      """)
  void oneChangeIsOneDifference(String before, String after, String kind, String rest) {
    assertThat(lines(between(bearer(1, before), bearer(1, after))))
        .containsExactly(kind + " announcement[000001]/" + rest);
  }

  @Test
  void announcementsAreMatchedById() {
    assertThat(
            lines(
                between(
                    bearer(1, "") + bearer(2, "<QCI>65</>"),
                    bearer(2, "<QCI>66</>") + bearer(3, ""))))
        .containsExactlyInAnyOrder(
            "changed announcement[000002]/QCI: 65 -> 66",
            "removed announcement[000001]: {TMGI=000001}",
            "added announcement[000003]: {TMGI=000003}");
    assertThat(between(bearer(1, ""), bearer(2, "")))
        .extracting(Difference::kind)
        .containsExactly(Difference.Kind.REMOVED, Difference.Kind.ADDED);
  }

  @Test
  void aLoneReportIsMatchedWhateverItsStatus() {
    assertThat(lines(between(listening("listening", "1"), listening("not-listening", "1"))))
        .containsExactly(
            "changed mbms-listening-status/mbms-listening-status: listening -> not-listening");
  }

  @Test
  void severalReportsAreMatchedByStatusAndTheirListsByItem() {
    assertThat(
            lines(
                between(
                    listening("listening", "12") + listening("not-listening", "4"),
                    listening("not-listening", "5") + listening("listening", "31"))))
        .containsExactlyInAnyOrder(
            "removed mbms-listening-status[listening]/TMGI: 000002",
            "added mbms-listening-status[listening]/TMGI: 000003",
            "changed mbms-listening-status[not-listening]/TMGI: 000004 -> 000005");
  }

  @Test
  void orderAndCountsMakeNoDifference() {
    assertThat(
            between(
                listening("listening", "12") + listening("listening", "3"),
                listening("listening", "3") + listening("listening", "21")))
        .isEmpty();
    String counting = "<mbms-suspension-status><number-of-reported-bearers>%d</></>";
    assertThat(between(counting.formatted(1), counting.formatted(2))).isEmpty();
  }

  @Test
  void attributesCompareByMeaningAndNotByPrefix() {
    String bearer = "<announcement xmlns:w='urn:v' %s><TMGI>000001</></>";
    assertThat(
            lines(
                between(
                    bearer.formatted("a='v:n' b='1' c='1'"),
                    bearer.formatted("a='w:n' b='2' d='1'"))))
        .containsExactly(
            "changed announcement[000001]/@b: 1 -> 2",
            "removed announcement[000001]/@c: 1",
            "added announcement[000001]/@d: 1");
  }

  @ParameterizedTest
  @CsvSource({
    "QCI, GPMS",
    "announcement/GPMS, QCI",
    "announcement[000002], QCI",
    "/mcptt-mbms-usage-info/*/Q*, GPMS",
    "announcement, ''",
    "QC, QCI GPMS",
    "CI, QCI GPMS"
  })
  void anIgnoredPathIsAnyRunOfWholeSteps(String ignored, String left) {
    List<Difference> all =
        between(bearer(1, "") + bearer(2, ""), bearer(1, "<QCI>65</>") + bearer(2, "<GPMS>2</>"));
    assertThat(
            DiffRules.NONE.ignoring(ignored).filter(all).stream()
                .map(d -> d.path().replaceFirst(".*/", ""))
                .collect(Collectors.joining(" ")))
        .isEqualTo(left);
  }

  @Test
  void anIgnoredPathNamesAnElement() {
    assertThatIllegalArgumentException().isThrownBy(() -> DiffRules.NONE.ignoring("/"));
  }

  @Test
  void theAttributeOfAValueIsPartOfIt() {
    String session =
        "<announcement><mbs-session-info><mbs-session-id>01</><multicast-mbs-session-related-info>"
            + "<PlmnId TriggerId='%s'>310410</></></></>";
    assertThat(
            TreeDiff.between(
                CheckedBody.mbs(session.formatted("a")).root(),
                CheckedBody.mbs(session.formatted("b")).root(),
                BodyVariant.of(Service.MCPTT, BodyType.MBS).root(),
                false))
        .singleElement()
        .asString()
        .endsWith("/PlmnId: 310410 (TriggerId=a) -> 310410 (TriggerId=b)");
  }
}
