package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.testkit.internal.match.Criteria;
import org.mcpttusage.testkit.internal.match.Rehearsal;
import org.mcpttusage.testkit.internal.plan.PlanFiles;
import org.mcpttusage.testkit.internal.plan.PlanParser;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Setting;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.trace.FindingPolicy;
import org.mcpttusage.trace.Redaction;
import org.mcpttusage.trace.Trace;
import org.mcpttusage.trace.TraceEntry;

/**
 * The steps that a conversation between a server and a client must show. A plan judges a trace, and
 * {@link Play} runs it against a device. Immutable.
 *
 * <pre>{@code
 * PlanVerdict verdict = Plan.builtIn("bearer-life").judge(TraceReader.standard().read(capture));
 * }</pre>
 */
public final class Plan {
  private final String text;
  final Criteria criteria;

  private Plan(String text, Criteria criteria) {
    this.text = text;
    this.criteria = criteria;
  }

  /**
   * Reads a plan of this or an earlier format version.
   *
   * @throws IllegalArgumentException at its first mistake or a step that no device can pass, with
   *     the line
   */
  public static Plan parse(String text) {
    return of(text, Rehearsal.of(PlanParser.parse(requireNonNull(text, "text")), null));
  }

  private static Plan of(String text, Script script) {
    return new Plan(text, new Criteria(script, Optional.empty(), FindingPolicy.standard()));
  }

  /** The same from a file in UTF-8 or UTF-16. */
  public static Plan read(Path file) throws IOException {
    return parse(PlanFiles.read(requireNonNull(file, "file")));
  }

  /** The names of the built-in plans. */
  public static List<String> builtInNames() {
    return PlanFiles.BUILT_IN;
  }

  /**
   * The built-in plan with this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Plan builtIn(String name) {
    String text = PlanFiles.builtIn(requireNonNull(name, "name"));
    return of(text, PlanParser.parse(text));
  }

  /** The text that it was read from. */
  public String text() {
    return text;
  }

  /** Its title; "" if it has none. */
  public String title() {
    return criteria.script().get(Setting.TITLE);
  }

  /**
   * The value of a setting, such as {@code group}; empty if it is left at its default.
   *
   * @throws IllegalArgumentException if no setting has this name
   */
  public Optional<String> setting(String name) {
    return criteria.script().given(requireNonNull(name, "name"));
  }

  /**
   * A copy in which these settings, such as {@code service} or {@code bearer}, have other values.
   *
   * @throws IllegalArgumentException if a name or value is wrong, or a step cannot be built with it
   */
  public Plan withSettings(Map<String, String> settings) {
    if (settings.isEmpty()) {
      return this;
    }
    Script script = criteria.script();
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      script = script.with(setting.getKey(), setting.getValue());
    }
    return new Plan(
        text, new Criteria(Rehearsal.of(script, null), criteria.user(), criteria.policy()));
  }

  /**
   * A copy for a trace that is read with this redaction. It names the group, the call and the user
   * by their pseudonyms, and its title and verdicts hold none of its author's own words.
   *
   * @throws IllegalArgumentException if it expects a value that redaction hides
   */
  public Plan withRedaction(Redaction redaction) {
    requireNonNull(redaction, "redaction");
    boolean isBuiltIn = builtInNames().stream().map(PlanFiles::builtIn).anyMatch(text::equals);
    Script script =
        criteria
            .script()
            .redacted(
                redaction::pseudonymOf,
                isBuiltIn ? PlanParser.parse(text) : PlanParser.withoutFreeText(text));
    return new Plan(
        text, new Criteria(script, criteria.user().map(redaction::pseudonymOf), criteria.policy()));
  }

  /** A copy that judges this user's conversation, and not that of the first announcement. */
  public Plan withUser(String uri) {
    return new Plan(
        text,
        new Criteria(
            criteria.script(), Optional.of(requireNonNull(uri, "uri")), criteria.policy()));
  }

  /** A copy in which this policy says which findings fail a step. */
  public Plan withPolicy(FindingPolicy policy) {
    return new Plan(
        text, new Criteria(criteria.script(), criteria.user(), requireNonNull(policy, "policy")));
  }

  /** A copy in which these findings fail no step. */
  public Plan withAllowed(Set<Code> codes) {
    return withPolicy(criteria.policy().withAllowed(requireNonNull(codes, "codes")));
  }

  /** A copy in which these warnings fail a step, as errors do. */
  public Plan withDenied(Set<Code> codes) {
    return withPolicy(criteria.policy().withDenied(requireNonNull(codes, "codes")));
  }

  /**
   * Whether a step of the entry's side is meant to have this finding's code, since it sends a
   * faulty message or demands a refusal.
   */
  public boolean provokes(TraceEntry entry, Finding finding) {
    requireNonNull(entry, "entry");
    requireNonNull(finding, "finding");
    return Stream.of(Side.values())
        .filter(side -> entry.direction().map(side.direction()::equals).orElse(true))
        .anyMatch(side -> criteria.script().provokes(side, finding.code()));
  }

  /** Judges a trace that is in memory. */
  public PlanVerdict judge(Trace trace) {
    requireNonNull(trace, "trace");
    PlanMatcher matcher = matcher();
    trace.entries().forEach(matcher::entry);
    return matcher.verdict();
  }

  /** A listener that judges one trace of any length. */
  public PlanMatcher matcher() {
    return new PlanMatcher(criteria, false);
  }

  /** The same for the conversation of every user who is announced to. */
  public PlanMatcher matcherForEachUser() {
    return new PlanMatcher(criteria, true);
  }

  private List<Object> values() {
    return List.of(
        text,
        criteria.script().settings(),
        criteria.script().named(),
        criteria.user(),
        criteria.policy());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plan that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return "Plan[" + title() + "]";
  }
}
