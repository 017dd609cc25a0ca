package org.mcpttusage.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.OutputFolder;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.sheet.JsonSheet;
import org.mcpttusage.cli.sheet.JunitSheet;
import org.mcpttusage.cli.sheet.SheetPrinter;
import org.mcpttusage.cli.sheet.TextSheet;
import org.mcpttusage.testkit.BodySet;
import org.mcpttusage.testkit.Qualification;
import org.mcpttusage.testkit.Sheet;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Tests another codec by what it writes back. */
@Command(
    name = "qualify",
    description =
        "Tests a reader, a writer or the round trip of both, and prints a line for each feature.",
    footer = {
      "  mcptt-usage qualify --direction read --role client --exec 'python3 reader.py'",
      "  mcptt-usage qualify --exec 'python3 recode.py' --out failures/",
      "  mcptt-usage qualify bodies/ --answers answers/ --format junit > report.xml"
    })
public final class QualifyCommand extends BaseCommand {
  enum Format {
    TEXT,
    JSON,
    JUNIT
  }

  private static final int DEFAULT_TIMEOUT = 10;

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "A folder that 'generate' wrote. --exec needs none.")
  @Nullable Path folder;

  @Option(
      names = "--exec",
      paramLabel = "COMMAND",
      order = 1,
      description =
          "Run by the shell for each body: stdin to stdout, and an exit status other than 0 to refuse.")
  @Nullable String command;

  @Option(
      names = "--answers",
      paramLabel = "DIR2",
      order = 2,
      description =
          "What the codec wrote, under the bodies' names. An empty or absent file is a refusal.")
  @Nullable Path answers;

  @Option(
      names = "--feature",
      paramLabel = "NAME",
      order = 3,
      description = "Tests only this feature, or all that begin so, as in mbms.spelling.")
  List<String> features = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 4,
      description = "Saves the least failing body of each failure.")
  @Nullable Path out;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 5,
      description = "text, json or junit.")
  Format format = Format.TEXT;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      order = 6,
      description =
          "How long the command may take for one body; " + DEFAULT_TIMEOUT + " by default.")
  @Nullable Double timeout;

  @CommandLine.Mixin BodySetOptions bodies = new BodySetOptions();

  private int saved;
  private boolean printing;

  public QualifyCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    checkOptions();
    Qualification qualification =
        Failure.checkingOptions(this::qualification).withFeatures(features);
    OutputFolder failures = out == null ? null : new OutputFolder(out);
    SheetPrinter printer =
        switch (format) {
          case TEXT -> new TextSheet(terminal, style());
          case JSON -> new JsonSheet(terminal);
          case JUNIT -> new JunitSheet(terminal);
        };

    Sheet sheet;
    try {
      sheet =
          Failure.checkingOptions(
              () ->
                  qualification.run(
                      row -> {
                        printing = true;
                        printer.add(new SheetPrinter.Line(row, repeat(row), save(row, failures)));
                        printing = false;
                      }));
    } catch (UncheckedIOException e) {
      // A failure to print is the entry point's to report.
      throw printing ? e : BodySetOptions.failure(requireNonNull(e.getCause()));
    }
    printer.finish(sheet);
    account.fail(sheet.passed() ? Exit.CLEAN : Exit.FOUND);
    return close();
  }

  private void checkOptions() {
    if ((command == null) == (answers == null)) {
      throw Failure.usage("name the codec with either --exec COMMAND or DIR --answers DIR2");
    } else if (answers != null && folder == null) {
      throw Failure.usage(
          "--answers needs the folder that 'generate' wrote, as in: qualify DIR --answers DIR2");
    }
    if (folder != null) {
      bodies.arguments().stream()
          .filter(option -> !option.startsWith("--direction"))
          .forEach(option -> noteUnused(option, "the bodies are those in " + folder));
    }
    if (answers != null && timeout != null) {
      noteUnused("--timeout", "no command is run");
    }
    if (!limits.isEmpty()) {
      noteUnused("--limit", "answers are read within the standard limits");
    }
  }

  private Qualification qualification() {
    BodySet set;
    try {
      set = folder == null ? bodies.generate(terminal) : BodySet.read(folder);
    } catch (IOException e) {
      throw BodySetOptions.failure(e);
    }
    if (bodies.direction().filter(way -> way != set.direction()).isPresent()) {
      throw Failure.usage(
          folder + " was generated for another direction: " + Wording.word(set.direction()));
    }
    Duration patience =
        Duration.ofMillis(Math.round(1000 * (timeout == null ? DEFAULT_TIMEOUT : timeout)));
    return answers != null
        ? Qualification.ofAnswers(set, answers)
        : Qualification.ofCommand(requireNonNull(command), patience).withBodies(set);
  }

  private Map<Sheet.Deviation, String> save(Sheet.Row row, @Nullable OutputFolder failures) {
    Map<Sheet.Deviation, String> files = new HashMap<>();
    for (Sheet.Deviation deviation : row.deviations()) {
      if (failures != null && deviation.outcome() == Sheet.Outcome.FAIL) {
        files.put(
            deviation,
            failures.write(++saved, deviation.bodyNames().get(0), deviation.leastBody()));
      }
    }
    return files;
  }

  private String repeat(Sheet.Row row) {
    List<String> words = new ArrayList<>(List.of("mcptt-usage", "qualify"));
    if (folder == null) {
      words.addAll(bodies.arguments());
    } else {
      words.add((folder.toString().startsWith("-") ? "./" : "") + folder);
    }
    words.addAll(
        answers != null
            ? List.of("--answers", answers.toString())
            : List.of("--exec", requireNonNull(command)));
    if (timeout != null && answers == null) {
      words.add("--timeout=" + timeout);
    }
    words.addAll(List.of("--feature", row.feature()));
    return words.stream().map(QualifyCommand::quoted).collect(Collectors.joining(" "));
  }

  /** As one word of a POSIX shell. */
  private static String quoted(String word) {
    return word.matches("[\\w./=:,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
