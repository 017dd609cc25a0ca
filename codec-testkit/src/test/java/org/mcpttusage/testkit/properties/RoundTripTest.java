package org.mcpttusage.testkit.properties;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.testkit.internal.set.Reference.CODEC;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Named;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.testkit.BodyGenerator;
import org.mcpttusage.testkit.TestBody;
import org.mcpttusage.vectors.TestVector;

class RoundTripTest implements AnyService {
  /** Set to a folder to run the properties over your own recorded *.xml bodies as well. */
  private static final String FOLDER_PROPERTY = "mcptt.bodies";

  private static final Pattern BODY_IN_MESSAGE =
      Pattern.compile("(?s)<\\?xml[^>]*>\\s*<(mcptt-mbm?s-usage-info).*?</\\1>");
  private static final List<Named<byte[]>> READABLE = readableBodies();

  private static List<Named<byte[]>> readableBodies() {
    List<Named<byte[]>> bodies = new ArrayList<>();
    for (TestVector vector : TestVector.all()) {
      if (vector.name().endsWith(".xml") && vector.isReadable()) {
        bodies.add(Named.of(vector.name(), vector.bytes()));
      } else if (vector.origin().startsWith("recorded") && !vector.name().contains(".pcap")) {
        BODY_IN_MESSAGE
            .matcher(new String(vector.bytes(), ISO_8859_1))
            .results()
            .forEach(m -> bodies.add(Named.of(vector.name(), m.group().getBytes(ISO_8859_1))));
      }
    }
    BodyGenerator.standard().generate().bodies().stream()
        .filter(
            body -> body.expectation() == TestBody.Expectation.KEEP && body.bytes().length < 4000)
        // Respelling by pattern would change an extension that borrows a known name.
        .filter(body -> !body.feature().endsWith(".known-names"))
        .forEach(body -> bodies.add(Named.of(body.name(), body.bytes())));
    if (System.getProperty(FOLDER_PROPERTY) != null) {
      try (Stream<Path> files = Files.walk(Path.of(System.getProperty(FOLDER_PROPERTY)))) {
        List<Path> own = files.filter(file -> file.toString().endsWith(".xml")).sorted().toList();
        assertThat(own).as("*.xml files under " + FOLDER_PROPERTY).isNotEmpty();
        for (Path file : own) {
          bodies.add(Named.of(file.toString(), Files.readAllBytes(file)));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return bodies;
  }

  @Provide
  Arbitrary<Named<byte[]>> bodies() {
    return Arbitraries.of(READABLE);
  }

  @Property(seed = "1", tries = 1000)
  void anyModelSurvivesEncodeAndDecode(@ForAll("models") UsageBody model, @ForAll boolean compact) {
    byte[] xml = CODEC.withCompact(compact).encode(model);
    Decoded<UsageBody> decoded = CODEC.decode(xml);
    assertThat(decoded.value()).contains(model);
    assertThat(decoded.value().orElseThrow()).hasSameHashCodeAs(model);
    assertThat(CODEC.withCompact(compact).encode(decoded.value().orElseThrow())).isEqualTo(xml);
    assertThat(decoded.findings().stream().map(Finding::code).sorted())
        .isEqualTo(CODEC.validate(model).stream().map(Finding::code).sorted().toList());
  }

  @Property(seed = "2", tries = 500)
  void splitBodiesAreSchemaValidAndSayTheSame(@ForAll("models") UsageBody model) {
    List<UsageBody> parts = CODEC.split(model);
    assertThat(parts).allMatch(part -> CODEC.decode(CODEC.encode(part)).isSchemaValid());
    assertThat(statements(parts)).isEqualTo(statements(List.of(model)));
    if (CODEC.decode(CODEC.encode(model)).isSchemaValid()) {
      assertThat(parts).containsExactly(model);
    }
  }

  private static Set<Object> statements(List<UsageBody> bodies) {
    Set<Object> said = new HashSet<>();
    for (UsageBody body : bodies) {
      said.addAll(body.deliveries());
      body.listeningReports()
          .forEach(
              r ->
                  r.ids()
                      .forEach(
                          id ->
                              Stream.concat(Stream.of(""), r.sessions().stream())
                                  .forEach(s -> said.add(List.of(r.status(), id, s)))));
      body.suspensionReport()
          .ifPresent(
              r ->
                  Stream.concat(r.ids().stream(), r.otherIds().stream())
                      .forEach(id -> said.add(List.of(r.status(), id, r.ids().contains(id)))));
      body.explicitMusik().ifPresent(said::add);
      if (body instanceof MbsUsage mbs) {
        mbs.joinReport()
            .ifPresent(
                r ->
                    r.ids()
                        .forEach(
                            id -> r.sessions().forEach(s -> said.add(List.of(r.status(), id, s)))));
      }
    }
    return said;
  }

  @Property(seed = "3", tries = 1_000_000, generation = net.jqwik.api.GenerationMode.EXHAUSTIVE)
  void everyReadableBodySurvivesHoweverItIsSpelt(
      @ForAll("bodies") Named<byte[]> body, @ForAll Respelling respelling) {
    Decoded<UsageBody> first = CODEC.decode(body.getPayload());
    assertThat(first.value()).as("%s: %s", body.getName(), first.findings()).isPresent();
    UsageBody model = first.value().orElseThrow();
    byte[] xml =
        CODEC
            .withAllowed(first.findings().stream().map(Finding::code).collect(Collectors.toSet()))
            .encode(model);
    assertThat(CODEC.decode(respelling.apply(new String(xml, UTF_8))).value())
        .as(body.getName())
        .contains(model);
  }

  enum Respelling {
    NONE,
    PREFIXES,
    WHITE_SPACE,
    HEX_CASE,
    NUMBERS,
    UTF16,
    BOM_AND_CRLF;

    byte[] apply(String xml) {
      return switch (this) {
        case NONE -> xml.getBytes(UTF_8);
        case PREFIXES ->
            (xml.split("xmlns=", -1).length > 2
                    ? xml
                    : xml.replaceAll("<(/?)([\\w-]+[ />])", "<$1zz:$2")
                        .replace("xmlns=", "xmlns:zz="))
                .getBytes(UTF_8);
        case WHITE_SPACE ->
            xml.replaceAll("(<(?:TMGI|QCI|session-id|GPMS)>)([^<]*)", "\n<!-- c -->$1\n\t$2 ")
                .getBytes(UTF_8);
        case HEX_CASE ->
            Pattern.compile("(TMGI|-area-id|mbs-session-id|fsa-id)>[0-9A-F]+<")
                .matcher(xml)
                .replaceAll(
                    m ->
                        m.group(1)
                            + m.group().substring(m.group(1).length()).toLowerCase(Locale.ROOT))
                .getBytes(UTF_8);
        case NUMBERS ->
            xml.replaceAll("<(QCI|GPMS|version)>", "<$1>+00")
                .replace("suspension>true<", "suspension>1<")
                .getBytes(UTF_8);
        case UTF16 -> xml.replace("UTF-8", "UTF-16").getBytes(UTF_16);
        case BOM_AND_CRLF -> ("\uFEFF" + xml.replace("\n", "\r\n")).getBytes(UTF_8);
      };
    }
  }
}
