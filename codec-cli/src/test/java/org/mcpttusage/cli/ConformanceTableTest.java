package org.mcpttusage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Code;
import org.mcpttusage.vectors.TestVector;

/** Each row of conformance.md must rest on something that exists, and each code on a vector. */
class ConformanceTableTest {
  private static final int HELD_BY = 3;
  private static final int BROKEN_BY = 4;
  private static final String FOLDER = "conformance/";
  private static final String CONFLICT = Code.SCHEMA_CONFLICT.id();
  private static final Pattern NAME = Pattern.compile("`([^`]+)`");
  private static final Pattern REASON = Pattern.compile("(Host|Unseen|Not judged): \\S");

  private static List<String> problems(String row) throws IOException {
    String heldBy = row.split("\\|", -1)[HELD_BY];
    List<String> problems = new ArrayList<>();
    List<String> names = names(row, HELD_BY);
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

  private static List<String> names(String row, int column) {
    return NAME.matcher(row.split("\\|", -1)[column]).results().map(name -> name.group(1)).toList();
  }

  /** What the row's vectors show that the row does not say, and the other way round. */
  private static List<String> overstatements(String row) {
    List<String> codes = names(row, HELD_BY).stream().filter(name -> !name.contains(".")).toList();
    Set<String> unshown = new TreeSet<>(codes);
    List<String> problems = new ArrayList<>();
    for (String vector : names(row, BROKEN_BY)) {
      List<String> found = new ArrayList<>();
      Run.withInput(Fixtures.bytes(FOLDER + vector), "validate", "--format", "json", "-")
          .codes()
          .forEach(found::addAll);
      // Two announcements in one body break the printed schema, whatever else they do.
      found.removeIf(code -> code.equals(CONFLICT) && !codes.contains(CONFLICT));
      if (found.size() != 1 || !codes.containsAll(found)) {
        problems.add(vector + " gives " + found);
      }
      found.forEach(unshown::remove);
    }
    unshown.forEach(code -> problems.add("no vector gives " + code));
    return problems;
  }

  private static List<String> rows() throws IOException {
    return Files.readAllLines(Path.of("../docs/conformance.md")).stream()
        .filter(line -> line.startsWith("| ") && !line.startsWith("| Step"))
        .toList();
  }

  private static boolean isTest(String[] classAndMethod) throws IOException {
    for (String module :
        List.of(
            "codec-mbms",
            "codec-mbs",
            "codec-subchannel",
            "codec-sip",
            "codec-protection",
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
    List<String> rows = rows();
    assertThat(rows).hasSizeGreaterThan(100);
    for (String row : rows) {
      assertThat(problems(row)).isEmpty();
    }
  }

  @Test
  void eachCodeOfARowIsTheOneFindingOfAVectorThatItNames() throws IOException {
    assertThat(rows()).allSatisfy(row -> assertThat(overstatements(row)).isEmpty());
  }

  @Test
  void eachVectorServesOneRowAndIsNoCopyOfAnother() throws IOException {
    List<TestVector> vectors =
        TestVector.all().stream().filter(vector -> vector.name().startsWith(FOLDER)).toList();

    assertThat(rows().stream().flatMap(row -> names(row, BROKEN_BY).stream()).map(FOLDER::concat))
        .containsExactlyInAnyOrderElementsOf(vectors.stream().map(TestVector::name).toList());
    assertThat(vectors).map(vector -> ByteBuffer.wrap(vector.bytes())).doesNotHaveDuplicates();
  }

  @Test
  void aRowThatOverstatesIsFound() {
    assertThat(overstatements("| 1 | x | `sdp-media`, `framing` | `sdp-not-render.sip` |"))
        .containsExactly("no vector gives framing");
    assertThat(overstatements("| 1 | x | `sdp-media` | `sdp-absent.sip` |"))
        .containsExactly("sdp-absent.sip gives [sdp-missing]", "no vector gives sdp-media");
  }

  @Test
  void aRowThatRestsOnNothingIsFound() throws IOException {
    assertThat(
            problems("| 1 | x | `sip-header`, `sip-heeder`, `SipReaderTest.absent`, `Absent.x` |"))
        .containsExactly("sip-heeder", "SipReaderTest.absent", "Absent.x");
    assertThat(problems("| 1 | x | Surely |")).hasSize(1);
  }
}
