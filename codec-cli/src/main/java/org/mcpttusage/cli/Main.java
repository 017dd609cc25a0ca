package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.mcpttusage.cli.command.DecodeCommand;
import org.mcpttusage.cli.command.DiffCommand;
import org.mcpttusage.cli.command.ExplainCommand;
import org.mcpttusage.cli.command.ExportCommand;
import org.mcpttusage.cli.command.ExtractCommand;
import org.mcpttusage.cli.command.GenerateCommand;
import org.mcpttusage.cli.command.ListCommand;
import org.mcpttusage.cli.command.PlansCommand;
import org.mcpttusage.cli.command.QualifyCommand;
import org.mcpttusage.cli.command.encode.EncodeCommand;
import org.mcpttusage.cli.command.map.MapCommand;
import org.mcpttusage.cli.command.play.PlayCommand;
import org.mcpttusage.cli.command.validate.ValidateCommand;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.SafeText;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;

/** The entry point. */
@Command(
    name = "mcptt-usage",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    description =
        "Validates, converts and compares the MBMS and MBS usage bodies of 3GPP TS 24.379.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  mcptt-usage validate call.pcapng",
      "  mcptt-usage explain count-mismatch",
      "  mcptt-usage export --redact --out safe.pcapng call.pcapng",
      "  mcptt-usage decode body.xml > body.json",
      "  mcptt-usage qualify --exec ./your-codec",
      "  source <(mcptt-usage completion)",
      "",
      "Exit status: 0 clean or same; 1 errors found or different; 2 wrong usage, or",
      "an input that cannot be opened or has no usage body; 3 an internal fault."
    })
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "validate",
          "explain",
          "decode",
          "encode",
          "diff",
          "map",
          "list",
          "extract",
          "export",
          "generate",
          "qualify",
          "plans",
          "play",
          "completion");

  private Main() {}

  public static void main(String[] args) {
    System.exit(run(Terminal.system(), args));
  }

  /** Runs a command line and returns its exit status. */
  static int run(Terminal terminal, String... args) {
    try {
      int status =
          isPlainValidation(args) ? validate(terminal, args) : parser(terminal, args).execute(args);
      terminal.flush();
      return status;
    } catch (IOException | RuntimeException | Error e) {
      return crashed(e, terminal, args);
    }
  }

  /** With no option there is nothing to parse, and the parser takes a third of a cold start. */
  private static boolean isPlainValidation(String[] args) {
    boolean plain = args.length > 1 && args[0].equals("validate");
    for (String arg : args) {
      plain &= !arg.startsWith("-");
    }
    return plain;
  }

  private static int validate(Terminal terminal, String[] args) throws IOException {
    ValidateCommand command = new ValidateCommand(terminal);
    command.inputs = List.of(args).subList(1, args.length);
    return command.call();
  }

  private static CommandLine parser(Terminal terminal, String[] args) {
    CommandLine parser = new CommandLine(new Main());
    // Reading a command's annotations is a good part of the start-up time, so only the one named is
    // read.
    boolean named = args.length > 0 && COMMANDS.contains(args[0]) && !args[0].equals("completion");
    for (String name : named ? List.of(args[0]) : COMMANDS) {
      parser.addSubcommand(name, command(name, terminal));
    }
    CommandSpec spec = parser.getCommandSpec();
    spec.version(Wording.tool());
    if (parser.getSubcommands().containsKey("completion")) {
      parser
          .getSubcommands()
          .get("completion")
          .getCommandSpec()
          .name("completion")
          .usageMessage()
          .description("Prints a completion script for bash and zsh.");
    }
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF))
        .setOut(new PrintWriter(terminal.out(), true, UTF_8))
        .setErr(terminal.errWriter())
        .setParameterExceptionHandler((problem, given) -> wrongUsage(problem, terminal))
        .setExecutionExceptionHandler((problem, line, result) -> crashed(problem, terminal, args));
  }

  private static Object command(String name, Terminal terminal) {
    return switch (name) {
      case "validate" -> new ValidateCommand(terminal);
      case "explain" -> new ExplainCommand(terminal);
      case "decode" -> new DecodeCommand(terminal);
      case "encode" -> new EncodeCommand(terminal);
      case "diff" -> new DiffCommand(terminal);
      case "map" -> new MapCommand(terminal);
      case "list" -> new ListCommand(terminal);
      case "extract" -> new ExtractCommand(terminal);
      case "export" -> new ExportCommand(terminal);
      case "generate" -> new GenerateCommand(terminal);
      case "qualify" -> new QualifyCommand(terminal);
      case "plans" -> new PlansCommand(terminal);
      case "play" -> new PlayCommand(terminal);
      default -> new AutoComplete.GenerateCompletion();
    };
  }

  private static int wrongUsage(CommandLine.ParameterException problem, Terminal terminal) {
    terminal.complain(String.valueOf(problem.getMessage()));
    CommandLine.UnmatchedArgumentException.printSuggestions(problem, terminal.errWriter());
    terminal.note(
        "Try '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return Exit.TROUBLE;
  }

  private static int crashed(Throwable problem, Terminal terminal, String[] args) {
    terminal.flushQuietly();
    if (problem instanceof Failure failure) {
      terminal.complain(String.valueOf(failure.getMessage()));
      return failure.status();
    } else if (problem instanceof UncheckedIOException || problem instanceof IOException) {
      // A reader such as head has simply seen enough.
      if (!String.valueOf(problem.getMessage()).contains("Broken pipe")) {
        terminal.complain(
            "cannot write: "
                + Failure.reason(
                    problem instanceof UncheckedIOException unchecked
                        ? unchecked.getCause()
                        : problem));
      }
      return Exit.TROUBLE;
    }
    terminal.complain(
        "internal fault: " + SafeText.shorten(problem.toString(), 300) + " (--debug shows where)");
    if (List.of(args).contains("--debug")) {
      problem.printStackTrace(terminal.errWriter());
    }
    return Exit.FAULT;
  }
}
