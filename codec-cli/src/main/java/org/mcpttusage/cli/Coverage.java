package org.mcpttusage.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mcpttusage.trace.TraceSummary;

/** What reading the inputs came to, apart from the bodies themselves. */
final class Coverage {
  private final Map<String, Long> passedOver = new LinkedHashMap<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private boolean endedEarly;
  private boolean foundAny;

  void add(TraceSummary summary) {
    summary.notChecked().forEach(this::count);
    remarks.addAll(summary.endedEarly());
    remarks.addAll(summary.notes());
    failures.addAll(summary.failures());
    endedEarly |= !summary.endedEarly().isEmpty();
  }

  void count(String what, long number) {
    if (number > 0) {
      passedOver.merge(what, number, Long::sum);
    }
  }

  void failed(String message) {
    failures.add(message);
  }

  void found(boolean found) {
    foundAny |= found;
  }

  boolean anyEndedEarly() {
    return endedEarly;
  }

  /** Inputs that could not be opened, or that held nothing to check. */
  List<String> failures() {
    return foundAny || !failures.isEmpty()
        ? failures
        : List.of("no usage body in any input was read");
  }

  /** A line for each thing that was not checked. */
  List<String> unread() {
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
  int status(Terminal terminal) {
    failures().forEach(terminal::complain);
    return failures().isEmpty() ? Exit.CLEAN : Exit.TROUBLE;
  }
}
