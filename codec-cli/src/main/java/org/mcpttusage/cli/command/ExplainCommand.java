package org.mcpttusage.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.timeline.EntryText;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints a rule from the catalogue, with the test vectors that pin it as its example. */
@Command(
    name = "explain",
    description =
        "Shows a rule with its clause, a failing example and the fix; or lists all codes.",
    footer = {"  mcptt-usage explain", "  mcptt-usage explain count-mismatch"})
public final class ExplainCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "CODE",
      converter = CodeOption.class,
      completionCandidates = CodeOption.class,
      description = "A finding's code.")
  @Nullable Code code;

  public ExplainCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    if (code == null) {
      for (Code each : Code.values()) {
        terminal.println(
            String.format(
                Locale.ROOT,
                "%-25s %-8s %s",
                each.id(),
                Wording.word(each.severity()),
                each.description()));
      }
      return Exit.CLEAN;
    }
    Style style = style();
    List<String> failing = example(code, "fail");
    List<String> passing = example(code, "pass");
    terminal.println(
        style.paint("1", code.id())
            + " ("
            + Wording.word(code.severity())
            + ")\n\n"
            + code.description()
            + "\n");
    terminal.println(
        "Clause:   "
            + code.clause()
            + "\nReadable: "
            + code.readabilityNote()
            + "\n\nFailing example:\n");
    failing.forEach(line -> terminal.println(("    " + line).stripTrailing()));
    terminal.println("\nFix: " + code.fix() + "\n");
    int start = 0;
    while (start < Math.min(failing.size(), passing.size())
        && failing.get(start).equals(passing.get(start))) {
      start++;
    }
    int tail = 0;
    while (start + tail < Math.min(failing.size(), passing.size())
        && failing.get(failing.size() - 1 - tail).equals(passing.get(passing.size() - 1 - tail))) {
      tail++;
    }
    failing
        .subList(start, failing.size() - tail)
        .forEach(line -> terminal.println(style.paint("31", "  - " + line)));
    passing
        .subList(start, passing.size() - tail)
        .forEach(line -> terminal.println(style.paint("32", "  + " + line)));
    return Exit.CLEAN;
  }

  private static List<String> example(Code code, String outcome) throws IOException {
    for (String ending : List.of(".xml", ".sip", ".hex", ".pcap")) {
      try (InputStream in =
          ExplainCommand.class
              .getClassLoader()
              .getResourceAsStream(
                  "org/mcpttusage/vectors/rules/" + code.id() + "." + outcome + ending)) {
        if (in != null) {
          Stream<String> lines =
              ending.equals(".pcap")
                  ? TraceReader.standard().read(in).entries().stream()
                      .flatMap(ExplainCommand::lines)
                  : new String(in.readAllBytes(), UTF_8).lines();
          return lines.map(line -> SafeText.shorten(line, 200)).toList();
        }
      }
    }
    throw new IllegalStateException(code.id() + " has no example");
  }

  private static Stream<String> lines(TraceEntry entry) {
    EntryText words = new EntryText(entry);
    return Stream.concat(
        Stream.of("# " + words.parties() + ": " + words.meaning()),
        entry.lines().stream().map(TraceEntry.Line::text));
  }
}
