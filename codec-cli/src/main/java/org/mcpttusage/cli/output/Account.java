package org.mcpttusage.cli.output;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.trace.Baseline;
import org.mcpttusage.trace.RuleOff;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceSummary;

/**
 * All that a run failed on, lost, waived or left unread. The code that drops something enters it
 * here, and every command and format takes its summary and exit status from here.
 */
public final class Account {
  private static final String WRONG_KEY = "a key in --keys opens nothing";

  private final Map<String, Long> passedOver = new LinkedHashMap<>();
  private final Map<String, Long> leftOut = new LinkedHashMap<>();
  private final Map<Code, Long> waived = new EnumMap<>(Code.class);
  private final Set<Baseline.Entry> stale = new LinkedHashSet<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private final List<RuleOff> rulesOff = new ArrayList<>();
  private final List<String> emptyInputs = new ArrayList<>();
  private final List<String> endedEarly = new ArrayList<>();
  private boolean strict;
  private boolean lost;
  private boolean unreadUsage;
  private boolean readInputs;
  private boolean opened;
  private boolean foundAny;
  private boolean showsBody;
  private boolean judgedBody;
  private boolean showsPacket;
  private boolean judgedPacket;
  private int least = Exit.CLEAN;

  /** Whether a loss, a wrong key, or a file that ends early, fails the run. */
  public void strict(boolean strict) {
    this.strict = strict;
  }

  /** Enters what reading some inputs came to. */
  public void add(TraceSummary summary) {
    readInputs = true;
    opened |= summary.hasOpened();
    if (summary.hasWrongKey() && !remarks.contains(WRONG_KEY)) {
      remarks.add(WRONG_KEY);
    }
    unreadUsage |= summary.unreadUsage() > 0;
    summary.notChecked().forEach(this::notChecked);
    endedEarly.addAll(summary.endedEarly());
    rulesOff.addAll(summary.rulesOff());
    emptyInputs.addAll(summary.emptyInputs());
    remarks.addAll(summary.notes());
    failures.addAll(summary.failures());
  }

  /** Says that the inputs hold something of the kind that the command is for. */
  public void found() {
    foundAny = true;
  }

  /** Enters an entry's bodies, each of which is judged if it was read or has an error. */
  public void bodiesOf(TraceEntry entry) {
    for (Decoded<UsageBody> body : entry.bodies()) {
      body(
          entry,
          body.findings(),
          body.value().isPresent()
              || body.findings().stream()
                  .anyMatch(finding -> finding.severity() == Severity.ERROR));
    }
  }

  /** Enters one of an entry's bodies. A run that is shown bodies must judge at least one. */
  public void body(TraceEntry entry, List<Finding> findings, boolean judged) {
    if (entry.role() != TraceEntry.Role.LATE_FINDING) {
      judgedBody |= judged;
      showsBody |= judged || findings.stream().noneMatch(one -> one.subject().equals("packet"));
    }
  }

  /** Enters a packet. A run that is shown nothing else must judge at least one. */
  public void packet(boolean judged) {
    showsPacket = true;
    judgedPacket |= judged;
  }

  public void notChecked(String what, long number) {
    if (number > 0) {
      passedOver.merge(what, number, Long::sum);
    }
  }

  /** Counts what was read and is not in the output. The words begin with why, as in "left out". */
  public void leftOut(String what, long number) {
    if (number > 0) {
      leftOut.merge(what, number, Long::sum);
    }
  }

  /** Says that the output lacks something that the input said, which has been named. */
  public void lost() {
    lost = true;
  }

  public void waived(Code code) {
    waived.merge(code, 1L, Long::sum);
  }

  /** The baseline's entries that have not occurred so far, which the caller keeps up to date. */
  public Set<Baseline.Entry> stale() {
    return stale;
  }

  /** Enters a fault or refusal that has been reported, with the exit status that it calls for. */
  public void fail(int status) {
    least = Math.max(least, status);
  }

  /** Enters what kept the command from doing its work. */
  public void trouble(String message) {
    failures.add(message);
  }

  public boolean hasOpened() {
    return opened;
  }

  public boolean foundAny() {
    return foundAny;
  }

  /** Whether an input holds usage messages or packets that could only be counted. */
  public boolean hasUnreadUsage() {
    return unreadUsage;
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

  public long waivedCount() {
    return waived.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The inputs that gave nothing, unless the one failure is that all did. */
  public List<String> emptyInputs() {
    return foundAny || !failures.isEmpty() ? emptyInputs : List.of();
  }

  /** Inputs that could not be opened, or that held nothing to check. */
  public List<String> failures() {
    boolean readNone =
        readInputs && (!foundAny || (!judgedBody && (showsBody || (showsPacket && !judgedPacket))));
    return readNone && failures.isEmpty()
        ? List.of("no usage body in any input was read")
        : failures;
  }

  /** A line for each thing that was not read or is not in the output. */
  public List<String> unread() {
    List<String> lines = new ArrayList<>(endedEarly);
    lines.addAll(remarks);
    emptyInputs()
        .forEach(
            name -> lines.add("not checked: " + name + ", which shows no usage body or packet"));
    if (!passedOver.isEmpty()) {
      lines.add("not checked: " + counted(passedOver, what -> what));
    }
    leftOut.forEach((what, number) -> lines.add(what + " (" + number + ")"));
    return lines;
  }

  /** The same with the conversation rules that were off, for a command that applies those. */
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

  /** A line for what was waived, and one for each entry of the baseline that waived nothing. */
  public List<String> waivers() {
    List<String> lines = new ArrayList<>();
    if (!waived.isEmpty()) {
      lines.add(waivedCount() + " waived: " + counted(waived, Code::id));
    }
    stale.forEach(entry -> lines.add("no longer occurs: the baseline's " + entry));
    return lines;
  }

  private static <K> String counted(Map<K, Long> counts, Function<K, String> name) {
    return counts.entrySet().stream()
        .map(each -> name.apply(each.getKey()) + " (" + each.getValue() + ")")
        .collect(Collectors.joining(", "));
  }

  /** The whole summary, for a command that judges. */
  public List<String> summary() {
    return Stream.concat(waivers().stream(), unjudged().stream()).toList();
  }

  public boolean isStrict() {
    return strict;
  }

  /** Whether anything but {@link #failures} fails the run. */
  public boolean fails() {
    return least > Exit.CLEAN || (strict && lost) || !strictFailures().isEmpty();
  }

  /** The lines of the summary that fail the run because it is strict. */
  public List<String> strictFailures() {
    return strict
        ? Stream.concat(endedEarly.stream(), remarks.stream().filter(WRONG_KEY::equals)).toList()
        : List.of();
  }

  /** Says these lines of the summary and the failures on stderr, and returns the exit status. */
  public int close(Terminal terminal, List<String> lines) {
    lines.forEach(terminal::complain);
    failures().forEach(terminal::complain);
    return Math.max(
        least, !failures().isEmpty() ? Exit.TROUBLE : fails() ? Exit.FOUND : Exit.CLEAN);
  }
}
