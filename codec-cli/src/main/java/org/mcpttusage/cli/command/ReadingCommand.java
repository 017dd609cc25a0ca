package org.mcpttusage.cli.command;

import java.util.List;
import java.util.function.Consumer;
import org.mcpttusage.cli.output.Coverage;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceReader;
import picocli.CommandLine.Option;

/** A command that reads traces. */
abstract class ReadingCommand extends BaseCommand {
  @Option(
      names = "--join",
      order = 89,
      description = "Reads the files, in order, as one trace: a ring buffer, or rotated logs.")
  boolean join;

  ReadingCommand(Terminal terminal) {
    super(terminal);
  }

  final Inputs inputs() {
    return new Inputs(
        terminal,
        TraceReader.standard()
            .withLimits(limitOptions().library())
            .withJoined(join)
            .withReadAhead(Runtime.getRuntime().availableProcessors() > 1));
  }

  /**
   * Reads all but what is later found of the conversation, and says on stderr what could not be
   * read. Returns TROUBLE or CLEAN.
   */
  final int readBodies(Inputs inputs, List<String> names, Consumer<TraceEntry> receiver) {
    return status(
        inputs.read(
            names,
            entry -> {
              if (entry.role() != TraceEntry.Role.LATE_FINDING) {
                receiver.accept(entry);
              }
            }));
  }

  final int status(Coverage coverage) {
    coverage.unread().forEach(terminal::complain);
    return coverage.status(terminal);
  }
}
