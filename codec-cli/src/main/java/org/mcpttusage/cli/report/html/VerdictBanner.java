package org.mcpttusage.cli.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.report.PlanRun;
import org.mcpttusage.cli.report.Terms;
import org.mcpttusage.cli.report.Totals;
import org.mcpttusage.cli.report.Verdict;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.trace.TraceEntry;

/** The verdict, with the counts behind it and all that qualifies it. */
final class VerdictBanner {
  private final Terms terms;
  private final Totals all = new Totals();
  private final Totals distinct = new Totals();

  private static final int MOST_NAMED = 5;

  private final List<String> unmetSteps = new ArrayList<>();
  private long unmetPlans;

  VerdictBanner(Terms terms) {
    this.terms = terms;
  }

  /** Takes the findings that no earlier transmission or hop had. */
  void add(Verdict verdict, List<Finding> fresh) {
    all.add(verdict);

    if (verdict.found().role() != TraceEntry.Role.COPY || !fresh.isEmpty()) {
      distinct.add(
          new Verdict(
              verdict.found(), verdict.subject(), fresh, verdict.waived(), verdict.fails()));
    }
  }

  void add(PlanRun run, String anchor) {
    PlanVerdict.Step step = run.firstUnmet().orElse(null);
    if (step != null && unmetPlans++ < MOST_NAMED) {
      unmetSteps.add(
          "<p>"
              + Wording.markup(run.heading())
              + ": the step "
              + PlanTables.link(anchor, '"' + step.text() + '"')
              + (step.outcome() == PlanVerdict.Outcome.FAIL ? " failed." : " was not checked.")
              + "</p>");
    }
  }

  /** Only a run that has nothing to add is green. */
  void write(Account account, boolean anyUnread, Consumer<String> out) {
    boolean fails = account.fails();
    boolean incomplete =
        anyUnread || !account.failures().isEmpty() || !account.endedEarly().isEmpty();
    List<String> reservations = new ArrayList<>();
    if (distinct.warnings() > 0) {
      reservations.add("with warnings");
    }
    if (account.waivedCount() > 0) {
      reservations.add("with findings waived");
    }
    if (!account.unjudged().isEmpty()) {
      reservations.add("as far as it was checked");
    }
    String words =
        fails
            ? "Failed"
            : incomplete
                ? "Not all was checked"
                : reservations.stream()
                    .map(one -> ", " + one)
                    .collect(Collectors.joining("", "Passed", ""));
    out.accept(
        "<div class=\"verdict %s\"><p><b>%s</b> %s and %s</p>"
            .formatted(
                fails ? "error" : incomplete || !reservations.isEmpty() ? "warning" : "clean",
                words,
                (unmetPlans == 0 ? "" : Wording.count(unmetPlans, "unmet step") + ", ")
                    + Wording.count(distinct.errors(), "error"),
                Wording.count(distinct.warnings(), "warning")));
    unmetSteps.forEach(out);
    remarks(account)
        .forEach(
            remark -> out.accept("<p>" + Wording.markup(SafeText.shorten(remark, 2000)) + "</p>"));
    out.accept("</div>");
  }

  private List<String> remarks(Account account) {
    List<String> remarks = new ArrayList<>(List.of(checked()));
    if (unmetPlans > MOST_NAMED) {
      remarks.add(0, "And " + Wording.count(unmetPlans - MOST_NAMED, "more unmet step") + ".");
    }
    if (!account.passedOver().isEmpty()) {
      remarks.add(
          "Not checked: "
              + listed(
                  account.passedOver().entrySet().stream()
                      .map(kind -> kind.getKey() + " (" + kind.getValue() + ")")));
    }
    account
        .waivers()
        .forEach(
            line -> remarks.add(Character.toUpperCase(line.charAt(0)) + line.substring(1) + "."));
    if (!terms.denied().isEmpty()) {
      remarks.add(
          "Made errors with --deny: " + listed(terms.denied().stream().sorted().map(Code::id)));
    }
    if (account.isStrict()) {
      remarks.add("Warnings fail this run, which is strict.");
    }
    if (!account.strictFailures().isEmpty()) {
      remarks.add("It also fails on this: " + listed(account.strictFailures().stream()));
    }
    terms.user().ifPresent(user -> remarks.add("Only the messages of " + user + " are judged."));
    return remarks;
  }

  private String checked() {
    long copies = all.checked() - distinct.checked();
    return "Checked: %s.%s Of %s, %d %s no error."
        .formatted(
            all.subjects(),
            copies == 0
                ? ""
                : " Retransmissions and further hops with no new fault ("
                    + copies
                    + ") are not counted.",
            copies == 0 ? "these" : "the other " + distinct.checked(),
            distinct.valid(),
            distinct.valid() == 1 ? "has" : "have");
  }

  private static String listed(Stream<String> items) {
    return items.collect(Collectors.joining(", ", "", "."));
  }
}
