package org.mcpttusage.cli.command.validate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.report.PlanRun;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.PlanMatcher;
import org.mcpttusage.trace.TraceEntry;

/** Judges each trace of the inputs against a plan, as its entries go by. */
final class PlanRuns {
  private final String name;
  private final Plan plan;
  private final Consumer<PlanRun> receiver;
  private final Set<String> sources = new HashSet<>();
  private PlanMatcher matcher;
  private @Nullable String source;

  PlanRuns(String name, Plan plan, Consumer<PlanRun> receiver) {
    this.name = name;
    this.plan = plan;
    this.receiver = receiver;
    this.matcher = plan.matcher();
  }

  void add(TraceEntry entry) {
    if (entry.number() == 1) {
      endTrace();
      source = entry.source();
      sources.add(source);
    }
    matcher.entry(entry);
  }

  /** An input that gave no entry has not met the plan either. */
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
    receiver.accept(new PlanRun(name, input, matcher.verdict()));
    matcher = plan.matcher();
  }
}
