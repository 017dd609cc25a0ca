package org.mcpttusage.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbs.MbsCodec;
import org.mcpttusage.trace.Trace;
import org.mcpttusage.trace.TraceReader;

class ExamplesTest {
  @Test
  void theQuickStartPrintsItsOneLoss() throws Throwable {
    assertThat(printedBy(QuickStart::main))
        .containsExactly(
            "QCI 65 has no place in the MBS body (/mcptt-mbms-usage-info/announcement[00000100F110]/QCI)");
  }

  @Test
  void theRolesAgree() throws Throwable {
    assertThat(printedBy(Roles::main))
        .containsExactly(
            "200 [general-purpose 00000100F110]",
            "200 [listening 00000100F110 sip:call-42@cf.example.org]",
            "no unicast for sip:unit7@ims.example.org");
  }

  @Test
  void theWholeCallEndsAsItBeganAndItsCaptureIsClean(@TempDir Path folder) throws Throwable {
    Path capture = folder.resolve("call.pcapng");

    assertThat(printedBy(unused -> WholeCall.main(new String[] {capture.toString()})))
        .containsExactly(
            "began [general-purpose 00000100F110], ended []",
            "LISTEN 232.1.1.9",
            "began [listening 00000100F110 sip:call-42@cf.example.org], ended []",
            "EXPECT_UNICAST",
            "STOP_LISTENING",
            "began [], ended [listening 00000100F110 sip:call-42@cf.example.org]",
            "began [], ended [general-purpose 00000100F110]");
    Trace trace = TraceReader.standard().read(capture);
    assertThat(trace.isClean()).isTrue();
    assertThat(trace.entries())
        .hasSize(9)
        .filteredOn(entry -> entry.packet().isPresent())
        .hasSize(3);
  }

  @Test
  void theCallRunsOnTwoRealStacks() throws Throwable {
    assertThat(printedBy(LoopbackCall::main))
        .containsExactly(
            "began [general-purpose 00000100F110], ended []",
            "began [listening 00000100F110 sip:call-42@cf.example.org], ended []",
            "left the bearer for 1 listener",
            "began [], ended []",
            "began [], ended [general-purpose 00000100F110]");
  }

  @Test
  void everyJavaBlockInTheDocsIsCompiledCode() throws IOException {
    String code =
        withoutSpace(contentOf(Path.of("src")) + contentOf(Path.of("../dev/consumer/src")));
    List<String> blocks =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(contentOf(Path.of("../README.md")) + contentOf(Path.of("../docs")))
            .results()
            .map(m -> m.group(1))
            .toList();
    assertThat(blocks)
        .hasSizeGreaterThanOrEqualTo(5)
        .allMatch(block -> code.contains(withoutSpace(block)));
  }

  private static String withoutSpace(String text) {
    return text.replaceAll("\\s", "");
  }

  private static String contentOf(Path root) throws IOException {
    StringBuilder content = new StringBuilder();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(path -> path.toString().matches(".*\\.(java|md)")).toList()) {
        content.append(Files.readString(file));
      }
    }
    return content.toString();
  }

  private static List<String> printedBy(ThrowingConsumer<String[]> main) throws Throwable {
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      main.accept(new String[0]);
    } finally {
      System.setOut(original);
    }
    return printed.toString(UTF_8).lines().toList();
  }

  @Test
  void theMbsSessionHasNoFinding() {
    assertThat(MbsCodec.standard().validate(QuickStart.overMbs(Tmgi.of(1)))).isEmpty();
  }
}
