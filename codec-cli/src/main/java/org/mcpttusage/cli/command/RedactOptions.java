package org.mcpttusage.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.PartialFile;
import org.mcpttusage.core.SafeText;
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
      description = "With --redact, saves what each pseudonym stands for. Do not send this file.")
  @Nullable Path table;

  private final Redaction redaction = Redaction.create();

  public Inputs applyTo(Inputs inputs) {
    if (table != null && !on) {
      throw Failure.usage("--pseudonyms needs --redact");
    } else if (table != null) {
      PartialFile.requireFree(table);
    }
    return on ? inputs.redacting(redaction) : inputs;
  }

  /** A URI from the command line, as the entries have it. */
  public Optional<String> asInEntries(@Nullable String uri) {
    return Optional.ofNullable(uri).map(given -> on ? redaction.pseudonymOf(given) : given);
  }

  /** Writes a line for each pseudonym, with a tab before its original. */
  public void saveTable() {
    if (table == null) {
      return;
    }
    try (PartialFile file = new PartialFile(table, true)) {
      file.stream().write("pseudonym\toriginal\n".getBytes(UTF_8));
      for (Map.Entry<String, String> row : redaction.table().entrySet()) {
        String original = SafeText.escape(row.getValue()).replace("\t", "\\t");
        file.stream().write((row.getKey() + "\t" + original + "\n").getBytes(UTF_8));
      }
      file.finish();
    } catch (IOException e) {
      throw Failure.usage("cannot write " + table + ": " + Failure.reason(e));
    }
  }
}
