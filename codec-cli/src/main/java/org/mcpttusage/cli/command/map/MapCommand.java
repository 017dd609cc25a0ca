package org.mcpttusage.cli.command.map;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.command.ReadingCommand;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.mbs.MbsMapping;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Converts bodies, packets and whole messages by clause L.3.4. */
@Command(
    name = "map",
    description =
        "Converts between MBMS and MBS by clause L.3.4. Losses and assumptions go to stderr.",
    footer = {
      "  mcptt-usage map --to mbs --group-id 4711 --fsa-id 0000A1 --coexistence bearer.xml",
      "  mcptt-usage map --to mbms --qci 65 --strict session.xml",
      "  mcptt-usage map --to mbs --sip --table sessions.csv --areas areas.csv --out 5g 4g",
      "  mcptt-usage map --terms"
    })
public final class MapCommand extends ReadingCommand {
  @Parameters(
      arity = "0..*",
      paramLabel = "INPUT",
      description =
          "A body, a packet, SIP messages or a capture, or a folder; - for standard input.")
  List<String> names = new ArrayList<>();

  @Option(names = "--to", paramLabel = "TYPE", description = "mbs or mbms.")
  @Nullable BodyType to;

  @Option(
      names = "--sip",
      description =
          "Writes whole messages, in which only the body, its media type and the length change.")
  boolean sip;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Writes a file for each input file to this folder, under the same name.")
  @Nullable Path out;

  @Mixin MapOptions options = new MapOptions();

  @Option(names = "--strict", description = "Exits with 1 if anything is lost.")
  boolean strict;

  @Option(names = "--terms", description = "Prints the terms of clause L.3.4, and nothing else.")
  boolean terms;

  public MapCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (terms) {
      noteUnusedBeside("--terms");
      MbsMapping.terms()
          .forEach(
              (mbms, mbs) -> terminal.println(String.format(Locale.ROOT, "%-48s %s", mbms, mbs)));
      return Exit.CLEAN;
    } else if (names.isEmpty() || to == null) {
      throw Failure.usage("map needs --to mbs or --to mbms, and an input");
    }
    return new MapRun(this, to).run();
  }
}
