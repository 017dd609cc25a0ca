package org.mcpttusage.cli.command;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.cli.output.ProgressBar;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.trace.Redaction;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceInput;
import org.mcpttusage.trace.TraceListener;
import org.mcpttusage.trace.TraceReader;

/** Reads the inputs that the command line names, showing progress. */
public final class Inputs {
  private final Terminal terminal;
  private final Account account;
  private TraceReader reader;
  private boolean redacted;
  private @Nullable Path avoided;
  private Predicate<TraceEntry> counts = entry -> hasBody(entry) || entry.packet().isPresent();

  Inputs(Terminal terminal, Account account, TraceReader reader) {
    this.account = account;
    this.terminal = terminal;
    this.reader = reader;
  }

  /** Keeps the search out of a folder that the command writes to. */
  public Inputs avoiding(Path folder) {
    avoided = folder;
    return this;
  }

  Inputs redacting(Redaction redaction) {
    reader = reader.withRedaction(redaction);
    redacted = true;
    return this;
  }

  /** For a command that has no use for packets. */
  Inputs countingOnlyBodies() {
    counts = Inputs::hasBody;
    return this;
  }

  /** Has these entries count as something found, besides bodies and packets. */
  Inputs counting(Predicate<TraceEntry> others) {
    counts = counts.or(others);
    return this;
  }

  private static boolean hasBody(TraceEntry entry) {
    return entry.role() != TraceEntry.Role.LATE_FINDING && !entry.bodies().isEmpty();
  }

  public void read(List<String> names, Consumer<TraceEntry> receiver) {
    account.add(reader.stream(opened(names), listener(receiver)));
    terminal.clearProgress();
  }

  /** Writes the inputs as a capture. The receiver takes the entries of that. */
  void export(
      List<String> names, @Nullable String user, OutputStream out, Consumer<TraceEntry> receiver)
      throws IOException {
    account.add(
        user == null
            ? reader.export(opened(names), out, listener(receiver))
            : reader.exportUser(opened(names), user, out, listener(receiver)));
    terminal.clearProgress();
  }

  private List<TraceInput> opened(List<String> names) {
    List<TraceInput> inputs = new ArrayList<>();
    for (String name : names) {
      try {
        TraceInput input =
            name.equals("-") ? TraceInput.of(name, terminal.in()) : TraceInput.of(name, path(name));
        inputs.add(avoided == null ? input : input.skipping(avoided));
      } catch (InvalidPathException e) {
        account.trouble("cannot read " + (redacted ? "an input" : name) + ": " + e.getReason());
      }
    }
    return inputs;
  }

  private TraceListener listener(Consumer<TraceEntry> receiver) {
    ProgressBar progress = new ProgressBar(terminal);
    return new TraceListener() {
      @Override
      public void entry(TraceEntry entry) {
        if (counts.test(entry)) {
          account.found();
        }
        receiver.accept(entry);
      }

      @Override
      public void reading(String source, long done, long size) {
        progress.reading(source, done, size);
      }
    };
  }

  /** Java takes an empty name for the current folder. */
  private static Path path(String name) {
    if (name.isEmpty()) {
      throw new InvalidPathException(name, "no such file or folder");
    }
    return Path.of(name);
  }
}
