package org.mcpttusage.testkit.internal.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.finding.Clauses;

/** One step of a plan, with the lines that belong to it. Only the parser changes it. */
public final class Step {
  /** Something that the operator of one side is asked to do first. */
  public record Prompt(Side side, String text) {}

  /** A header field to set, or with no value to remove. */
  public record Header(String name, String value) {}

  /** Whether a step must happen: always, under a strict policy, or never. */
  public enum Need {
    SHALL,
    SHOULD,
    MAY
  }

  record Replacement(String before, String after) {
    /** The edited text, which may not outgrow a body. */
    String applyTo(String text, String what) {
      long times = ((long) text.length() - text.replace(before, "").length()) / before.length();
      int most = Limits.standard().get(Limit.BODY_BYTES);
      if (times == 0) {
        throw new IllegalArgumentException(
            "cannot replace "
                + SafeText.quote(before)
                + ", since the "
                + what
                + " is "
                + SafeText.shorten(text.replace("\r\n", " "), 1000));
      } else if (text.length() + times * (after.length() - before.length()) > most) {
        throw new IllegalArgumentException(
            "replacing "
                + SafeText.quote(before)
                + " would give the "
                + what
                + " more than "
                + most
                + " bytes (limit body-bytes)");
      }
      return text.replace(before, after);
    }
  }

  public final int line;
  public final String text;
  public final Side side;
  public final Verb verb;
  public final Need need;
  public final List<Prompt> prompts;

  /**
   * What it is about: two for an announcement of both systems, and what went before for a step that
   * names none.
   */
  public List<Subject> subjects = List.of();

  /** For an answer, each as in "200" or "2xx"; none if any will do. */
  List<String> statuses = List.of();

  /** The time allowed or, for a silence, demanded. */
  public @Nullable Duration time;

  /** The findings that its message is meant to have. */
  public final Set<Code> faults = EnumSet.noneOf(Code.class);

  public final List<Expectation> expectations = new ArrayList<>();
  public final List<Header> headers = new ArrayList<>();
  final List<Replacement> replacements = new ArrayList<>();
  final List<Replacement> sdpReplacements = new ArrayList<>();

  /** How the media types of the parts to leave out end. */
  final List<String> omitted = new ArrayList<>();

  final List<String> xml = new ArrayList<>();
  String clause = "";

  Step(int line, String text, Side side, Verb verb, Need need, List<Prompt> prompts) {
    this.line = line;
    this.text = text;
    this.side = side;
    this.verb = verb;
    this.need = need;
    this.prompts = List.copyOf(prompts);
  }

  public Subject subject() {
    return subjects.isEmpty() ? new Subject(DeliveryKind.BEARER, "") : subjects.get(0);
  }

  public boolean introduces(Subject subject) {
    return side == Side.SERVER && verb.introduces() && subjects.contains(subject);
  }

  /** Whether a client announces, which it does only to see the server refuse (14.2.4). */
  public boolean isClientsAnnouncement() {
    return side == Side.CLIENT && verb.introduces();
  }

  /** Whether it has edits, which a device need not make. */
  public boolean isEdited() {
    return Stream.of(headers, replacements, sdpReplacements, omitted, xml)
        .anyMatch(edits -> !edits.isEmpty());
  }

  /** A step of no plan, in which the server cancels what a plan has left announced. */
  public static Step cancelling(Subject subject) {
    Step step = new Step(0, "", Side.SERVER, Announcing.CANCELS, Need.SHALL, List.of());
    step.subjects = List.of(subject);
    return step;
  }

  public boolean accepts(int statusCode) {
    return statuses.isEmpty()
        || statuses.stream()
            .anyMatch(status -> Integer.toString(statusCode).matches(status.replace('x', '.')));
  }

  /** The status code with which a player meets this answer; empty if any will do. */
  public Optional<Integer> statusCode() {
    return statuses.stream().findFirst().map(status -> Integer.parseInt(status.replace('x', '0')));
  }

  /** As in "200 or 202". */
  public String wanted() {
    return statuses.isEmpty() ? "a final response" : String.join(" or ", statuses);
  }

  /** The clause that the plan gives, or else the verb's, in the service's own specification. */
  public String clause(Service service) {
    return Clauses.of(
        clause.isEmpty() ? verb.clause(subject().kind().system(), service) : clause, service);
  }

  public IllegalArgumentException wrong(String why) {
    return PlanParser.wrong(line, why);
  }
}
