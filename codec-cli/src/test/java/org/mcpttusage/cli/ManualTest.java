package org.mcpttusage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's examples print what it says, and its links lead somewhere. */
class ManualTest {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "(?ms)^\\$ \\./mcptt-usage (?!qualify)([^\n]* (?:samples/|5g)[^\n]*)\n(.*?)(?=^\\$ |^```)");
  private static final Pattern JSON = Pattern.compile("(?s)```json\n(.*?)```");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      return Stream.concat(Stream.of(Path.of("../README.md")), docs)
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  @Test
  void anExampleOnASamplePrintsWhatIsShown(@TempDir Path folder) throws IOException {
    List<MatchResult> examples = new ArrayList<>();
    for (Path page : pages()) {
      examples.addAll(EXAMPLE.matcher(Files.readString(page)).results().toList());
    }
    assertThat(examples).hasSizeGreaterThanOrEqualTo(4);
    for (MatchResult example : examples) {
      Run run =
          Run.of(
              Stream.of(example.group(1).split(" "))
                  .map(
                      word ->
                          word.startsWith("5g")
                              ? folder + "/" + word
                              : word.replace("samples/", "../samples/"))
                  .toArray());
      assertThat(
              (run.out() + run.err()).replace("../samples/", "samples/").replace(folder + "/", ""))
          .matches(
              Stream.of(example.group(2).split("(?m)^\\.\\.\\.\n", -1))
                  .map(Pattern::quote)
                  .collect(Collectors.joining("(?s:.*)")));
    }
  }

  @Test
  void everyJsonExampleIsEncodedWithNoError() throws IOException {
    List<String> examples = new ArrayList<>();
    for (Path page : pages()) {
      JSON.matcher(Files.readString(page)).results().forEach(json -> examples.add(json.group(1)));
    }
    assertThat(examples).hasSizeGreaterThanOrEqualTo(6);
    for (String json : examples) {
      Run encoded =
          Run.withInput(
              json.getBytes(StandardCharsets.UTF_8),
              "encode",
              "--strict",
              "--allow",
              "schema-conflict",
              "-");
      assertThat(encoded.status()).as("%s%s", json, encoded.err()).isZero();
    }
  }

  @Test
  void everyLinkHasItsTarget() throws IOException {
    for (Path page : pages()) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("%s in %s", link.group(), page).exists();
        if (link.group(2) != null) {
          assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }
}
