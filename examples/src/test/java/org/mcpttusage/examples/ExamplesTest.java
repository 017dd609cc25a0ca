package org.mcpttusage.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  @Test
  void theQuickStartPrintsItsOneLoss() {
    assertThat(printedBy(QuickStart::main))
        .containsExactly(
            "QCI 65 has no place in the MBS body (/mcptt-mbms-usage-info/announcement[00000100F110]/QCI)");
  }

  @Test
  void theRolesAgree() {
    assertThat(printedBy(Roles::main))
        .containsExactly(
            "200 [general-purpose 00000100F110]",
            "200 [listening 00000100F110 sip:call-42@cf.example.org]",
            "no unicast for sip:unit7@ims.example.org");
  }

  @Test
  void everyJavaBlockInTheDocsIsCompiledCode() throws IOException {
    String code = withoutSpace(contentOf(Path.of("src")));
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

  private static List<String> printedBy(Consumer<String[]> main) {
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
}
