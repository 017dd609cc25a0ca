package org.mcpttusage.cli;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.trace.TraceEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a trace as a timeline. */
@Command(
    name = "list",
    description =
        "Prints a timeline: one line of meaning for each usage message, with its faults marked.",
    footer = {
      "  mcptt-usage list call.pcapng",
      "  mcptt-usage list --all --format json call.pcapng"
    })
final class ListCommand extends ReadingCommand {
  enum Layout {
    TEXT,
    JSON
  }

  private static final String ROW = "%7s  %-12s  %-24s  %s";

  @Parameters(
      paramLabel = "INPUT",
      description = "A capture, a log or SIP messages; - for standard input.")
  String input = "-";

  @Option(names = "--all", description = "Lists every SIP message, cut-off ones too.")
  boolean all;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  Layout format = Layout.TEXT;

  private @Nullable String heading;
  private boolean errors;

  ListCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Style style = style();
    int status =
        readAll(
            inputs().counting(entry -> all),
            List.of(input),
            found -> {
              TimelineEntry entry = new TimelineEntry(found);
              errors |= found.bodies().stream().anyMatch(body -> !body.isValid());
              if (all || (!found.bodies().isEmpty() && !entry.isIncomplete())) {
                terminal.println(
                    format == Layout.JSON ? JsonLine.of(entry::write) : row(found, entry, style));
              } else {
                noteFindings(found, found.findings());
              }
            });
    return Math.max(status, errors ? Exit.FOUND : Exit.CLEAN);
  }

  private String row(TraceEntry found, TimelineEntry entry, Style style) {

    if (!found.source().equals(heading)) {
      heading = found.source();
      String file = heading.equals(input) ? "" : SafeText.escape(heading) + "\n";
      terminal.println(
          file
              + style.paint(
                  "1",
                  String.format(
                      Locale.ROOT,
                      ROW,
                      found.frame().isEmpty() ? "line" : "frame",
                      "time (UTC)",
                      "direction",
                      "meaning")));
    }
    String marks =
        found.findings().stream()
            .map(style::label)
            .distinct()
            .map(label -> "  " + label)
            .collect(Collectors.joining());
    return String.format(
        Locale.ROOT,
        ROW,
        entry.position(),
        entry.clock(),
        entry.parties(),
        entry.meaning() + marks);
  }
}
