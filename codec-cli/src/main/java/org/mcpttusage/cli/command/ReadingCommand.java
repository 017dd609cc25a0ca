package org.mcpttusage.cli.command;

import java.util.List;
import java.util.function.Consumer;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Ignored;
import org.mcpttusage.core.Severity;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that reads traces. */
public abstract class ReadingCommand extends BaseCommand {
  @Option(
      names = "--join",
      order = 89,
      description = "Reads the files, in order, as one trace: a ring buffer, or rotated logs.")
  public boolean join;

  @Mixin KeyOption keys = new KeyOption();

  public ReadingCommand(Terminal terminal) {
    super(terminal);
  }

  public final Inputs inputs() {
    return new Inputs(
        terminal,
        account,
        keys.applyTo(TraceReader.standard(), limitOptions().library())
            .withLimits(limitOptions().library())
            .withJoined(join)
            .withReadAhead(Runtime.getRuntime().availableProcessors() > 1));
  }

  /**
   * Counts a converted body's errors that are neither ignored content nor among those that remain.
   */
  public final void noteMended(Decoded<?> body, List<Finding> remaining) {
    account.leftOut(
        "mended: errors that leave the meaning certain",
        body.findings().stream()
            .filter(ReadingCommand::isErrorOfBody)
            .filter(one -> body.ignored().stream().map(Ignored::finding).noneMatch(one::equals))
            .filter(one -> remaining.stream().noneMatch(kept -> kept.code() == one.code()))
            .count());
  }

  public static boolean isErrorOfBody(Finding finding) {
    return finding.severity() == Severity.ERROR
        && finding.code().stage() != Code.Stage.MESSAGE
        && finding.code().stage() != Code.Stage.FLOW;
  }

  /** Reads all but what is later found of the conversation. */
  public final void readBodies(Inputs inputs, List<String> names, Consumer<TraceEntry> receiver) {
    inputs.read(
        names,
        entry -> {
          if (entry.role() != TraceEntry.Role.LATE_FINDING) {
            account.bodiesOf(entry);
            receiver.accept(entry);
          }
        });
  }
}
