package org.mcpttusage.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What reading the inputs came to, apart from the bodies themselves. */
final class Tally {
  private final Map<String, Long> passedOver = new LinkedHashMap<>();
  private final List<String> endedEarly = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private boolean foundAny;

  void count(String what, long number) {
    if (number > 0) {
      passedOver.merge(what, number, Long::sum);
    }
  }

  void endedEarly(String source, String why) {
    endedEarly.add(source + ": " + why);
  }

  void failed(String message) {
    failures.add(message);
  }

  void found() {
    foundAny = true;
  }

  boolean anyEndedEarly() {
    return !endedEarly.isEmpty();
  }

  /** Inputs that could not be opened, or that held nothing to check. */
  List<String> failures() {
    return foundAny || !failures.isEmpty() ? failures : List.of("no usage body in any input");
  }

  /** A line for each thing that was not checked. */
  List<String> unread() {
    List<String> lines = new ArrayList<>(endedEarly);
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
