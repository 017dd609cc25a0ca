package org.mcpttusage.interop;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.xml.bind.JAXBContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.testkit.BodyGenerator;
import org.mcpttusage.testkit.BodySet;
import org.mcpttusage.testkit.CodecUnderTest;
import org.mcpttusage.testkit.Qualification;
import org.mcpttusage.testkit.Sheet;
import org.mcpttusage.testkit.TestBody;

/** Tries the test kit on tools that it was not tuned for. The interop guide gives the results. */
class OtherCodecsTest {
  private static final Path XSDS = Path.of("../../schemas/target/classes/xsd").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void xmllintAcceptsEveryBodyThatIsCalledSchemaValid() throws Exception {
    Files.createDirectories(Tool.FOLDER);
    for (Service service : Service.values()) {
      for (BodyType type : BodyType.values()) {
        BodySet set =
            BodyGenerator.standard()
                .withServices(Set.of(service))
                .withTypes(Set.of(type))
                .withCount(500)
                .generate();
        set.writeTo(folder.resolve(service.rootName(type)));
        String xsd = service.rootName(type).replaceAll("^mcptt-|-usage-info", "") + ".xsd";
        List<String> command =
            new ArrayList<>(
                List.of("xmllint", "--noout", "--nonet", "--schema", XSDS.resolve(xsd).toString()));
        set.bodies().stream()
            .filter(TestBody::isSchemaValid)
            .forEach(
                body ->
                    command.add(
                        folder.resolve(service.rootName(type)).resolve(body.name()).toString()));

        assertThat(command).hasSizeGreaterThan(350);
        Tool.run(command.toArray(String[]::new));
      }
    }
  }

  @Test
  void theManualsReaderShowsItsFaultAndASignalIsNoRefusal() throws Exception {
    Files.createDirectories(Tool.FOLDER);
    Path reader = Path.of("../../samples/reader.py").toAbsolutePath();
    assertThat(Files.readString(Path.of("../../docs/testing-a-codec.md")))
        .contains(Files.readString(reader));
    assertThat(
            Tool.usage(
                1,
                "qualify",
                "--direction",
                "read",
                "--role",
                "client",
                "--feature",
                "mbms.announcement.TMGI",
                "--exec",
                "python3 " + reader))
        .contains("\"{TMGI=001234130014}\" to \"{TMGI=00123413F014}\"");
    assertThat(
            Tool.usage(
                1, "qualify", "--feature", "mbms.fault.not-well-formed", "--exec", "kill -SEGV $$"))
        .containsPattern("crashes: signal 11|fails as");
  }

  @ParameterizedTest
  @EnumSource(BodyType.class)
  void generatedCodecsFareAsTheGuideSays(BodyType type) throws Exception {
    Path xsd = XSDS.resolve(type.name().toLowerCase(Locale.ROOT) + ".xsd");
    BodySet set = BodyGenerator.standard().withTypes(Set.of(type)).generate();
    JAXBContext bindings = GeneratedCodecs.bindings(xsd, folder);
    Schema schema = SchemaFactory.newDefaultInstance().newSchema(xsd.toFile());
    Sheet plain = Qualification.of(GeneratedCodecs.jaxb(bindings, null)).withBodies(set).run();

    assertThat(features(plain, Sheet.Outcome.FAIL))
        .containsExactly(
            "prose.several", "prose.value", "fault.invalid-value", "fault.repeated-element");
    assertThat(messages(plain))
        .contains(
            "drops <announcement>",
            "drops <session-id>",
            "counts 2",
            "found no <number-of-reported-")
        .contains(
            type == BodyType.MBS
                ? "drops <mc-service-group-id>"
                : "in <mbms-service-areas>, found 0");
    for (CodecUnderTest validating :
        List.of(GeneratedCodecs.jaxb(bindings, schema), GeneratedCodecs.xmlBeans(xsd))) {
      Sheet sheet = Qualification.of(validating).withBodies(set).run();
      assertThat(sheet.passed()).isTrue();
      assertThat(features(sheet, Sheet.Outcome.NOTE))
          .contains(
              "prose.several",
              "prose.value",
              "fault.doctype",
              type == BodyType.MBS ? "prose.absent" : "early-dialect");
    }
  }

  private static List<String> features(Sheet sheet, Sheet.Outcome outcome) {
    return sheet.rows().stream()
        .filter(row -> row.outcome() == outcome)
        .map(row -> row.feature().split("\\.", 2)[1])
        .toList();
  }

  private static String messages(Sheet sheet) {
    return sheet.rows().stream()
        .flatMap(row -> row.deviations().stream())
        .map(Sheet.Deviation::message)
        .collect(Collectors.joining("\n"));
  }
}
