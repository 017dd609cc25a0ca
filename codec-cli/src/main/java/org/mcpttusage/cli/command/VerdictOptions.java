package org.mcpttusage.cli.command;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.report.JsonReport;
import org.mcpttusage.cli.report.JunitReport;
import org.mcpttusage.cli.report.Report;
import org.mcpttusage.cli.report.ShortReport;
import org.mcpttusage.cli.report.Terms;
import org.mcpttusage.cli.report.TextReport;
import org.mcpttusage.cli.report.html.HtmlReport;
import org.mcpttusage.core.Code;
import picocli.CommandLine.Option;

/** The options that say what fails a run, and how the verdicts are written. */
final class VerdictOptions {
  enum Layout {
    TEXT,
    SHORT,
    JSON,
    JUNIT,
    HTML
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "text (the default), short, json, junit, or html for one page with the call flow.")
  Layout format = Layout.TEXT;

  @Option(names = "--strict", description = "Fails on warnings too, and on a file that ends early.")
  boolean strict;

  @Option(
      names = "--allow",
      paramLabel = "CODE",
      split = ",",
      converter = CodeOption.class,
      completionCandidates = CodeOption.class,
      description = "Leaves these findings out.")
  Set<Code> allowed = new HashSet<>();

  @Option(
      names = "--deny",
      paramLabel = "CODE",
      split = ",",
      converter = CodeOption.class,
      completionCandidates = CodeOption.class,
      description = "Makes these findings errors.")
  Set<Code> denied = new HashSet<>();

  @Option(
      names = "--summary",
      description = "Ends --format json with one object that says what was not checked.")
  boolean summary;

  void check(BaseCommand command) {
    for (Code code : allowed) {
      if (denied.contains(code)) {
        throw Failure.usage(code.id() + " is both allowed and denied");
      }
    }
    if (summary && format != Layout.JSON) {
      command.noteUnused("--summary", "it is for --format json");
    }
  }

  Terms terms(List<String> inputs, boolean redacted, Optional<String> user) {
    Map<Code, Long> waived = new EnumMap<>(Code.class);
    allowed.forEach(code -> waived.put(code, 0L));
    return new Terms(inputs, strict, redacted, user, waived, denied);
  }

  Report report(Terminal terminal, Style style, Terms terms) throws IOException {
    return switch (format) {
      case TEXT -> new TextReport(terminal, style);
      case SHORT -> new ShortReport(terminal, style);
      case JSON -> new JsonReport(terminal, summary);
      case JUNIT -> new JunitReport(terminal, strict);
      case HTML -> new HtmlReport(terminal, terms);
    };
  }
}
