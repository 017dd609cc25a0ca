package org.mcpttusage.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mcpttusage.trace.TraceSummary;

/** What reading the inputs came to, apart from the bodies themselves. */
public final class Coverage {
  private final Map<String, Long> passedOver = new LinkedHashMap<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private boolean endedEarly;
  private boolean foundAny;

  public void add(TraceSummary summary) {
    summary.notChecked().forEach(this::count);
    remarks.addAll(summary.endedEarly());
    remarks.addAll(summary.notes());
    failures.addAll(summary.failures());
    endedEarly |= !summary.endedEarly().isEmpty();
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

  public boolean anyEndedEarly() {
    return endedEarly;
  }

  /** Inputs that could not be opened, or that held nothing to check. */
  public List<String> failures() {
    return foundAny || !failures.isEmpty()
        ? failures
        : List.of("no usage body in any input was read");
  }

  /** A line for each thing that was not checked. */
  public List<String> unread() {
    List<String> lines = new ArrayList<>(remarks);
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
