package org.mcpttusage.cli.command;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Locations;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.core.Finding;
import org.mcpttusage.trace.TraceEntry;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options that every command has. */
@Command(
    sortOptions = false,
    usageHelpWidth = 90,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n")
public abstract class BaseCommand implements Callable<Integer> {
  enum When {
    AUTO,
    ALWAYS,
    NEVER
  }

  public final Terminal terminal;
  public final Account account = new Account();

  @Option(
      names = "--color",
      paramLabel = "WHEN",
      order = 90,
      description = "auto, always or never. Auto heeds NO_COLOR.")
  When color = When.AUTO;

  @Option(
      names = "--limit",
      paramLabel = "NAME=N",
      order = 91,
      description = "Changes a limit, as in body-bytes=2000000.")
  public Map<String, Integer> limits = new LinkedHashMap<>();

  @Option(
      names = "--debug",
      order = 92,
      description = "Shows the stack trace of an internal fault.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 93,
      description = "Shows this help.")
  boolean help;

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec spec;

  public BaseCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Says on stderr what was left out, and returns the exit status. */
  public final int close() {
    return account.close(
        terminal, Stream.concat(account.waivers().stream(), account.unread().stream()).toList());
  }

  public final LimitOptions limitOptions() {
    return Failure.checkingOptions(() -> LimitOptions.of(limits));
  }

  public final Style style() {
    String noColor = System.getenv("NO_COLOR");
    return new Style(
        color == When.ALWAYS
            || (color == When.AUTO
                && (noColor == null || noColor.isEmpty())
                && terminal.outTakesColor()));
  }

  public final void noteUnused(String option, String why) {
    terminal.complain(option + " has no effect: " + why);
  }

  /** For an option that prints one thing and nothing else. */
  public final void noteUnusedBeside(String option) {
    for (CommandLine.Model.ArgSpec given :
        requireNonNull(spec).commandLine().getParseResult().matchedArgs()) {
      String name =
          given instanceof CommandLine.Model.OptionSpec named ? named.longestName() : "the input";
      if (!name.equals(option)) {
        noteUnused(name, option + " prints nothing else");
      }
    }
  }

  /** Prints a body's findings on stderr, for the commands whose stdout is something else. */
  public final void noteFindings(TraceEntry found, List<Finding> findings) {
    noteFindings(Locations.file(found), findings);
  }

  public final void noteFindings(String file, List<Finding> findings) {
    findings.forEach(finding -> terminal.note(Style.PLAIN.oneLine(file, finding)));
  }
}
