package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Codec;
import org.mcpttusage.core.internal.Roots;
import org.mcpttusage.core.internal.Source;
import org.mcpttusage.core.internal.xml.Node;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.vectors.TestVector;

/**
 * Jazzer's entry point for each hand-written parser. A target throws only on a fault of the
 * product.
 */
public final class Fuzzing {
  private static final Terminal SILENT =
      new Terminal(
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          OutputStream.nullOutputStream(),
          descriptor -> false);
  private static final Codec<UsageBody> CODEC =
      AllFormats.CODEC.withAllowed(EnumSet.allOf(Code.class));
  private static final String[] AROUND_SDP =
      new String(TestVector.named("rules/sdp-media.pass.sip").bytes(), ISO_8859_1)
          .split("(?s)v=0.*?/16", -1);

  private static String target;

  private Fuzzing() {}

  /** Takes the target's name and the corpus folder, which it seeds. */
  public static void fuzzerInitialize(String[] args) throws IOException {
    target = args[0];
    List<byte[]> seeds = seeds(target);
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Path.of(args[1], "seed-" + i), seeds.get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    run(target, input);
  }

  static List<byte[]> seeds(String target) throws IOException {
    return switch (target) {
      case "body" -> TestVector.bodies().stream().map(TestVector::bytes).toList();
      case "json" ->
          TestVector.all().stream()
              .flatMap(v -> v.json().stream())
              .map(json -> json.getBytes(UTF_8))
              .toList();
      case "sip" -> endingIn(".sip", ".log");
      case "sdp" ->
          endingIn(".sip").stream()
              .flatMap(m -> SipReader.standard().read(m).sdp().stream())
              .distinct()
              .map(sdp -> sdp.getBytes(UTF_8))
              .toList();
      case "capture" ->
          Stream.concat(
                  endingIn(".pcap", ".pcapng").stream(),
                  org.mcpttusage.cli.capture.Samples.randomStacks(60).stream())
              .toList();
      default -> throw new IllegalArgumentException("no target " + target);
    };
  }

  private static List<byte[]> endingIn(String... endings) {
    return TestVector.all().stream()
        .filter(v -> Stream.of(endings).anyMatch(v.name()::endsWith))
        .map(TestVector::bytes)
        .toList();
  }

  static void run(String target, byte[] input) throws IOException {
    switch (target) {
      case "body" -> CODEC.decode(input).value().ifPresent(Fuzzing::survives);
      case "json" -> json(input);
      case "sdp" ->
          SipReader.standard()
              .read(
                  (AROUND_SDP[0] + new String(input, ISO_8859_1) + AROUND_SDP[1])
                      .getBytes(ISO_8859_1));
      default -> {
        SipReader.standard().read(input);
        anyInput(input);
      }
    }
  }

  private static void survives(UsageBody body) {
    byte[] xml;
    try {
      xml = CODEC.encode(body);
    } catch (RefusedException refusal) {
      // XML 1.1 can bring in characters that XML 1.0 cannot carry.
      assertThat(refusal.findings())
          .extracting(Finding::code)
          .containsAnyOf(Code.NOT_WELL_FORMED, Code.LIMIT);
      return;
    }
    assertThat(CODEC.decode(xml).value()).contains(body);
    assertThat(UsageDiff.standard().between(body, body)).isEmpty();
    List<JsonValue.Problem> problems = new ArrayList<>();
    Node tree =
        new JsonToTree(problems)
            .read(JsonValue.parseAll(ModelToJson.write(body), Bounds.STANDARD, problems).get(0));
    assertThat(problems).isEmpty();
    assertThat(CODEC.decode(CODEC.write(body.type(), tree, Source.NONE).bytes()).value())
        .contains(body);
  }

  private static void json(byte[] input) {
    String text = new String(input, UTF_8);
    List<JsonValue.Problem> problems = new ArrayList<>();
    for (JsonValue document : JsonValue.parseAll(text, Bounds.STANDARD, problems)) {
      for (Dialect dialect : Dialect.values()) {
        Node tree = new JsonToTree(problems).read(document);
        byte[] xml =
            problems.isEmpty()
                ? CODEC
                    .withDialect(dialect)
                    .write(Roots.typeOf(tree.name()), tree, new Source(text, 1))
                    .bytes()
                : null;
        if (xml != null) {
          assertThat(CODEC.decode(xml).findings())
              .extracting(Finding::code)
              .doesNotContain(Code.NOT_WELL_FORMED);
        }
      }
    }
  }

  private static void anyInput(byte[] input) {
    InputReader reader =
        new InputReader(
            Bounds.STANDARD,
            new Tally(),
            found -> {
              TimelineEntry entry = new TimelineEntry(found);
              SILENT.println(entry.parties() + JsonOutput.line(entry::write));
              entry
                  .findings()
                  .forEach(
                      finding ->
                          assertThat(Style.PLAIN.block(found, finding)).doesNotContain("\u001B"));
            });
    try {
      reader.read("fuzz", new ByteArrayInputStream(input), true);
    } catch (IOException damagedGzip) {
      assertThat(input).startsWith(0x1F, 0x8B);
    }
  }
}
