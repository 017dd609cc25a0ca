package org.mcpttusage.cli.command.validate;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.report.PlanRun;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.PlanMatcher;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.trace.TraceEntry;

/** Judges each trace of the inputs against the plans, as its entries go by. */
final class PlanRuns {
  private static final int MOST_NAMED = 10;

  private final IntFunction<String> names;
  private final List<Plan> plans;
  private final boolean eachUser;
  private final Account account;
  private final Consumer<PlanRun> receiver;
  private final Set<String> sources = new HashSet<>();
  private List<PlanMatcher> matchers;
  private @Nullable String source;

  PlanRuns(
      IntFunction<String> names,
      List<Plan> plans,
      boolean eachUser,
      Account account,
      Consumer<PlanRun> receiver) {
    this.names = names;
    this.plans = plans;
    this.eachUser = eachUser;
    this.account = account;
    this.receiver = receiver;
    this.matchers = matchers();
  }

  private List<PlanMatcher> matchers() {
    return plans.stream().map(eachUser ? Plan::matcherForEachUser : Plan::matcher).toList();
  }

  void add(TraceEntry entry) {
    if (entry.number() == 1 && !plans.isEmpty()) {
      endTrace();
      source = entry.source();
      sources.add(source);
    }
    for (PlanMatcher matcher : matchers) {
      matcher.entry(entry);
    }
  }

  /** An input that gave no entry has not met the plans either. */
  void finish(List<String> emptyInputs) {
    endTrace();
    emptyInputs.stream().filter(input -> !sources.contains(input)).forEach(this::give);
  }

  private void endTrace() {
    if (source != null) {
      give(source);
      source = null;
    }
  }

  private void give(String input) {
    List<PlanVerdict> verdicts = List.of();
    Set<String> others = new LinkedHashSet<>();
    for (int i = 0; i < plans.size(); i++) {
      verdicts = matchers.get(i).verdicts(verdicts);
      for (PlanVerdict verdict : verdicts) {
        receiver.accept(new PlanRun(names.apply(i), plans.get(i).title(), input, verdict));
      }
      others.addAll(matchers.get(i).otherUsers());
    }
    account.notChecked(
        (eachUser
                ? "the steps of users past the limit: "
                : "the steps of other users, which --each-user judges: ")
            + others.stream()
                .limit(MOST_NAMED)
                .map(SafeText::shorten)
                .collect(Collectors.joining(", "))
            + (others.size() > MOST_NAMED ? " and more" : ""),
        others.size());
    account.fail(eachUser && !others.isEmpty() ? Exit.FOUND : Exit.CLEAN);
    matchers = matchers();
  }
}
