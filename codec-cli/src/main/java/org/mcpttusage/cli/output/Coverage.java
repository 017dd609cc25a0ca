package org.mcpttusage.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mcpttusage.trace.RuleOff;
import org.mcpttusage.trace.TraceSummary;

/** What reading the inputs came to, apart from the bodies themselves. */
public final class Coverage {
  private final Map<String, Long> passedOver = new LinkedHashMap<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private final List<RuleOff> rulesOff = new ArrayList<>();
  private final List<String> emptyInputs = new ArrayList<>();
  private final List<String> endedEarly = new ArrayList<>();
  private boolean foundAny;

  public void add(TraceSummary summary) {
    summary.notChecked().forEach(this::count);
    endedEarly.addAll(summary.endedEarly());
    rulesOff.addAll(summary.rulesOff());
    emptyInputs.addAll(summary.emptyInputs());
    remarks.addAll(summary.notes());
    failures.addAll(summary.failures());
  }

  public void count(String what, long number) {
    if (number > 0) {
      passedOver.merge(what, number, Long::sum);
    }
  }

  public void failed(String message) {
    failures.add(message);
  }

  public void found(boolean found) {
    foundAny |= found;
  }

  public boolean foundAny() {
    return foundAny;
  }

  public boolean anyEndedEarly() {
    return !endedEarly.isEmpty();
  }

  public List<String> endedEarly() {
    return endedEarly;
  }

  public List<RuleOff> rulesOff() {
    return rulesOff;
  }

  public Map<String, Long> passedOver() {
    return passedOver;
  }

  /** The inputs that gave nothing, unless a failure already says so. */
  public List<String> emptyInputs() {
    return foundAny
        ? emptyInputs.stream()
            .filter(name -> failures.stream().noneMatch(failure -> failure.contains(name)))
            .toList()
        : List.of();
  }

  /** The same as {@link #unread}, for a command that applies the conversation rules. */
  public List<String> unjudged() {
    List<String> lines = unread();
    Map<String, List<String>> codes = new LinkedHashMap<>();
    for (RuleOff off : rulesOff) {
      codes
          .computeIfAbsent(
              " for " + Wording.count(off.users(), "user") + ", since " + off.reason(),
              why -> new ArrayList<>())
          .add(off.code().id());
    }
    codes.forEach(
        (why, ids) ->
            lines.add(
                "not checked: "
                    + (ids.size() == 1 ? "the rule " : "the rules ")
                    + String.join(", ", ids)
                    + why));
    return lines;
  }

  /** Inputs that could not be opened, or that held nothing to check. */
  public List<String> failures() {
    return foundAny || !failures.isEmpty()
        ? failures
        : List.of("no usage body in any input was read");
  }

  /** A line for each thing that was not checked. */
  public List<String> unread() {
    List<String> lines = new ArrayList<>(endedEarly);
    lines.addAll(remarks);
    emptyInputs()
        .forEach(
            name -> lines.add("not checked: " + name + ", which shows no usage body or packet"));
    if (!passedOver.isEmpty()) {
      lines.add(
          passedOver.entrySet().stream()
              .map(e -> e.getKey() + " (" + e.getValue() + ")")
              .collect(Collectors.joining(", ", "not checked: ", "")));
    }
    return lines;
  }

  /** Complains of the failures, and returns the exit status that they give. */
  public int status(Terminal terminal) {
    failures().forEach(terminal::complain);
    return failures().isEmpty() ? Exit.CLEAN : Exit.TROUBLE;
  }
}
