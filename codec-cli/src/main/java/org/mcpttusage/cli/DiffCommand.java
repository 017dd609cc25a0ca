package org.mcpttusage.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.trace.TraceEntry;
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
final class DiffCommand extends ReadingCommand {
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
                  new WholeBody(
                      requireNonNullElse(a, b),
                      a == null ? Difference.Kind.ADDED : Difference.Kind.REMOVED));
      for (Difference difference : differences) {
        print(difference, i + 1, bodies > 1);
        status = Exit.FOUND;
      }
    }
    return status;
  }

  private int read(String input, List<UsageBody> bodies) {
    Bounds bounds = bounds();
    List<TraceEntry> unreadable = new ArrayList<>();
    int status =
        readBodies(
            inputs(),
            List.of(input),
            found -> {
              for (Decoded<UsageBody> body : found.bodies()) {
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
              if (bodies.size() > bounds.diffBodies()) {
                throw Failure.usage(
                    input
                        + ": expected at most "
                        + bounds.diffBodies()
                        + " "
                        + Bounds.DIFF_UNIT
                        + ", found more (limit "
                        + Bounds.DIFF_BODIES
                        + ")");
              }
            });
    unreadable.forEach(
        found -> terminal.complain("nothing to compare: " + Places.name(found) + " is unreadable"));
    return unreadable.isEmpty() ? status : Exit.TROUBLE;
  }

  private void print(Difference difference, int body, boolean numbered) {
    terminal.println(
        format == Layout.TEXT
            ? (numbered ? "body " + body + ": " : "") + difference
            : JsonLine.of(
                json -> {
                  json.writeNumberField("body", body);
                  json.writeStringField("kind", Wording.word(difference.kind()));
                  json.writeStringField("path", difference.path());
                  json.writeStringField("before", difference.before().orElse(null));
                  json.writeStringField("after", difference.after().orElse(null));
                }));
  }

  /** A body that only one side has. */
  private record WholeBody(UsageBody body, Kind kind) implements Difference {
    @Override
    public String path() {
      return "/" + body.type().rootName();
    }

    @Override
    public Optional<String> before() {
      return kind == Kind.REMOVED ? Optional.of(Meaning.of(body)) : Optional.empty();
    }

    @Override
    public Optional<String> after() {
      return kind == Kind.ADDED ? Optional.of(Meaning.of(body)) : Optional.empty();
    }

    @Override
    public String toString() {
      return Wording.word(kind) + " " + path() + ": " + Meaning.of(body);
    }
  }
}
