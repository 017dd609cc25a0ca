package org.mcpttusage.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.testkit.internal.set.Reference.CODEC;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.URL;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.apache.xmlbeans.SchemaTypeLoader;
import org.apache.xmlbeans.XmlBeans;
import org.apache.xmlbeans.XmlException;
import org.apache.xmlbeans.XmlObject;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.vectors.TestVector;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Two independent validators judge the table-driven schema check. */
class SchemaVerdictTest {
  private static final List<TestVector> SEEDS =
      TestVector.bodies().stream()
          .filter(v -> v.name().matches("bodies/(mbm?s|early|conflict)-.*"))
          .toList();
  private static final List<String> VALUES =
      List.of(
          "",
          " ",
          "0",
          "1",
          "-1",
          "+7",
          "0A",
          "abc",
          "true",
          "TRUE",
          " 12 ",
          "1 2",
          "16384",
          "18446744073709551616",
          "broadcast",
          "310410",
          "sip:a@b",
          "%zz",
          "a#b#c",
          "1.0",
          "00000100f110");
  private static final List<String> NAMES =
      List.of(
          "anyExt",
          "TMGI",
          "GPMS",
          "max-cid",
          "mcptt-mbms-rohc",
          "mcptt-mbs-rohc",
          "mbs-explicitMuSiK-download",
          "FQDN",
          "group",
          "colour");
  private static final Map<String, Judges> JUDGES = new HashMap<>();

  private record Judges(Validator jdk, SchemaTypeLoader xmlBeans) {
    static Judges of(String schema) {
      URL xsd = SchemaVerdictTest.class.getResource("/xsd/" + schema + ".xsd");
      try {
        return new Judges(
            SchemaFactory.newDefaultInstance().newSchema(xsd).newValidator(),
            XmlBeans.loadXsd(XmlObject.Factory.parse(xsd)));
      } catch (SAXException | XmlException | IOException e) {
        throw new IllegalStateException(e);
      }
    }

    boolean jdkAccepts(String xml) throws IOException {
      try {
        jdk.validate(new StreamSource(new StringReader(xml)));
        return true;
      } catch (SAXException invalid) {
        return false;
      }
    }
  }

  static String mutant(long seed) throws Exception {
    Random random = new Random(seed);
    Document document =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(pick(SEEDS, random).bytes()));
    for (int i = random.nextInt(2); i >= 0; i--) {
      mutate(document, random);
    }
    StringWriter text = new StringWriter();
    TransformerFactory.newDefaultInstance()
        .newTransformer()
        .transform(new DOMSource(document), new StreamResult(text));
    String stem = pick(List.of("mcptt", "mcptt", "mcvideo", "mcdata", "mvdata"), random);
    boolean mbms = document.getDocumentElement().getLocalName().contains("mbms");
    return text.toString()
        .replace("mcptt", mbms && stem.equals("mvdata") ? "mcdata" : stem)
        .replace("mcvideo-mbms-rohc", "mcvid-mbms-rohc");
  }

  @Property(seed = "4", tries = 3000)
  void schemaValidAgreesWhereverTheJdkAndXmlBeansAgree(@ForAll long seed) throws Exception {
    String xml = mutant(seed);

    Decoded<UsageBody> ours = CODEC.decode(xml);
    Judges judges =
        JUDGES.computeIfAbsent(
            ours.dialect().orElseThrow() == Dialect.EARLY
                ? "mbms-early"
                : xml.replaceFirst("(?s).*?<(?:\\w+:)?(?:mcptt-)?([a-z-]+)-usage-info.*", "$1"),
            Judges::of);
    boolean accepted = judges.jdkAccepts(xml);
    Assume.that(accepted == judges.xmlBeans().parse(xml, null, null).validate());
    assertThat(ours.isSchemaValid()).as("%s%n%s", xml, ours.findings()).isEqualTo(accepted);
    assertThat(accepted || !ours.findings().isEmpty())
        .as("an invalid body has a finding: %s", xml)
        .isTrue();
    Statistics.collect(accepted);
    Statistics.coverage(
        seen ->
            Stream.of(true, false).forEach(verdict -> seen.check(verdict).percentage(p -> p > 10)));
  }

  private static void mutate(Document document, Random random) {
    NodeList all = document.getElementsByTagNameNS("*", "*");
    Element target = (Element) all.item(random.nextInt(all.getLength()));
    Element other = (Element) all.item(random.nextInt(all.getLength()));
    boolean root = target == document.getDocumentElement();
    String namespace =
        pick(
            Arrays.asList(
                document.getDocumentElement().getNamespaceURI(),
                target.getNamespaceURI(),
                "urn:v",
                null),
            random);
    switch (root ? 4 + random.nextInt(4) : random.nextInt(9)) {
      case 0 -> target.getParentNode().removeChild(target);
      case 1 -> target.getParentNode().insertBefore(target.cloneNode(true), target);
      case 2 -> target.getParentNode().appendChild(target);
      case 3 -> target.setTextContent(pick(VALUES, random));
      case 4 ->
          target
              .appendChild(document.createElementNS(namespace, pick(NAMES, random)))
              .setTextContent(pick(VALUES.subList(0, 4), random));
      case 5 ->
          target.setAttributeNS(
              random.nextBoolean() ? null : "urn:v", pick(List.of("a", "TriggerId"), random), "1");
      case 6 ->
          target
              .appendChild(
                  document.createElementNS(
                      document.getDocumentElement().getNamespaceURI(), "anyExt"))
              .appendChild(other.cloneNode(true));
      case 7 -> target.appendChild(document.createTextNode(pick(VALUES, random)));
      default -> {
        target.setAttributeNS(
            XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns:xs", XMLConstants.W3C_XML_SCHEMA_NS_URI);
        target.setAttributeNS(
            XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
            "xsi:type",
            pick(List.of("xs:byte", "xs:token", "xs:hexBinary", "announcementTypeParams"), random));
      }
    }
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
