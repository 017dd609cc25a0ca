package org.mcpttusage.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.core.internal.xml.ExtensionInserter;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.SchemaTable;
import org.xml.sax.SAXException;

/**
 * The findings are those of docs/rules.md. The JDK's validator says whether the XSD accepts a body.
 */
class SchemaCheckTest {
  private static final Map<BodyType, Schema> SCHEMAS = new EnumMap<>(BodyType.class);

  private static CheckedBody bearer(String rest) {
    return CheckedBody.mbms("<announcement><TMGI>000001</>" + rest + "</>");
  }

  private static CheckedBody session(String rest) {
    return CheckedBody.mbs(
        "<announcement><mbs-session-info><mbs-session-id>01</>" + rest + "</></>");
  }

  private static void assertVerdict(CheckedBody body, String verdict, String words)
      throws Exception {
    assertThat(body.verdict()).isEqualTo(verdict);
    assertThat(body.findings().schemaValid()).as("the XSD's verdict").isEqualTo(xsdAccepts(body));
    if (words != null) {
      assertThat(body.messages().get(0)).contains(words);
    }
  }

  private static boolean xsdAccepts(CheckedBody body) throws IOException, SAXException {
    BodyType type = body.findings().variant().type();
    if (!SCHEMAS.containsKey(type)) {
      SCHEMAS.put(
          type,
          SchemaFactory.newDefaultInstance()
              .newSchema(SchemaTable.class.getResource("/xsd/" + Words.word(type) + ".xsd")));
    }
    try {
      SCHEMAS.get(type).newValidator().validate(new StreamSource(new StringReader(body.xml())));
      return true;
    } catch (SAXException refusal) {
      return false;
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <QCI> +065 </><GPMS>1</>        | clean |
      <QCI>high</>                    | invalid-value QCI, unreadable | expected an integer in
      <GPMS>0</>                      | invalid-value GPMS, unreadable | an integer from 1 in
      <report-suspension>yes</>       | invalid-value report-suspension, unreadable | true, false, 1 or 0
      <anyExt><max-cid>16383</></>    | clean |
      <anyExt><max-cid>16384</></>    | invalid-value max-cid, unreadable | from 1 to 16383
      <QCI>6<b/></>                   | unexpected-content QCI, unreadable | only text
      text                            | unexpected-content announcement | only elements
      <anyExt><mcptt-mbms-rohc> </></> | unexpected-content mcptt-mbms-rohc | expected nothing
      <QCI>1</><QCI>2</>              | repeated-element QCI[2], unreadable |
      <anyExt><max-cid>1</><max-cid>2</></> | repeated-element max-cid[2], unreadable |
      <GPMS>1</><QCI>1</>             | element-order QCI |
      <Frequency>1</>                 | prose-name Frequency | <frequency>
      <mbms-service-areas/>           | missing-element mbms-service-areas, unreadable | <mbms-service-area-id>
      <colour/>                       | unknown-element colour | one of TMGI, QCI, frequency, mbms-service-areas, GPMS, report-suspension, anyExt
      <qci>1</>                       | unknown-element qci | is ignored; did you mean <QCI>?
      <tmgi>000002</>                 | unknown-element tmgi | is ignored; did you mean <TMGI>?
      <QCI xmlns="">1</>              | unknown-element QCI | must be in the namespace
      <colour xmlns=""/>              | unknown-element colour | belongs in an anyExt
      <max-cid>1</>                   | unknown-element max-cid | belongs in an anyExt
      <mbms-service-area/>            | unknown-element mbms-service-area | makes this a cancellation
      <anyExt><mcptt-mbms-rohc><on/></></> | unknown-element on | expected no children
      <QCI unit="x">1</>              | unknown-attribute QCI | it is ignored
      <mbms-service-areas n="1"><mbms-service-area-id>0001</></> | unknown-attribute mbms-service-areas |
      <QCI xsi:schemaLocation="a b">1</>  | clean |
      <QCI xsi:noNamespaceSchemaLocation="a">1</> | clean |
      <QCI xsi:nil="true">1</>        | unknown-attribute QCI | not nillable
      <QCI xsi:type="xs:integer">1</> | clean |
      <QCI xsi:type="max-cidType">0</> | invalid-value QCI, unreadable |
      <QCI xsi:type="xs:string">1</>  | unknown-attribute QCI | derived from integer
      <QCI xsi:type="v:none">1</>     | unknown-attribute QCI |
      <anyExt xsi:type="anyExtType"/> | clean |
      <v:x a="1">text<QCI>high</></>  | clean |
      <v:x><v:y><max-cid>0</></></>   | invalid-value max-cid, unreadable |
      <v:x xsi:type="xs:anyType"/>    | clean |
      <v:x xsi:type="xs:boolean">2</> | invalid-value x, unreadable |
      <v:x xsi:type="v:none"/>        | schema-conflict x | the schema of F.2.2 cannot resolve
      <anyExt><mbms-reception-quality>1</></> | misplaced-extension mbms-reception-quality | anyExt of <mbms-listening-status>
      <v:x xsi:type="anyExtType"><mbms-reception-quality>1</></> | clean |
      """)
  void aBearersContentIsChecked(String content, String verdict, String words) throws Exception {
    assertVerdict(bearer(content), verdict, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <announcement><TMGI>000001</></>             | missing-element mcptt-mbms-usage-info | read as version 1
      <announcement/><version>1</>                 | missing-element announcement, unreadable | <TMGI>
      <announcement><TMG>000001</></><version>1</> | unknown-element TMG, unreadable | did you mean <TMGI>?
      <announcement><mbs-session-id>01</></><version>1</> | unknown-element mbs-session-id, unreadable | did you mean <TMGI>?
      <announcement><TMGI>001</></><version>1</>   | invalid-value TMGI, unreadable | pairs of hex digits
      <version>1</><anyExt><mbms-defaultMuSiK-download><group>%</></></> | invalid-value group, unreadable | a URI
      """)
  void whatIsRequiredIsThere(String content, String verdict, String words) throws Exception {
    assertVerdict(CheckedBody.of(BodyType.MBMS, content), verdict, words);
  }

  @Test
  void aRepeatThatTheProseAllowsIsOneConflict() throws Exception {
    assertVerdict(
        CheckedBody.mbms("<announcement><TMGI>000001</></>".repeat(3)),
        "schema-conflict announcement[2]",
        "14.2.2.2 step 6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      multicast    | <multicast-mbs-session-related-info/> | clean |
      ' multicast' | <multicast-mbs-session-related-info/> | invalid-value mbs-session-mode, unreadable | "broadcast" or "multicast"
      multicast    | ''                                    | schema-conflict mbs-session-info | the schema of F.2A.2 requires
      multicast    | <multicast-mbs-session-related-inf/>  | unknown-element multicast-mbs-session-related-inf |
      multicast    | <mc-service-group-id>sip:g</><multicast-mbs-session-related-info/> | schema-conflict mc-service-group-id | demands an integer
      """)
  void aSessionsContentIsChecked(String mode, String rest, String verdict, String words)
      throws Exception {
    assertVerdict(session("<mbs-session-mode>" + mode + "</>" + rest), verdict, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <PlmnId TriggerId="a">310410</>   | clean |
      <PlmnId TriggerId="a">31041</>    | invalid-value PlmnId, unreadable | exactly 6 digits
      <PlmnId>310410</>                 | missing-attribute PlmnId | TriggerId
      <PlmnId triggerID="a">310410</>   | unknown-attribute PlmnId | did you mean TriggerId?
      <PlmnId v:TriggerId="a">310410</> | unknown-attribute PlmnId |
      <IPInformation><IPInformationListEntry><FQDN>a</></></> | clean |
      <IPInformation><IPInformationListEntry><fqdn>a</></></> | unknown-element fqdn | did you mean <FQDN>?
      <IPInformation><IPInformationListEntry><FQDN>a</><IPv6Address>::1</></></> | unknown-element IPv6Address | only one of
      """)
  void theRelatedInfoIsChecked(String content, String verdict, String words) throws Exception {
    assertVerdict(
        session(
            "<mbs-session-mode>multicast</><multicast-mbs-session-related-info>" + content + "</>"),
        verdict,
        words);
  }

  @Test
  void valuesAreLeftInCanonicalForm() {
    Node bearer =
        CheckedBody.mbms("<announcement><TGMI> 00a1b2 </><QCI>+065</><report-suspension>0</></>")
            .root()
            .child("announcement");
    assertThat(Stream.of("TMGI", "QCI", "report-suspension").map(bearer::valueOf))
        .containsExactly("00A1B2", "65", "false");
  }

  @Test
  void aNumberHasAtMostAHundredDigitsBesidesItsSign() {
    String digits = "9".repeat(100);
    assertThat(bearer("<QCI>-" + digits + "</>").verdict()).isEqualTo("clean");
    assertThatThrownBy(() -> bearer("<QCI>9" + digits + "</>"))
        .hasMessageContaining("at most 100 digits");
  }

  /**
   * Clause F.2.3 has a recipient ignore what it does not know; what the wildcards match is kept.
   */
  @Test
  void onlyWhatAWildcardMatchesIsKept() {
    Node bearer =
        CheckedBody.mbms(
                "<announcement a='v:b' xsi:type='announcementTypeParams'><TMGI>000001</><colour xmlns=''/>"
                    + "<v:x/><anyExt><max-cid>1</><v:y/></></>")
            .root()
            .child("announcement");
    assertThat(bearer.extensions())
        .isEqualTo(
            Extensions.builder()
                .attribute(new QName("a"), "v:b")
                .namespace("v", "urn:v")
                .element(Extension.parse("<x xmlns='urn:v'/>"))
                .anyExt(Extension.parse("<y xmlns='urn:v'/>"))
                .build());
    assertThat(bearer.children())
        .filteredOn(Node::isRead)
        .extracting(Node::name)
        .containsExactly("TMGI", "anyExt");
  }

  @ParameterizedTest
  @CsvSource({
    "<v:x/>, 1, 0, TMGI",
    "<anyExt><v:x/></>, 0, 1, TMGI",
    "<anyExt><max-cid>1</><v:x/></>, 0, 1, TMGI anyExt",
    "<anyExt><max-cid>1</></>, 0, 0, TMGI anyExt"
  })
  void anAnyExtIsReadOnlyForWhatIsAtHomeInIt(
      String content, int elements, int inAnyExt, String read) {
    Node bearer = bearer(content).root().child("announcement");
    assertThat(ExtensionInserter.extensionsOn(bearer).elements()).hasSize(elements);
    assertThat(ExtensionInserter.extensionsOn(bearer).anyExt()).hasSize(inAnyExt);
    assertThat(bearer.children())
        .filteredOn(Node::isRead)
        .extracting(Node::name)
        .containsExactly(read.split(" "));
  }

  /** A child in a value and the second of a single element must not reach the procedure rules. */
  @Test
  void whatIsRefusedIsNotRead() {
    Node bearer = bearer("<QCI><b/></><GPMS>1</><GPMS>2</>").root().child("announcement");
    assertThat(bearer.child("QCI").children()).singleElement().returns(false, Node::isRead);
    assertThat(bearer.each("GPMS")).extracting(Node::value).containsExactly("1");
  }

  @Test
  void aSpellingThatOnlyTheProseAllowsIsCollapsedToo() {
    Node root = session("<mc-service-group-id> sip:g </>").root();
    assertThat(root.child("announcement").child("mbs-session-info").valueOf("mc-service-group-id"))
        .isEqualTo("sip:g");
  }

  /** The early dialect is first checked by a table in which nothing is at home in an anyExt. */
  @Test
  void anAnyExtIsSortedAnewByAnotherTable() {
    CheckedBody body =
        CheckedBody.of(BodyType.MBMS, "<version>1</><v:anyExt/><anyExt><max-cid>1</></>");
    BodyVariant variant = body.findings().variant();
    SchemaCheck check = new SchemaCheck(variant.table(), body.findings());
    ContainerType announcement = variant.root().container().child("announcement").container();
    assertThat(ExtensionInserter.extensionsOn(body.root()).anyExt()).hasSize(1);
    check.recheckAnyExt(body.root(), announcement);
    assertThat(body.root().child("anyExt").valueOf("max-cid")).isEqualTo("1");
    assertThat(ExtensionInserter.extensionsOn(body.root()).anyExt()).isEmpty();
    assertThat(ExtensionInserter.extensionsOn(body.root()).elements()).hasSize(1);

    body.root().remove(child -> child.namespace().equals("urn:v"));
    check.recheckAnyExt(body.root(), announcement);
    assertThat(body.root().extensions()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"<v:x/>", "<anyExt><v:x/></>"})
  void anExtensionIsKeptWhereItIsTheOnlyChild(String content) {
    Node announcement =
        CheckedBody.mbs("<announcement>" + content + "</>").root().child("announcement");
    assertThat(announcement.extensions()).isNotNull();
  }
}
