package org.mcpttusage.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Coverage;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Locations;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.report.Breakdown;
import org.mcpttusage.cli.report.DeniedFinding;
import org.mcpttusage.cli.report.JsonReport;
import org.mcpttusage.cli.report.JunitReport;
import org.mcpttusage.cli.report.Report;
import org.mcpttusage.cli.report.Subject;
import org.mcpttusage.cli.report.Terms;
import org.mcpttusage.cli.report.TextReport;
import org.mcpttusage.cli.report.Verdict;
import org.mcpttusage.cli.report.html.HtmlReport;
import org.mcpttusage.cli.timeline.Attribution;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.trace.TraceEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks every usage body in the inputs. */
@Command(
    name = "validate",
    description =
        "Checks every usage body and subchannel control packet in files, logs and captures.",
    footer = {
      "  mcptt-usage validate body.xml call.pcapng logs/",
      "  mcptt-usage validate --deny schema-conflict --format junit bodies/ > report.xml",
      "  mcptt-usage validate --redact --format html call.pcapng > call.html",
      "  mcptt-usage validate --by agent --format short plugtest.pcapng",
      "  tcpdump -U -w - | mcptt-usage validate --format short -"
    })
public final class ValidateCommand extends ReadingCommand {
  enum Layout {
    TEXT,
    SHORT,
    JSON,
    JUNIT,
    HTML
  }

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A file, a folder, or - for standard input. May be compressed.")
  public List<String> inputs = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "text (the default), short, json, junit, or html for one page with the call flow.")
  Layout format = Layout.TEXT;

  @Option(names = "--strict", description = "Fails on warnings too, and on a file that ends early.")
  boolean strict;

  @Option(
      names = "--allow",
      paramLabel = "CODE",
      split = ",",
      converter = CodeOption.class,
      completionCandidates = CodeOption.class,
      description = "Leaves these findings out.")
  Set<Code> allowed = new HashSet<>();

  @Option(
      names = "--deny",
      paramLabel = "CODE",
      split = ",",
      converter = CodeOption.class,
      completionCandidates = CodeOption.class,
      description = "Makes these findings errors.")
  Set<Code> denied = new HashSet<>();

  @Option(
      names = "--summary",
      description = "Ends --format json with one object that says what was not checked.")
  boolean summary;

  @Option(
      names = "--user",
      paramLabel = "URI",
      description = "Judges only the messages of this MCPTT ID or public identity.")
  @Nullable String user;

  @Option(
      names = "--by",
      paramLabel = "WHAT",
      description = "Ends with the counts for each user, agent (User-Agent) or code.")
  Breakdown.@Nullable By by;

  @Mixin RedactOptions redact = new RedactOptions();

  private final Map<Code, Long> waived = new EnumMap<>(Code.class);
  private boolean anyOfTheUser;
  private long ofOthers;
  private boolean failed;
  private long checked;
  private long excused;

  public ValidateCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    for (Code code : allowed) {
      if (denied.contains(code)) {
        throw Failure.usage(code.id() + " is both allowed and denied");
      }
    }
    if (summary && format != Layout.JSON) {
      noteUnused("--summary", "it is for --format json");
    }
    // Under --strict, what was seen and not checked fails the run as any warning does.
    Inputs reader = redact.applyTo(inputs()).counting(entry -> strict && !entry.bodies().isEmpty());
    Optional<String> kept = redact.asInEntries(user);
    allowed.forEach(code -> waived.put(code, 0L));
    Report report = brokenDown(report(new Terms(inputs, strict, redact.on, kept, waived, denied)));
    Coverage coverage =
        reader.read(
            inputs,
            found -> {
              if (found.number() == 1) {
                report.beginTrace();
              }
              if (kept.isEmpty() || mayBeOf(kept.get(), found)) {
                report.begin(found);
                Subject.in(found).forEach(subject -> judge(found, subject, report));
              }
            });
    redact.saveTable();
    if (kept.isPresent() && !anyOfTheUser) {
      coverage.failed("no message is of the user " + kept.get());
    }
    coverage.count("bodies and packets that are not this user's", ofOthers);
    coverage.count("inputs that stop at an allowed finding", excused);
    if (excused > 0 && checked == 0) {
      coverage.failed("no usage body in any input was checked");
    }
    if (!report.finish(coverage)) {
      coverage.unjudged().forEach(terminal::complain);
    }
    return Math.max(
        coverage.status(terminal),
        failed || (strict && coverage.anyEndedEarly()) ? Exit.FOUND : Exit.CLEAN);
  }

  /** What was not read, and names nobody, may have been the user's. */
  private boolean mayBeOf(String uri, TraceEntry found) {
    if (found.isOf(uri)) {
      anyOfTheUser = true;
      return true;
    }
    boolean named =
        found.user().isPresent()
            || found
                .message()
                .filter(
                    message ->
                        !message.headers("To").isEmpty() && !message.headers("From").isEmpty())
                .isPresent();
    boolean unread =
        found.findings().stream().anyMatch(finding -> Attribution.isOfTheRecording(finding.code()));
    if (named || !unread) {
      ofOthers += found.role() == TraceEntry.Role.LATE_FINDING ? 0 : Subject.in(found).size();
    }
    return !named && unread;
  }

  private Report brokenDown(Report report) {
    if (by != null && (format == Layout.JUNIT || format == Layout.HTML)) {
      noteUnused("--by", "it is for --format text, short and json");
      return report;
    }
    return by == null ? report : new Breakdown(report, by, format == Layout.JSON, terminal);
  }

  private Report report(Terms terms) throws IOException {
    Style style = style();
    return switch (format) {
      case TEXT -> new TextReport(terminal, style);
      case SHORT ->
          verdict ->
              verdict
                  .findings()
                  .forEach(
                      finding ->
                          terminal.println(
                              style.oneLine(Locations.file(verdict.found()), finding)));
      case JSON -> new JsonReport(terminal, summary);
      case JUNIT -> new JunitReport(terminal, strict);
      case HTML -> new HtmlReport(terminal, terms);
    };
  }

  private void judge(TraceEntry found, Subject subject, Report report) {
    List<Finding> findings = new ArrayList<>();
    boolean fails = false;
    boolean stopAllowed = false;
    for (Finding finding : subject.findings()) {
      if (allowed.contains(finding.code())) {
        waived.merge(finding.code(), 1L, Long::sum);
        stopAllowed = !subject.wasChecked();
      } else {
        findings.add(denied.contains(finding.code()) ? new DeniedFinding(finding) : finding);
        fails |= strict || denied.contains(finding.code()) || finding.severity() == Severity.ERROR;
      }
    }
    // What was not checked must not read as valid, so it is counted in place of being reported.
    if (stopAllowed && !fails) {
      excused += found.role() == TraceEntry.Role.LATE_FINDING ? 0 : 1;
    } else {
      checked++;
      failed |= fails;
      report.add(new Verdict(found, subject, findings, fails));
    }
  }
}
