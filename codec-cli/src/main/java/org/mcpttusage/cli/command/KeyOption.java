package org.mcpttusage.cli.command;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.core.Limits;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.trace.TraceReader;
import picocli.CommandLine.Option;

/** The option that gives the keys of protected traffic. */
public final class KeyOption {
  @Option(
      names = "--keys",
      paramLabel = "FILE",
      order = 88,
      description =
          "The keys of protected traffic, a line for each: its id, the key, and a CSK's user.")
  @Nullable Path file;

  private @Nullable Keys keys;

  /** Reads the file once, so that it may be a pipe. */
  public Optional<Keys> keys(Limits limits) {
    if (file != null && keys == null) {
      try {
        keys = Keys.parse(SavedFile.keys(file, limits));
      } catch (IllegalArgumentException e) {
        throw Failure.usage(file + ", " + e.getMessage());
      }
    }
    return Optional.ofNullable(keys);
  }

  public TraceReader applyTo(TraceReader reader, Limits limits) {
    return keys(limits).map(reader::withKeys).orElse(reader);
  }
}
