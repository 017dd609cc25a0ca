package org.mcpttusage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Code;

/** Each row of conformance.md must rest on something that exists. */
class ConformanceTableTest {
  private static final Pattern NAME = Pattern.compile("`([^`]+)`");
  private static final Pattern REASON = Pattern.compile("(Host|Unseen|Not judged): \\S");

  private static List<String> problems(String row) throws IOException {
    String heldBy = row.split("\\|")[3];
    List<String> problems = new ArrayList<>();
    List<String> names = NAME.matcher(heldBy).results().map(name -> name.group(1)).toList();
    if (names.isEmpty() && !REASON.matcher(heldBy).find()) {
      problems.add("no code, test or reason in " + row);
    }
    for (String name : names) {
      if (name.contains(".") ? !isTest(name.split("\\.")) : Code.fromId(name).isEmpty()) {
        problems.add(name);
      }
    }
    return problems;
  }

  private static boolean isTest(String[] classAndMethod) throws IOException {
    for (String module :
        List.of(
            "codec-mbms",
            "codec-mbs",
            "codec-subchannel",
            "codec-sip",
            "codec-trace",
            "codec-cli")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/test/java"))) {
        Optional<Path> file =
            files.filter(path -> path.endsWith(classAndMethod[0] + ".java")).findFirst();
        if (file.isPresent()) {
          return Files.readString(file.get()).contains(" void " + classAndMethod[1] + "(");
        }
      }
    }
    return false;
  }

  @Test
  void everyRowNamesACodeOrTestThatExistsOrGivesAReason() throws IOException {
    List<String> rows =
        Files.readAllLines(Path.of("../docs/conformance.md")).stream()
            .filter(line -> line.startsWith("| ") && !line.startsWith("| Step"))
            .toList();
    assertThat(rows).hasSizeGreaterThan(100);
    for (String row : rows) {
      assertThat(problems(row)).isEmpty();
    }
  }

  @Test
  void aRowThatRestsOnNothingIsFound() throws IOException {
    assertThat(
            problems("| 1 | x | `sip-header`, `sip-heeder`, `SipReaderTest.absent`, `Absent.x` |"))
        .containsExactly("sip-heeder", "SipReaderTest.absent", "Absent.x");
    assertThat(problems("| 1 | x | Surely |")).hasSize(1);
  }
}
