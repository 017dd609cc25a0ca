package org.mcpttusage.cli.command.validate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.command.BaseCommand;
import org.mcpttusage.cli.command.CodeOption;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.PartialFile;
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
import org.mcpttusage.trace.Baseline;
import org.mcpttusage.trace.FindingPolicy;
import picocli.CommandLine.Option;

/** The options that say what fails a run, and how the verdicts are written. */
public final class VerdictOptions {
  /** The formats of a verdict. */
  public enum Layout {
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
  public Layout format = Layout.TEXT;

  @Option(
      names = "--strict",
      description = "Fails on warnings too, on a wrong key, and on a file that ends early.")
  boolean strict;

  @Option(
      names = "--allow",
      paramLabel = "CODE",
      split = ",",
      converter = CodeOption.class,
      completionCandidates = CodeOption.class,
      description = "Waives these findings, and counts them.")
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
      names = "--baseline",
      paramLabel = "FILE",
      description = "Waives the known deviations in this file, so that only new faults fail.")
  @Nullable Path baselineFile;

  @Option(
      names = "--write-baseline",
      paramLabel = "FILE",
      description = "Saves this run's findings as known deviations. The file must be new.")
  @Nullable Path newBaseline;

  @Option(
      names = "--summary",
      description = "Ends --format json with one object that says what was waived or not checked.")
  boolean summary;

  /** Checks the options, reads the baseline, and opens the command's account on these terms. */
  public FindingPolicy policy(BaseCommand command) {
    for (Code code : allowed) {
      if (denied.contains(code)) {
        throw Failure.usage(code.id() + " is both allowed and denied");
      }
    }
    if (summary && format != Layout.JSON) {
      command.noteUnused("--summary", "it is for --format json");
    }
    if (newBaseline != null) {
      PartialFile.requireFree(newBaseline);
    }
    Baseline baseline = baselineFile == null ? Baseline.empty() : read(baselineFile);
    command.account.strict(strict);
    command.account.stale().addAll(baseline.entries());
    return FindingPolicy.standard()
        .withAllowed(allowed)
        .withDenied(denied)
        .withStrict(strict)
        .withBaseline(baseline);
  }

  private static Baseline read(Path file) {
    try {
      return Baseline.read(file);
    } catch (IOException e) {
      throw Failure.usage("cannot read " + file + ": " + Failure.reason(e));
    } catch (IllegalArgumentException e) {
      throw Failure.usage("the baseline " + file + ", " + e.getMessage());
    }
  }

  public Terms terms(List<String> inputs, boolean redacted, Optional<String> user) {
    return new Terms(inputs, redacted, user, denied);
  }

  public Report report(Terminal terminal, Style style, Terms terms) throws IOException {
    return switch (format) {
      case TEXT -> new TextReport(terminal, style);
      case SHORT -> new ShortReport(terminal, style);
      case JSON -> new JsonReport(terminal, summary);
      case JUNIT -> new JunitReport(terminal);
      case HTML -> new HtmlReport(terminal, terms);
    };
  }
}
