package org.mcpttusage.testkit.internal.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.finding.Clauses;

/** One step of a plan, with the lines that belong to it. Only the parser changes it. */
public final class Step {
  /** Something that the operator of one side is asked to do first. */
  public record Prompt(Side side, String text) {}

  /** A header field to set, or with no value to remove. */
  public record Header(String name, String value) {}

  record Replacement(String before, String after) {}

  public final int line;
  public final String text;
  public final Side side;
  public final Verb verb;
  public final List<Prompt> prompts;

  /**
   * What it is about: several for an announcement, and what went before for a step that names none.
   */
  public List<DeliveryKind> kinds = List.of();

  /** For an answer, as in "200" or "2xx". */
  public String status = "";

  /** The time allowed or, for a silence, demanded. */
  public @Nullable Duration time;

  /** The findings that its message is meant to have. */
  public final Set<Code> faults = EnumSet.noneOf(Code.class);

  public final List<Header> headers = new ArrayList<>();
  final List<Replacement> replacements = new ArrayList<>();
  final List<String> xml = new ArrayList<>();
  String clause = "";

  Step(int line, String text, Side side, Verb verb, List<Prompt> prompts) {
    this.line = line;
    this.text = text;
    this.side = side;
    this.verb = verb;
    this.prompts = List.copyOf(prompts);
  }

  public DeliveryKind kind() {
    return kinds.isEmpty() ? DeliveryKind.BEARER : kinds.get(0);
  }

  public boolean accepts(int statusCode) {
    return Integer.toString(statusCode).matches(status.replace('x', '.'));
  }

  /** The status code with which a player meets this answer. */
  public int statusCode() {
    return Integer.parseInt(status.replace('x', '0'));
  }

  /** The clause that the plan gives, or else the verb's, in the service's own specification. */
  public String clause(Service service) {
    return Clauses.of(clause.isEmpty() ? verb.clause(kind().system(), service) : clause, service);
  }

  IllegalArgumentException wrong(String why) {
    return PlanParser.wrong(line, why);
  }
}
