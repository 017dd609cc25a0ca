package org.mcpttusage.cli.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.report.PlanRun;
import org.mcpttusage.cli.report.Report;
import org.mcpttusage.cli.report.Terms;
import org.mcpttusage.cli.report.Verdict;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.trace.TraceEntry;

/** One self-contained page with the verdict, and for each user the call flow with its findings. */
public final class HtmlReport implements Report {
  private static final String SPECIFICATIONS =
      "3GPP TS 24.379 V16.13.0 and TS 24.380 V16.9.0, their twins for MCVideo and MCData, and for MBS a change request";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final int MOST_ITEMS = 100;

  private final Terminal terminal;
  private final Terms terms;
  private final VerdictBanner banner;

  private final FaultCounts counts = new FaultCounts();
  private final PlanTables plans = new PlanTables();
  private final PageBudget budget = new PageBudget(counts::shown);
  private final CallFlow flow = new CallFlow(budget);
  private Instant earliest = Instant.MAX;
  private Instant latest = Instant.MIN;

  public HtmlReport(Terminal terminal, Terms terms) {
    this.terminal = terminal;
    this.terms = terms;
    this.banner = new VerdictBanner(terms);
  }

  @Override
  public void beginTrace() {
    flow.endTrace();
  }

  @Override
  public void begin(TraceEntry entry) {

    flow.add(entry);
    Instant time = entry.time().orElse(null);
    if (time != null) {
      earliest = time.isBefore(earliest) ? time : earliest;
      latest = time.isAfter(latest) ? time : latest;
    }
  }

  @Override
  public void add(Verdict verdict) {
    List<Finding> fresh =
        verdict.findings().stream().filter(one -> !verdict.found().isRepeat(one)).toList();
    banner.add(verdict, fresh);
    for (Finding finding : fresh) {
      Fault fault = Fault.of(finding, verdict.found());
      counts.add(fault);
      flow.add(fault, verdict.found());
    }
  }

  @Override
  public void add(PlanRun run) {
    String anchor = flow.mark(run);
    banner.add(run, anchor);
    plans.add(run, anchor);
  }

  /** The header's sections follow one another here. */
  @Override
  public boolean finish(Account account) throws IOException {
    flow.endTrace();
    List<Ladder> ladders = budget.finish();
    String script = resource("report.js");
    head(script);
    List<String> unread = unread();
    banner.write(account, !unread.isEmpty(), terminal::println);
    plans.write(terminal::println);
    counts.write(terminal::println);
    notChecked(account, unread);
    section("Left out of this page", budget.leftOut());
    filters(ladders);
    terminal.println("</header>\n<main" + (spansDays() ? " class=\"days\">" : ">"));
    ladders.forEach(ladder -> ladder.write(terminal::println));
    terminal.println("</main>\n<script>" + script + "</script>\n</html>");
    return false;
  }

  private void head(String script) throws IOException {
    List<String> inputs = terms.inputs();
    String title =
        terms.redacted()
            ? "A redacted trace"
            : inputs.stream().limit(3).map(SafeText::escape).collect(Collectors.joining(", "))
                + (inputs.size() > 3 ? " and " + (inputs.size() - 3) + " more" : "");
    // Whatever an input holds, the browser may load nothing and run only this script.
    terminal.println(
        """
        <!DOCTYPE html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-%1$s'">
        <title>%2$s - mcptt-usage</title>
        <style>%3$s</style>
        <header>
        <h1>%2$s</h1>
        <p class="about">%4$s</p>"""
            .formatted(hash(script), Wording.markup(title), resource("report.css"), about()));
  }

  private String about() {
    return (earliest.isAfter(latest)
            ? ""
            : "Recorded from " + TIME.format(earliest) + " to " + TIME.format(latest) + " UTC. ")
        + "Judged on %s by %s, against %s."
            .formatted(LocalDate.now(ZoneOffset.UTC), Wording.tool(), SPECIFICATIONS)
        + (terms.redacted()
            ? " Identities, hosts, addresses and areas are pseudonyms; keys and unknown content are left out."
            : "");
  }

  private List<String> unread() {
    return Stream.of(Code.NOT_CHECKED, Code.INCOMPLETE_MESSAGE)
        .filter(code -> counts.of(code) > 0)
        .map(code -> Wording.count(counts.of(code), "place") + " marked " + code.id() + " below")
        .toList();
  }

  private void notChecked(Account account, List<String> unread) {
    List<String> lines = new ArrayList<>(account.failures());
    account.unjudged().forEach(line -> lines.add(line.replaceFirst("^not checked: ", "")));
    lines.addAll(unread);
    section(
        "Not checked",
        lines.isEmpty() ? List.of("Nothing that may hold a usage body was passed over.") : lines);
  }

  /** A heading and a list of plain texts, unless there are none. */
  private void section(String heading, List<String> lines) {
    if (!lines.isEmpty()) {
      terminal.println("<h2>" + heading + "</h2>\n<ul>");
      lines.stream()
          .limit(MOST_ITEMS)
          .forEach(line -> terminal.println("<li>" + Wording.markup(SafeText.shorten(line, 2000))));
      terminal.println(
          (lines.size() > MOST_ITEMS ? "<li>and " + (lines.size() - MOST_ITEMS) + " more" : "")
              + "</ul>");
    }
  }

  /** The script shows the form, and takes its values from the page's address. */
  private void filters(List<Ladder> ladders) {
    terminal.println("<form id=\"filters\" autocomplete=\"off\" hidden>");
    select(
        "User",
        "user",
        options(
            ladders.stream()
                .map(Ladder::name)
                .distinct()
                .sorted(Comparator.comparing(HtmlReport::sortKey))));
    select(
        "Show",
        "severity",
        "<option value=\"warning\">Warnings and errors<option value=\"error\">Errors");
    select("Code", "code", options(counts.codes().stream().map(Code::id)));
    terminal.println(
        "</form>\n<p id=\"filtered\" role=\"status\" hidden><span></span> <a href=\"#all\">Show all</a></p>");
    terminal.println(
        ladders.isEmpty()
            ? ""
            : "<p class=\"hint\">Click an arrow to open its message and the response.</p>");
  }

  /** Puts unit7 before unit17. */
  private static String sortKey(String name) {
    return NUMBER
        .matcher(name.toLowerCase(Locale.ROOT))
        .replaceAll(number -> "%02d".formatted(number.group().length()) + number.group());
  }

  private boolean spansDays() {
    return earliest.isBefore(latest)
        && !earliest.truncatedTo(ChronoUnit.DAYS).equals(latest.truncatedTo(ChronoUnit.DAYS));
  }

  private void select(String label, String id, String options) {
    terminal.println(
        "<label>%s <select id=\"%s\"><option value=\"\">All%s</select></label>"
            .formatted(label, id, options));
  }

  private static String options(Stream<String> values) {
    return values
        .map(Wording::markup)
        .map(value -> "\n<option value=\"" + value + "\">" + value)
        .collect(Collectors.joining());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static String hash(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
