package org.mcpttusage.trace.internal.conversation.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.mcpttusage.core.Finding;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/** What the conversation rules find in one body or packet. */
public final class Judgement {
  /** A finding that rests on a message being absent, and whether that is still so. */
  private record Absence(Finding finding, BooleanSupplier stands) {}

  private final List<Finding> certain = new ArrayList<>(0);
  private final List<Absence> absences = new ArrayList<>(0);

  private int waitMillis;

  public void add(Finding finding) {
    certain.add(finding);
  }

  /** Adds a finding that is asked again two seconds later, since the message may be merely late. */
  public void addAbsence(Finding finding, BooleanSupplier stands) {
    addAbsence(finding, stands, TraceClock.SKEW_MILLIS);
  }

  public void addAbsence(Finding finding, BooleanSupplier stands, int millis) {
    absences.add(new Absence(finding, stands));
    waitMillis = Math.max(waitMillis, millis);
  }

  public int size() {
    return certain.size() + absences.size();
  }

  /** Until when the judgement of a message of this time stays open; no time if it is final. */
  long openUntil(long time) {
    return absences.isEmpty() || time == TraceClock.NO_TIME
        ? TraceClock.NO_TIME
        : time + waitMillis;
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
