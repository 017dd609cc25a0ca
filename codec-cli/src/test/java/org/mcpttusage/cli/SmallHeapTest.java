package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Inputs that are far past a limit, or as costly as they can be within one, under a heap of 128 MB.
 */
class SmallHeapTest {
  private static final String ROOT =
      "<mcptt-mbms-usage-info xmlns='urn:3gpp:ns:mcpttMbmsUsage:1.0' xmlns:v='"
          + "v".repeat(500)
          + "'><version>1</version>";
  private static final String HEAD =
      "MESSAGE sip:a SIP/2.0\r\nContent-Type: multipart/mixed;boundary=b\r\n";

  @TempDir Path folder;

  private void gzipped(String name, String head, String unit, int megabytes) throws IOException {
    byte[] chunk = unit.repeat((1 << 20) / unit.length()).getBytes(UTF_8);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(Fixtures.gzip(head.getBytes(UTF_8)));
    byte[] member = Fixtures.gzip(chunk);
    IntStream.range(0, megabytes).forEach(i -> file.writeBytes(member));
    Files.write(folder.resolve(name), file.toByteArray());
  }

  private String run(String... args) throws IOException {
    return Fixtures.java(List.of("-Xmx128m"), Main.class, args);
  }

  @Test
  void inputsPastALimitAreRefusedByName() throws IOException {
    gzipped("body", ROOT, " ", 4000);
    gzipped("bomb", "log\n", "x", 4000);
    gzipped("blank", "log\n", "\n", 6);
    gzipped("headers", HEAD, "a:b\n", 8);
    gzipped("message", HEAD + "\r\n--b\r\n\r\n", "x", 20);
    gzipped("parts", HEAD + "\r\n", "--b\n", 8);
    Files.writeString(
        folder.resolve("unknown"), ROOT + "<a/>".repeat(250_000) + "</mcptt-mbms-usage-info>");
    Files.write(
        folder.resolve("nested"),
        Fixtures.gzip(Fixtures.gzip(Fixtures.gzip(Fixtures.gzip(Fixtures.gzip(Fixtures.CLEAN))))));
    assertThat(run("validate", "--format", "short", folder.toString()))
        .doesNotContain("internal fault")
        .contains(
            "limit body-bytes",
            "limit gzip-ratio",
            "limit headers",
            "limit message-bytes",
            "limit parts",
            "limit findings",
            "limit gzip-depth");
  }

  @Test
  void theCostliestBodiesWithinTheLimitsAreRead() throws IOException {
    Files.writeString(
        folder.resolve("foreign"), ROOT + "<v:a/>".repeat(170_000) + "</mcptt-mbms-usage-info>");
    Files.writeString(
        folder.resolve("anyExt"),
        ROOT + "<anyExt>" + "<a/>".repeat(260_000) + "</anyExt></mcptt-mbms-usage-info>");
    assertThat(run("validate", folder.toString()))
        .isEqualTo("2 bodies: 2 valid, 0 errors, 0 warnings\n");
  }

  @Test
  void jsonPastALimitIsRefused() throws IOException {
    Map<String, String> inputs =
        Map.of(
            "limit json-bytes",
            " ".repeat(17 << 20),
            "limit json-tokens",
            "[" + "{},".repeat(5_000_000),
            "limit depth",
            "[".repeat(100_000));
    for (Map.Entry<String, String> input : inputs.entrySet()) {
      assertThat(
              run(
                  "encode",
                  Files.writeString(folder.resolve("a.json"), input.getValue()).toString()))
          .contains(input.getKey());
    }
  }

  @Test
  void longCallIdsDoNotPileUp() throws IOException {
    String message =
        new String(Fixtures.bytes("rules/report-out-of-turn.pass.sip"), UTF_8)
            .split("(?=MESSAGE sip:)", -1)[0];
    Path file = folder.resolve("long.sip");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < 400; i++) {
        out.write(message.replace("Call-ID: ", "Call-ID: " + i + "x".repeat(400_000)));
      }
    }
    assertThat(run("validate", file.toString())).contains("400 bodies: 400 valid");
  }
}
