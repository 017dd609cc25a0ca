package org.mcpttusage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mcpttusage.cli.command.LimitOptions;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.util.Words;

/** Keeps the derived pages in step with the code. Run with -Ddocs.update=true to rewrite them. */
class GeneratedDocsTest {
  private static final String MARK =
      "<!-- The rest of this page is generated; see development.md. -->\n";

  private static void check(String page, String generated) throws IOException {
    Path file = Path.of("../docs", page);
    String current = Files.exists(file) ? Files.readString(file) : "";
    String expected =
        (current.contains(MARK) ? current.substring(0, current.indexOf(MARK)) + MARK : "")
            + generated;
    if (Boolean.getBoolean("docs.update")) {
      Files.writeString(file, expected);
    }
    assertThat(Files.readString(file))
        .as("%s; run with -Ddocs.update=true", page)
        .isEqualTo(expected);
  }

  @Test
  void theRulesComeFromTheCatalogue() throws IOException {
    StringBuilder page = new StringBuilder();
    for (Code.Stage stage : Code.Stage.values()) {
      page.append("\n## ")
          .append(
              stage == Code.Stage.XML
                  ? "XML"
                  : stage.name().charAt(0) + Words.word(stage).substring(1))
          .append("\n\n| Code | Severity | Readable | When | Clause |\n|---|---|---|---|---|\n");
      Stream.of(Code.values())
          .filter(code -> code.stage() == stage)
          .forEach(
              code ->
                  page.append(
                      "| `%s` | %s | %s | %s | %s |\n"
                          .formatted(
                              code.id(),
                              Words.word(code.severity())
                                  + (code.severity() == Severity.WARNING && code.breaksShall()
                                      ? ", shall"
                                      : ""),
                              code.readabilityNote(),
                              code.description(),
                              code.clause().replaceFirst("^TS 24\\.379 ", ""))));
    }
    check("rules.md", page.toString());
  }

  @Test
  void theLimitsComeFromTheCode() throws IOException {
    String row = "| `%s` | %s | %s |\n";
    StringBuilder page =
        new StringBuilder("\n| Name | Default | What is counted  |\n|---|--:|---|\n");
    Stream.of(Limit.values())
        .forEach(
            l ->
                page.append(
                    String.format(
                        Locale.ROOT,
                        row,
                        Words.word(l),
                        l == Limit.FLOW_BYTES
                            ? "[by the heap](#memory)"
                            : grouped(Limits.standard().get(l)),
                        l.unit())));
    page.append(
        String.format(
            Locale.ROOT,
            row,
            LimitOptions.DIFF_BODIES,
            grouped(LimitOptions.STANDARD.diffBodies()),
            LimitOptions.DIFF_UNIT));
    check("limits.md", page.toString());
  }

  @Test
  void theJsonSchemaComesFromTheTables() throws IOException {
    check("usage.schema.json", Run.of("encode", "--schema").out());
  }

  private static String grouped(int number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
