package org.mcpttusage.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.core.internal.TreeDiff;
import org.mcpttusage.mbs.UsageDiff;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares two inputs by meaning. */
@Command(
    name = "diff",
    description =
        "Prints the differences in meaning between two bodies, or between the bodies of two inputs in order.",
    footer = {
      "  mcptt-usage diff expected.xml captured.sip",
      "  mcptt-usage diff --ignore session-id --ignore announcement/frequency a.pcap b.pcap"
    })
final class DiffCommand extends BaseCommand {
  enum Layout {
    TEXT,
    JSON
  }

  @Parameters(index = "0", paramLabel = "A", description = "The first input.")
  String first = "";

  @Parameters(index = "1", paramLabel = "B", description = "The second input.")
  String second = "";

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  Layout format = Layout.TEXT;

  @Option(
      names = "--ignore",
      paramLabel = "PATH",
      description =
          "Skips a path as printed, or any run of its steps; * stands for any text in a step.")
  List<String> ignored = new ArrayList<>();

  DiffCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (first.equals("-") && second.equals("-")) {
      throw Failure.usage("only one side can be standard input");
    }
    UsageDiff diff = UsageDiff.standard();
    for (String path : ignored) {
      UsageDiff so = diff;
      diff = Failure.checkingOptions(() -> so.ignoring(path));
    }
    List<UsageBody> before = new ArrayList<>();
    List<UsageBody> after = new ArrayList<>();
    if (Math.max(read(first, before), read(second, after)) != Exit.CLEAN) {
      return Exit.TROUBLE;
    }
    int bodies = Math.max(before.size(), after.size());
    int status = Exit.CLEAN;
    for (int i = 0; i < bodies; i++) {
      UsageBody a = i < before.size() ? before.get(i) : null;
      UsageBody b = i < after.size() ? after.get(i) : null;
      List<Difference> differences =
          a != null && b != null
              ? diff.between(a, b)
              : List.of(
                  TreeDiff.Entry.of(
                      "/" + requireNonNullElse(a, b).type().rootName(),
                      a == null ? null : Meaning.of(a),
                      b == null ? null : Meaning.of(b)));
      for (Difference difference : differences) {
        print(difference, i + 1, bodies > 1);
        status = Exit.FOUND;
      }
    }
    return status;
  }

  private int read(String input, List<UsageBody> bodies) {
    Bounds bounds = bounds();
    List<Found> unreadable = new ArrayList<>();
    int status =
        readAll(
            new Inputs(terminal, bounds),
            List.of(input),
            found -> {
              for (Reading<UsageBody> body : found.bodies()) {
                // An error may mean that something was ignored, and so is not compared.
                noteFindings(
                    found,
                    body.findings().stream()
                        .filter(f -> body.value().isEmpty() || f.severity() == Severity.ERROR)
                        .toList());
                body.value().ifPresent(bodies::add);
                if (body.value().isEmpty() && unreadable.isEmpty()) {
                  unreadable.add(found);
                }
              }
              if (bodies.size() > bounds.get(ToolLimit.DIFF_BODIES)) {
                throw Failure.usage(input + ": " + bounds.passed(ToolLimit.DIFF_BODIES));
              }
            });
    unreadable.forEach(
        found -> terminal.complain("nothing to compare: " + found.name() + " is unreadable"));
    return unreadable.isEmpty() ? status : Exit.TROUBLE;
  }

  private void print(Difference difference, int body, boolean numbered) {
    terminal.println(
        format == Layout.TEXT
            ? (numbered ? "body " + body + ": " : "") + difference
            : JsonOutput.line(
                json -> {
                  json.writeNumberField("body", body);
                  json.writeStringField("kind", Text.word(difference.kind()));
                  json.writeStringField("path", difference.path());
                  json.writeStringField("before", difference.before().orElse(null));
                  json.writeStringField("after", difference.after().orElse(null));
                }));
  }
}
