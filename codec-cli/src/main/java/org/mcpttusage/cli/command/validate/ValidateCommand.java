package org.mcpttusage.cli.command.validate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.command.Inputs;
import org.mcpttusage.cli.command.ReadingCommand;
import org.mcpttusage.cli.command.RedactOptions;
import org.mcpttusage.cli.command.UserFilter;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.report.Breakdown;
import org.mcpttusage.cli.report.Report;
import org.mcpttusage.cli.report.Subject;
import org.mcpttusage.cli.report.Terms;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.trace.FindingPolicy;
import org.mcpttusage.trace.Party;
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
      "  mcptt-usage validate --strict --baseline known.txt nightly.pcapng",
      "  mcptt-usage validate --plan bearer-life handset.pcapng",
      "  tcpdump -U -w - | mcptt-usage validate --format short -"
    })
public final class ValidateCommand extends ReadingCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A file, a folder, or - for standard input. May be compressed.")
  public List<String> inputs = new ArrayList<>();

  @Mixin VerdictOptions options = new VerdictOptions();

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

  @Mixin PlanOptions planOptions = new PlanOptions();

  @Option(
      names = "--each-user",
      description = "Judges the plans for every user, and not only the first.")
  boolean eachUser;

  @Mixin RedactOptions redact = new RedactOptions();

  private long ofOthers;

  public ValidateCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    FindingPolicy policy = options.policy(this);
    Inputs reader = redact.applyTo(inputs());
    Optional<String> kept = redact.asInEntries(user);
    List<Plan> plans =
        planOptions.plans(policy).stream()
            .map(given -> user == null ? given : given.withUser(user))
            .map(redact::applyTo)
            .toList();
    if (eachUser && (plans.isEmpty() || user != null)) {
      throw Failure.usage("--each-user needs --plan, and does not go with --user");
    }
    List<String> unheld = planOptions.onlyForPlay();
    if (!unheld.isEmpty()) {
      terminal.complain(
          "a capture is not held to --set "
              + SafeText.escape(String.join(", ", unheld))
              + ", since its announcements give those; --user picks the user");
    }
    Terms terms = options.terms(inputs, redact.on, kept);
    Report report = brokenDown(options.report(terminal, style(), terms));
    Validation validation = new Validation(options, policy, plans, account, report);
    PlanRuns runs =
        new PlanRuns(
            index -> planOptions.name(index, redact.on), plans, eachUser, account, validation::add);
    UserFilter filter = kept.map(UserFilter::new).orElse(null);
    reader.read(
        inputs,
        found -> {
          runs.add(found);
          if (found.number() == 1) {
            report.beginTrace();
          }
          if (filter == null
              || filter.takes(found, earlier -> takeBack(earlier, validation))
              || mayBeOfAnyone(found)) {
            validation.add(found);
          }
        });
    runs.finish(join ? List.of() : account.emptyInputs());
    redact.saveTable();
    if (filter != null) {
      filter.finish(account);
    }
    account.notChecked("bodies and packets that are not this user's", ofOthers);
    return validation.finish(terminal);
  }

  private void takeBack(TraceEntry entry, Validation validation) {
    ofOthers -= sizeOf(entry);
    validation.add(entry);
  }

  private static int sizeOf(TraceEntry entry) {
    return entry.role() == TraceEntry.Role.LATE_FINDING ? 0 : Subject.in(entry).size();
  }

  /** What was not read, and names nobody, may have been the user's. */
  private boolean mayBeOfAnyone(TraceEntry found) {
    boolean named =
        found.user().isPresent()
            || found
                .message()
                .filter(message -> message.to().isPresent() && message.from().isPresent())
                .isPresent();
    boolean unread =
        found.findings().stream().anyMatch(finding -> found.partyOf(finding) == Party.NOBODY);
    if (named || !unread) {
      ofOthers += sizeOf(found);
    }
    return !named && unread;
  }

  private Report brokenDown(Report report) {
    if (by != null
        && (options.format == VerdictOptions.Layout.JUNIT
            || options.format == VerdictOptions.Layout.HTML)) {
      noteUnused("--by", "it is for --format text, short and json");
      return report;
    }
    return by == null
        ? report
        : new Breakdown(report, by, options.format == VerdictOptions.Layout.JSON, terminal);
  }
}
