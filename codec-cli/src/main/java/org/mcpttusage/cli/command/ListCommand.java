package org.mcpttusage.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.JsonLine;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.report.JsonReport;
import org.mcpttusage.cli.timeline.EntryJson;
import org.mcpttusage.cli.timeline.EntryText;
import org.mcpttusage.cli.timeline.FinalState;
import org.mcpttusage.cli.timeline.Row;
import org.mcpttusage.cli.timeline.RowBuffer;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Severity;
import org.mcpttusage.trace.TraceEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a trace as a timeline. */
@Command(
    name = "list",
    description =
        "Prints a timeline: one line of meaning for each usage message, with its response and faults, and then who is listening to what.",
    footer = {
      "  mcptt-usage list call.pcapng",
      "  mcptt-usage list --user sip:unit7@mcptt.example.org device.log",
      "  mcptt-usage list --all --format json call.pcapng"
    })
public final class ListCommand extends ReadingCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A capture, a log or SIP messages; - for standard input.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--all",
      description = "Lists every SIP message on a line of its own, cut-off ones too.")
  boolean all;

  @Option(
      names = "--user",
      paramLabel = "URI",
      description = "Lists only the messages of this MCPTT ID or public identity.")
  @Nullable String user;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  TextOrJson format = TextOrJson.TEXT;

  @Mixin RedactOptions redact = new RedactOptions();

  private final RowBuffer rows = new RowBuffer(this::print);
  private FinalState state = new FinalState();
  private Style style = Style.PLAIN;
  private @Nullable String heading;

  private @Nullable UserFilter filter;

  public ListCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    style = style();
    Inputs reader = redact.applyTo(inputs()).counting(entry -> all || isLocation(entry));
    filter = redact.asInEntries(user).map(UserFilter::new).orElse(null);
    reader.read(inputs, this::accept);
    endTrace();
    redact.saveTable();
    if (filter != null) {
      filter.finish(account);
    }
    return account.close(terminal, account.summary());
  }

  private void accept(TraceEntry entry) {
    if (entry.number() == 1) {
      endTrace();
    }
    boolean late = entry.role() == TraceEntry.Role.LATE_FINDING;
    boolean unread =
        !late && entry.user().isEmpty() && !entry.findings().isEmpty() && !isRepeat(entry);
    if (filter == null || filter.takes(entry, this::list)) {
      list(entry);
    } else if (unread) {
      // What was not read may have been this user's.
      noteFindings(entry, entry.findings());
    }
  }

  private void list(TraceEntry entry) {
    boolean late = entry.role() == TraceEntry.Role.LATE_FINDING;
    if (!all) {
      account.bodiesOf(entry);
    }
    if (entry.findings().stream().anyMatch(finding -> finding.severity() == Severity.ERROR)) {
      account.fail(Exit.FOUND);
    }
    state.apply(entry);

    // A hop that brings a new fault has its own line, so that the first sender is not blamed.
    boolean faultyHop =
        entry.role() == TraceEntry.Role.COPY
            && entry.findings().stream().anyMatch(finding -> !entry.isRepeat(finding));
    boolean ownLine = all || format == TextOrJson.JSON || faultyHop;
    boolean folded = rows.fold(entry, late || (!ownLine && entry.role() != TraceEntry.Role.COPY));
    if (entry.packet().isPresent()) {
      if (ownLine || !folded) {
        rows.add(entry, ownLine ? entry.number() : entry.concerns().orElse(entry.number()));
      }
    } else if (late
        ? !folded && format == TextOrJson.TEXT
        : isListed(entry) && (ownLine || !(folded || isRepeat(entry)))) {
      rows.add(entry, entry.number());
    } else if (!folded && !isRepeat(entry)) {
      noteFindings(entry, entry.findings());
    }
    rows.release(entry);
  }

  private boolean isListed(TraceEntry entry) {
    boolean isMessage = entry.message().isPresent() || entry.bodyBytes(0).isPresent();
    return (all && (isMessage || format == TextOrJson.TEXT))
        || isLocation(entry)
        || (!entry.bodies().isEmpty() && isMessage && !new EntryText(entry).isIncomplete());
  }

  private static boolean isLocation(TraceEntry entry) {
    return !entry.isRetransmission() && new EntryText(entry).location().isPresent();
  }

  /** A retransmission that comes after its line was printed says nothing new. */
  private static boolean isRepeat(TraceEntry entry) {
    return entry.role() == TraceEntry.Role.COPY && entry.isRetransmission();
  }

  private void endTrace() {
    rows.flush();

    List<String> lines = state.lines();
    if (format == TextOrJson.TEXT && !lines.isEmpty()) {
      terminal.println("\n" + style.paint("1", "At the end:"));
      lines.forEach(terminal::println);
    }
    state = new FinalState();
  }

  /** With all messages, the third column has room for two IPv4 addresses and their ports. */
  private String layout() {
    return "%7s  %-12s  %-" + (all ? 41 : 24) + "s  %s";
  }

  private void print(Row row) {
    if (format == TextOrJson.JSON) {
      terminal.println(
          JsonLine.of(
              json -> {
                EntryJson.write(row.words, json);
                json.writeObjectField("response", row.status() == 0 ? null : row.status());
                JsonReport.findings(json, row.findings);
              }));
      return;
    } else if (!row.entry.source().equals(heading)) {
      heading = row.entry.source();
      terminal.println(
          (inputs.equals(List.of(heading)) ? "" : SafeText.escape(heading) + "\n")
              + style.paint(
                  "1",
                  String.format(
                      Locale.ROOT,
                      layout(),
                      row.entry.frame().isEmpty() ? "line" : "frame",
                      "time (UTC)",
                      "direction",
                      "meaning")));
    }
    String outcome = all || row.outcome().isEmpty() ? "" : "  [" + row.outcome() + "]";
    String marks =
        row.findings.stream()
            .map(style::label)
            .distinct()
            .map(label -> "  " + label)
            .collect(Collectors.joining());
    terminal.println(
        String.format(
            Locale.ROOT,
            layout(),
            row.words.position(),
            row.words.clock(),
            row.entry.earlierHop().isEmpty()
                ? row.words.parties()
                : row.words.addresses().orElse("a proxy"),
            row.entry.earlierHop().map(hop -> "passes on " + hop + ": ").orElse("")
                + row.words.meaning()
                + outcome
                + marks));
  }
}
