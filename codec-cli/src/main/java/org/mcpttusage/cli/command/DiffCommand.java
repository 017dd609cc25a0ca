package org.mcpttusage.cli.command;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.report.Subject;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Severity;
import org.mcpttusage.trace.TraceComparison;
import org.mcpttusage.trace.TraceDiff;
import org.mcpttusage.trace.TraceDifference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares two inputs by meaning. */
@Command(
    name = "diff",
    description =
        "Aligns two inputs, and prints the differences in meaning between their bodies and then their packets. The files of two folders pair by name.",
    footer = {
      "  mcptt-usage diff expected.xml captured.sip",
      "  mcptt-usage diff --messages before.pcapng after.pcapng",
      "  mcptt-usage diff --ignore session-id --ignore announcement/frequency a.pcap b.pcap"
    })
public final class DiffCommand extends ReadingCommand {
  @Parameters(index = "0", paramLabel = "A", description = "The first input.")
  String first = "";

  @Parameters(index = "1", paramLabel = "B", description = "The second input.")
  String second = "";

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  TextOrJson format = TextOrJson.TEXT;

  @Option(
      names = "--ignore",
      paramLabel = "PATH",
      description =
          "Skips a path as printed, or any run of its steps; * stands for any text in a step. The path type skips the difference between MBMS and MBS.")
  List<String> ignored = new ArrayList<>();

  @Option(
      names = "--allow",
      paramLabel = "CODE",
      split = ",",
      converter = CodeOption.class,
      completionCandidates = CodeOption.class,
      description = "Takes these faults for no difference, unless they leave a body unreadable.")
  Set<Code> allowed = new HashSet<>();

  @Option(
      names = "--messages",
      description =
          "Also compares the parties, the SDP, the keys and the header fields that clause 14 demands.")
  boolean messages;

  public DiffCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (first.equals("-") && second.equals("-")) {
      throw Failure.usage("only one side can be standard input");
    }
    TraceDiff diff = Failure.checkingOptions(this::diff);
    TraceDiff.Side before = side(first);
    TraceDiff.Side after = side(second);
    read(first, before);
    read(second, after);
    if (!account.failures().isEmpty()) {
      return close();
    }
    TraceComparison result;
    try {
      result = diff.between(before, after);
    } catch (RefusedException refusal) {
      account.trouble(String.valueOf(refusal.getMessage()));
      return close();
    }
    for (TraceDifference difference : result.differences()) {
      boolean withPlace = before.size() + after.size() > 2 || !isInNamedFiles(difference);
      terminal.println(
          format == TextOrJson.TEXT
              ? DiffOutput.text(difference, withPlace)
              : DiffOutput.json(difference));
    }
    result.notCompared().forEach((what, count) -> account.leftOut("not compared: " + what, count));
    if (result.unlistedMessages() > 0) {
      terminal.complain(
          "in "
              + Wording.count(result.unlistedMessages(), "pair")
              + " of messages the bodies are the same, but the parties, header fields, SDP or other parts differ; --messages shows how");
    }
    // What a cut-off file has lost may be the difference.
    if (!result.differences().isEmpty() || !account.endedEarly().isEmpty()) {
      account.fail(Exit.FOUND);
    }
    return close();
  }

  private TraceDiff diff() {
    TraceDiff diff = TraceDiff.standard().withMessages(messages).withAllowed(allowed);
    for (String path : ignored) {
      diff = diff.ignoring(path);
    }
    return diff;
  }

  private TraceDiff.Side side(String input) {
    return join ? TraceDiff.Side.joined() : TraceDiff.Side.of(input);
  }

  /** Whether it is between two bare bodies or packets, whose files the command line names. */
  private boolean isInNamedFiles(TraceDifference difference) {
    return Stream.concat(difference.first().stream(), difference.second().stream())
        .allMatch(
            item ->
                List.of(first, second).contains(item.source())
                    && item.frame().isEmpty()
                    && (item.line() == 0 || item.isPacket()));
  }

  private void read(String input, TraceDiff.Side side) {
    int most = limitOptions().diffBodies();
    readBodies(
        inputs(),
        List.of(input),
        found -> {
          for (Subject subject : Subject.in(found)) {
            // A difference names a fault, and the finding gives its line.
            noteFindings(
                found,
                subject.findings().stream()
                    .filter(
                        f ->
                            !subject.readable()
                                || (f.severity() == Severity.ERROR && !allowed.contains(f.code())))
                    .toList());
          }
          side.entry(found);
          if (side.size() > most) {
            throw Failure.usage(
                input
                    + ": expected at most "
                    + most
                    + " "
                    + LimitOptions.DIFF_UNIT
                    + ", found more (limit "
                    + LimitOptions.DIFF_BODIES
                    + ")");
          }
        });
  }
}
