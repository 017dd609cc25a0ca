package org.mcpttusage.cli.command;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.trace.Redaction;
import picocli.CommandLine.Option;

/** The options that make a command's output safe to send. */
public final class RedactOptions {
  @Option(
      names = "--redact",
      order = 80,
      description =
          "Replaces identities, addresses and file names by pseudonyms, and leaves keys and unknown content out.")
  public boolean on;

  @Option(
      names = "--pseudonyms",
      paramLabel = "FILE",
      order = 81,
      description =
          "With --redact, saves what each pseudonym stands for, or continues that table. Do not send this file.")
  @Nullable Path table;

  private Redaction redaction = Redaction.create();

  public Inputs applyTo(Inputs inputs) {
    if (table != null && !on) {
      throw Failure.usage("--pseudonyms needs --redact");
    } else if (table != null) {
      redaction = Redaction.continuing(PseudonymTable.read(table));
    }
    return on ? inputs.redacting(redaction) : inputs;
  }

  public Plan applyTo(Plan plan) {
    return on ? Failure.checkingOptions(() -> plan.withRedaction(redaction)) : plan;
  }

  /** A URI from the command line, as the entries have it. */
  public Optional<String> asInEntries(@Nullable String uri) {
    return Optional.ofNullable(uri).map(given -> on ? redaction.pseudonymOf(given) : given);
  }

  public void saveTable() {
    if (table != null) {
      PseudonymTable.write(redaction.table(), table);
    }
  }
}
