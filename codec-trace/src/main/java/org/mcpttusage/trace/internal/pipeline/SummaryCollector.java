package org.mcpttusage.trace.internal.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.trace.RuleOff;
import org.mcpttusage.trace.TraceSummary;

/** Collects the {@link TraceSummary} while a trace is read. */
public final class SummaryCollector implements TraceSummary {
  private static final int MOST_KINDS = 200;
  private static final int MOST_LINES = 10_000;

  /** A line about a file; the source is empty if it is about none. */
  private record Remark(String source, String text) {
    @Override
    public String toString() {
      return source.isEmpty() ? text : source + ": " + text;
    }
  }

  private final Map<String, Long> notChecked;
  private final List<Remark> endedEarly;
  private final List<Remark> failures;
  private final List<Remark> notes;
  private final Executor executor;

  // Only the caller's thread uses rulesOff and emptyInputs.
  private final Map<List<Object>, RuleOff> rulesOff = new LinkedHashMap<>();
  private final Set<String> emptyInputs = new LinkedHashSet<>();

  private final AtomicLong unreadUsage;
  private int gaps;
  private boolean opened;
  private boolean wrongKey;

  public SummaryCollector() {
    notChecked = new LinkedHashMap<>();
    endedEarly = new ArrayList<>();
    failures = new ArrayList<>();
    notes = new ArrayList<>();
    unreadUsage = new AtomicLong();
    executor = Runnable::run;
  }

  /** A collector by which another thread adds to the shared collector, through the executor. */
  public SummaryCollector(SummaryCollector shared, Executor executor) {
    notChecked = shared.notChecked;
    endedEarly = shared.endedEarly;
    failures = shared.failures;
    notes = shared.notes;
    unreadUsage = shared.unreadUsage;
    this.executor = executor;
  }

  public void count(String what, long number) {
    if (number > 0) {
      executor.execute(
          () ->
              notChecked.merge(
                  notChecked.size() < MOST_KINDS || notChecked.containsKey(what)
                      ? what
                      : "things of yet other kinds",
                  number,
                  Long::sum));
    }
  }

  /** The same for what surely is a usage message or packet. */
  public void countUsage(String what, long number) {
    unreadUsage.addAndGet(number);
    count(what, number);
  }

  @Override
  public long unreadUsage() {
    return unreadUsage.get();
  }

  public void add(RuleOff off) {
    rulesOff.merge(
        List.of(off.code(), off.reason()),
        off,
        (known, more) -> new RuleOffCount(off.code(), off.reason(), known.users() + more.users()));
  }

  /** Counts the input as empty until {@link #gaveResult} names the input or a file in it. */
  public void expectResult(String source) {
    if (emptyInputs.size() < MOST_LINES) {
      emptyInputs.add(source);
    } else {
      count("further inputs that may have shown nothing", 1);
    }
  }

  public void gaveResult(String source) {
    for (int end = source.length();
        end > 0 && !emptyInputs.isEmpty();
        end = Math.max(source.lastIndexOf('/', end - 1), source.lastIndexOf('!', end - 1))) {
      emptyInputs.remove(source.substring(0, end));
      emptyInputs.remove(source.substring(0, end) + "/");
    }
  }

  @Override
  public List<RuleOff> rulesOff() {
    return List.copyOf(rulesOff.values());
  }

  @Override
  public List<String> emptyInputs() {
    Set<String> empty = new LinkedHashSet<>(emptyInputs);
    failures.forEach(failure -> empty.remove(failure.source));
    return List.copyOf(empty);
  }

  public void endedEarly(String source, String why) {
    gaps++;
    add(endedEarly, new Remark(source, why));
  }

  /** The message names the input itself, if there is one. */
  public void failed(String source, String message) {
    gaps++;
    add(failures, new Remark(source, message));
  }

  /** Something protected has been opened, which whoever passes it on must be told. */
  public void noteOpened() {
    opened = true;
  }

  @Override
  public boolean hasOpened() {
    return opened;
  }

  public void noteWrongKey() {
    wrongKey = true;
  }

  @Override
  public boolean hasWrongKey() {
    return wrongKey;
  }

  public void note(String source, String message) {
    add(notes, new Remark(source, message));
  }

  /** A number that grows when an input is left unread, wholly or in part. */
  public int gaps() {
    return gaps;
  }

  private void add(List<Remark> lines, Remark line) {
    executor.execute(
        () -> {
          if (lines.size() <= MOST_LINES) {
            lines.add(lines.size() < MOST_LINES ? line : new Remark("", "and more of the kind"));
          }
        });
  }

  @Override
  public Map<String, Long> notChecked() {
    return Collections.unmodifiableMap(notChecked);
  }

  @Override
  public List<String> endedEarly() {
    return endedEarly.stream().map(Remark::toString).toList();
  }

  @Override
  public List<String> failures() {
    return failures.stream().map(Remark::text).toList();
  }

  @Override
  public List<String> notes() {
    return notes.stream().map(Remark::toString).toList();
  }

  /**
   * A copy that calls each file by another name. The cause of a failure or an early end is left
   * out, since it may quote the file.
   */
  public SummaryCollector renamed(UnaryOperator<String> names) {
    SummaryCollector copy = new SummaryCollector();
    UnaryOperator<String> name = source -> source.isEmpty() ? "" : names.apply(source);
    copy.opened = opened;
    copy.wrongKey = wrongKey;
    copy.notChecked.putAll(notChecked);
    copy.unreadUsage.set(unreadUsage());
    copy.rulesOff.putAll(rulesOff);
    emptyInputs().forEach(source -> copy.expectResult(name.apply(source)));
    notes.forEach(note -> copy.note(name.apply(note.source), note.text));
    endedEarly.forEach(
        end -> copy.endedEarly(name.apply(end.source), "the file is cut off or corrupt"));
    failures.forEach(
        failure ->
            copy.failed(
                "",
                failure.source.isEmpty()
                    ? failure.text
                    : "an input cannot be read; without redaction, the cause is given"));
    return copy;
  }

  private List<?> values() {
    return List.of(notChecked, rulesOff(), emptyInputs, endedEarly, failures, notes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SummaryCollector that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "TraceSummary", "notChecked rulesOff emptyInputs endedEarly failures notes", values());
  }
}
