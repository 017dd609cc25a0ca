package org.mcpttusage.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.mcpttusage.testkit.internal.set.Reference.CODEC;

import java.io.ByteArrayInputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.schemas.BodyNames;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.ValueType;
import org.mcpttusage.schemas.generated.Vocabularies;
import org.mcpttusage.testkit.TestBody.Expectation;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

class BodyGeneratorTest {
  /** The ranges of F.2.3, and how far a count goes in the test bodies. */
  private static final Map<String, Long> MAXIMA =
      Map.of(
          "QCI",
          255L,
          "frequency",
          4294967295L,
          "GPMS",
          65535L,
          "mbms-reception-quality",
          5L,
          "mc-service-group-id",
          1L << 32,
          "version",
          1L,
          "number-of-reported-bearers",
          256L,
          "number-of-reported-sessions",
          256L);

  /** What the right bodies of a set hold, by the JDK's parser: each element under its path. */
  private static final class Seen {
    final Map<String, List<Element>> elements = new HashMap<>();

    Seen(BodySet set) throws Exception {
      var parser = DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder();
      for (TestBody body : set.bodies()) {
        boolean right =
            body.expectation() == Expectation.KEEP
                || body.expectation() == Expectation.KEEP_OR_REFUSE;
        if (right && !body.feature().endsWith(".mixed")) {
          add("", parser.parse(new ByteArrayInputStream(body.bytes())).getDocumentElement());
        }
      }
    }

    private void add(String above, Element element) {
      String path = above + "/" + name(element);
      elements.computeIfAbsent(path, key -> new ArrayList<>()).add(element);
      children(element).forEach(child -> add(path, child));
    }

    private static String name(Element element) {
      return String.valueOf(element.getNamespaceURI()).startsWith("urn:3gpp")
          ? element.getLocalName()
          : ElementDeclaration.FOREIGN.name();
    }

    private static List<Element> children(Element parent) {
      List<Element> children = new ArrayList<>();
      for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
        if (child instanceof Element element) {
          children.add(element);
        }
      }
      return children;
    }

    List<Element> at(String path) {
      return elements.getOrDefault(path, List.of());
    }

    Set<Long> counts(String path, String child) {
      return at(path).stream()
          .map(parent -> children(parent).stream().filter(each -> name(each).equals(child)).count())
          .collect(Collectors.toSet());
    }
  }

  @ParameterizedTest
  @CsvSource({"MCPTT, 1", "MCPTT, -9223372036854775808", "MCVIDEO, 2", "MCDATA, 987654321"})
  void everySeedCoversTheSchemasTables(Service service, long seed) throws Exception {
    BodySet set = BodyGenerator.standard().withServices(Set.of(service)).withSeed(seed).generate();
    Seen seen = new Seen(set);

    for (BodyNames names : Vocabularies.ALL) {
      if (Stream.of(BodyType.values()).map(service::rootName).anyMatch(names.rootName()::equals)) {
        assertCovered(
            seen, "/" + names.rootName(), Vocabularies.table(names).global(names.rootName()));
      }
    }
    assertThat(set.bodies()).hasSizeLessThanOrEqualTo(620);
    assertThat(set.bodies().stream().map(body -> body.name().toLowerCase(Locale.ROOT)))
        .doesNotHaveDuplicates();
  }

  private static void assertCovered(Seen seen, String path, ElementDeclaration declared) {
    assertThat(seen.at(path)).as(path).isNotEmpty();
    if (declared.type() instanceof ValueType type) {
      assertValues(
          path,
          declared.name(),
          type,
          seen.at(path).stream().map(Node::getTextContent).collect(Collectors.toSet()));
      return;
    }
    ContainerType type = declared.container();
    if (type.openAttributes()) {
      assertThat(seen.at(path))
          .as("an unknown attribute on " + path)
          .anyMatch(element -> element.hasAttribute("trace"));
    }
    for (ElementDeclaration child : type.children()) {
      boolean extension = child.equals(ElementDeclaration.FOREIGN) || child.name().equals("anyExt");
      Set<Long> counts = new HashSet<>(seen.counts(path, child.name()));
      if (type.kind() == ContainerType.Kind.OPEN) {
        counts.addAll(seen.counts(path.substring(0, path.lastIndexOf('/')), "anyExt"));
      }
      if (child.equals(ElementDeclaration.FOREIGN)
          || (extension && type.kind() == ContainerType.Kind.CHOICE)) {
        assertThat(counts).as("extensions in " + path).anyMatch(count -> count > 0);
        continue;
      }
      if (child.repeats()) {
        assertThat(counts)
            .as("lengths of %s in %s", child.name(), path)
            .contains(1L, 3L)
            .anyMatch(count -> count >= 256);
      }
      // A report without one of these is unreadable or faulty, whatever the schema says.
      if (!child.required()
          && !child.name().matches("(suspended|deleted|number-of)-.*")
          && !path.endsWith("/" + child.name())) {
        assertThat(counts).as("absence of %s from %s", child.name(), path).contains(0L);
      }
      assertCovered(seen, path + "/" + child.name(), child);
    }
  }

  private static void assertValues(String path, String name, ValueType type, Set<String> texts) {
    var values = assertThat(texts).as(path);
    if (!type.words().isEmpty()) {
      values.containsAll(type.words());
    }
    switch (type.kind()) {
      case INTEGER -> {
        long least =
            type.min() != null
                ? Long.parseLong(type.min())
                : name.matches("version|number-.*") ? 1 : 0;
        long most = MAXIMA.containsKey(name) ? MAXIMA.get(name) : Long.parseLong(type.max());
        values.containsAll(
            Stream.of(
                    least,
                    most,
                    127L,
                    128L,
                    255L,
                    256L,
                    32767L,
                    32768L,
                    65535L,
                    65536L,
                    2147483647L,
                    2147483648L,
                    4294967295L,
                    4294967296L)
                .filter(edge -> edge >= least && edge <= most)
                .map(String::valueOf)
                .toList());
        values
            .anyMatch(text -> text.matches("00\\d+"))
            .anyMatch(text -> text.matches("\\s+\\d+\\s+"));
      }
      case BOOLEAN -> values.contains("true", "false", "1", "0");
      case HEX ->
          values
              .anyMatch(text -> text.matches(".*[a-f].*"))
              .anyMatch(text -> text.startsWith("00"))
              .anyMatch(text -> text.startsWith("FFFF"));
      case URI ->
          values
              .anyMatch(text -> text.length() > 250)
              .anyMatch(text -> text.matches(name.equals("FQDN") ? "[A-Z].*" : ".*&.*"));
      default -> values.hasSizeGreaterThan(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"MBMS", "MBS", "MBMS MBS"})
  void everyBodyRuleHasAFaultyBody(String types) {
    Set<BodyType> wanted =
        Stream.of(types.split(" ")).map(BodyType::valueOf).collect(Collectors.toSet());
    Set<Code> expected = EnumSet.allOf(Code.class);
    expected.removeIf(code -> code.stage().compareTo(Code.Stage.PROCEDURE) > 0);
    if (!wanted.contains(BodyType.MBS)) {
      expected.removeIf(
          code ->
              code.id()
                  .matches(
                      "missing-attribute|ip-address|announcement-empty|(group|fsa)-id-missing|mode-mismatch|broadcast-id|.*-with-join"));
    } else if (!wanted.contains(BodyType.MBMS)) {
      expected.removeIf(code -> code.id().matches(".*-dialect|frequency-ambiguous|stray-gpms"));
    }

    assertThat(
            BodyGenerator.standard().withTypes(wanted).generate().bodies().stream()
                .flatMap(body -> CODEC.decode(body.bytes()).findings().stream())
                .map(Finding::code)
                .distinct())
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void aSpellingChangesTheBytesAndNotTheMeaning() {
    List<TestBody> bodies = Codecs.BODIES.bodies();
    List<UsageBody> plain =
        bodies.stream()
            .filter(body -> body.feature().endsWith(".all-elements"))
            .map(BodyGeneratorTest::model)
            .toList();

    // One has a value of its own, and a model keeps a schema location as an attribute.
    assertThat(bodies)
        .filteredOn(
            body ->
                body.feature().contains(".spelling.")
                    && !body.feature().matches(".*(iso-8859-1|schema-location)"))
        .hasSizeGreaterThan(60)
        .allMatch(body -> plain.contains(model(body)));
    assertThat(bodies.stream().map(body -> new String(body.bytes(), ISO_8859_1)))
        .doesNotHaveDuplicates();
  }

  private static UsageBody model(TestBody body) {
    return CODEC.decode(body.bytes()).value().orElseThrow();
  }

  @Test
  void theSeedAloneDecidesTheBytes() {
    assertThat(texts(BodyGenerator.standard().withSeed(1).generate()))
        .isEqualTo(texts(Codecs.BODIES));
    assertThat(texts(BodyGenerator.standard().withSeed(2).generate()))
        .filteredOn(Set.copyOf(texts(Codecs.BODIES))::contains)
        .hasSizeLessThan(100);
  }

  private static List<String> texts(BodySet set) {
    return set.bodies().stream().map(body -> new String(body.bytes(), ISO_8859_1)).toList();
  }

  @Test
  void theCountIsExact() {
    assertThat(BodyGenerator.standard().withCount(7).generate().bodies()).hasSize(7);
    assertThat(BodyGenerator.standard().withCount(1500).generate().bodies())
        .hasSize(1500)
        .extracting(TestBody::name)
        .containsAll(Codecs.BODIES.bodies().stream().map(TestBody::name).toList());
    assertThatIllegalArgumentException().isThrownBy(() -> BodyGenerator.standard().withCount(0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BodyGenerator.standard().withTypes(Set.of()));
  }
}
