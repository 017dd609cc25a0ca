package org.mcpttusage.testkit.internal.values;

import static org.mcpttusage.testkit.internal.values.Parts.some;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.Service;

/** Extension content, which is absent from most elements. */
final class ExtensionArbitraries {
  private static final List<QName> ATTRIBUTES =
      List.of(
          new QName("trace"),
          new QName("urn:v", "a", "v"),
          new QName("urn:w", "b", "v"),
          new QName(XMLConstants.XML_NS_URI, "lang"));
  private static final List<String> CONTENTS =
      List.of("", "mbms TMGI", "q:name", "<a><b>1</b></a>", "x <a xmlns=''/> &lt;y");

  private ExtensionArbitraries() {}

  /** For an element with all three extension points. */
  static Arbitrary<Extensions> open(Service service) {
    Arbitrary<Map<QName, String>> attributes =
        Arbitraries.maps(Arbitraries.of(ATTRIBUTES), Parts.texts(Forms.TEXT)).ofMaxSize(2);
    Arbitrary<Extension> inAnyExt =
        elements("", service.namespace(BodyType.MBMS), service.namespace(BodyType.MBS));
    return Parts.oneTimeIn(
        6,
        Combinators.combine(attributes, some(0, elements("urn:v")), some(0, inAnyExt))
            .as(ExtensionArbitraries::build),
        Extensions.none());
  }

  /** For a list, which has only an anyExt. */
  static Arbitrary<Extensions> anyExtOnly() {
    return Parts.oneTimeIn(
        6,
        elements("").map(element -> Extensions.builder().anyExt(element).build()),
        Extensions.none());
  }

  private static Extensions build(
      Map<QName, String> attributes, List<Extension> elements, List<Extension> anyExt) {
    Extensions.Builder builder = Extensions.builder();
    attributes.forEach(builder::attribute);
    elements.forEach(builder::element);
    anyExt.forEach(builder::anyExt);
    return builder.build();
  }

  private static Arbitrary<Extension> elements(String... namespaces) {
    return Arbitraries.of(
        Stream.of(namespaces)
            .flatMap(
                namespace ->
                    CONTENTS.stream()
                        .map(
                            content ->
                                "<later xmlns='"
                                    + namespace
                                    + "' xmlns:q='urn:q'>"
                                    + content
                                    + "</later>"))
            .map(Extension::parse)
            .toList());
  }
}
