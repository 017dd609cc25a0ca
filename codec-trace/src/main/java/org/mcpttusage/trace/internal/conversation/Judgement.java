package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.mcpttusage.core.Finding;

/** What the conversation rules find in one body or packet. */
final class Judgement {
  /** A finding that rests on a message being absent, and whether that is still so. */
  private record Absence(Finding finding, BooleanSupplier stands) {}

  private final List<Finding> certain = new ArrayList<>(0);
  private final List<Absence> absences = new ArrayList<>(0);

  void add(Finding finding) {
    certain.add(finding);
  }

  /** Adds a finding that is asked again two seconds later, since the message may be merely late. */
  void addAbsence(Finding finding, BooleanSupplier stands) {
    absences.add(new Absence(finding, stands));
  }

  int size() {
    return certain.size() + absences.size();
  }

  boolean waits() {
    return !absences.isEmpty();
  }

  /** The findings of absence that nothing has contradicted so far. */
  List<Finding> standing() {
    return absences.isEmpty()
        ? List.of()
        : absences.stream()
            .filter(absence -> absence.stands.getAsBoolean())
            .map(Absence::finding)
            .toList();
  }

  /** The findings as they stand, or only the certain ones if the wait was cut short. */
  List<Finding> findings(boolean waited, int most) {
    return size() == 0
        ? List.of()
        : Stream.concat(certain.stream(), waited ? standing().stream() : Stream.empty())
            .limit(most)
            .toList();
  }
}
