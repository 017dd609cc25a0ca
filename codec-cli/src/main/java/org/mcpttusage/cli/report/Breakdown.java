package org.mcpttusage.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.cli.output.JsonLine;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.timeline.RecentMap;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Severity;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry;

/** Adds to a report the counts for each user, User-Agent or code. A repeated fault counts once. */
public final class Breakdown implements Report {
  private static final int MOST_NAMES = 100_000;
  private static final String UNKNOWN = "(unknown)";
  private static final String ROW = "%8s  %8s  %s";

  /** What the findings are counted by. */
  public enum By {
    USER,
    AGENT,
    CODE
  }

  private static final class Count {
    long errors;
    long warnings;
  }

  private final Report report;
  private final By by;
  private final boolean json;
  private final Terminal terminal;

  private final Map<String, Count> counts = new TreeMap<>();
  // What each side of each user's conversation last called itself.
  private final Map<List<?>, String> agents = new RecentMap<>(MOST_NAMES);

  public Breakdown(Report report, By by, boolean json, Terminal terminal) {
    this.report = report;
    this.by = by;
    this.json = json;
    this.terminal = terminal;
  }

  @Override
  public void beginTrace() {
    report.beginTrace();

    agents.clear();
  }

  @Override
  public void begin(TraceEntry entry) {
    report.begin(entry);

    if (by == By.USER) {
      entry.user().ifPresent(this::countOf);
    } else if (by == By.AGENT && entry.direction().isPresent() && entry.earlierHop().isEmpty()) {
      ownAgent(entry)
          .ifPresent(
              agent -> {
                agents.put(List.of(entry.user(), senderOf(entry.direction().get())), agent);
                countOf(agent);
              });
    }
  }

  private static Party senderOf(TraceEntry.Direction way) {
    return way == TraceEntry.Direction.SERVER_TO_CLIENT ? Party.SERVER : Party.CLIENT;
  }

  private static Optional<String> ownAgent(TraceEntry entry) {
    return entry.message().flatMap(UsageMessage::agent);
  }

  private Count countOf(String name) {
    String shown = SafeText.shorten(name, 200);
    return counts.computeIfAbsent(
        counts.size() < MOST_NAMES || counts.containsKey(shown) ? shown : "(others)",
        unused -> new Count());
  }

  @Override
  public void add(Verdict verdict) {
    report.add(verdict);
    for (Finding finding : verdict.findings()) {
      if (!verdict.found().isRepeat(finding)) {
        Count count = countOf(nameOf(verdict.found(), finding));
        count.errors += finding.severity() == Severity.ERROR ? 1 : 0;
        count.warnings += finding.severity() == Severity.ERROR ? 0 : 1;
      }
    }
  }

  private String nameOf(TraceEntry entry, Finding finding) {
    if (by != By.AGENT) {
      return by == By.CODE ? finding.code().id() : entry.user().orElse(UNKNOWN);
    }
    Party party = entry.partyOf(finding);
    return switch (party) {
      case PROXY ->
          "(a proxy" + entry.proxyOf(finding).map(address -> " at " + address).orElse("") + ")";
      case NOBODY -> "(the recording)";
      case EITHER -> "(either side)";
      case SENDER -> ownAgent(entry).orElse(UNKNOWN);
      case SERVER, CLIENT ->
          ownAgent(entry)
              .orElse(
                  agents.getOrDefault(
                      List.of(entry.user(), party), "(a " + Wording.word(party) + ")"));
    };
  }

  @Override
  public void add(PlanRun run) {
    report.add(run);
  }

  @Override
  public boolean finish(Account account) throws IOException {
    boolean said = report.finish(account);
    List<Map.Entry<String, Count>> rows = new ArrayList<>(counts.entrySet());
    rows.sort(
        Comparator.comparingLong((Map.Entry<String, Count> row) -> -row.getValue().errors)
            .thenComparingLong(row -> -row.getValue().warnings));
    if (json) {
      terminal.println(JsonLine.of(line -> write(line, rows)));
    } else if (!rows.isEmpty()) {
      terminal.println("\n" + ROW.formatted("errors", "warnings", Wording.word(by)));
      rows.forEach(
          row ->
              terminal.println(
                  ROW.formatted(row.getValue().errors, row.getValue().warnings, row.getKey())));
    }
    return said;
  }

  private void write(JsonGenerator line, List<Map.Entry<String, Count>> rows) throws IOException {
    line.writeStringField("by", Wording.word(by));
    line.writeArrayFieldStart("counts");
    for (Map.Entry<String, Count> row : rows) {
      line.writeStartObject();
      line.writeStringField("name", row.getKey());
      line.writeNumberField("errors", row.getValue().errors);
      line.writeNumberField("warnings", row.getValue().warnings);
      line.writeEndObject();
    }
    line.writeEndArray();
  }
}
