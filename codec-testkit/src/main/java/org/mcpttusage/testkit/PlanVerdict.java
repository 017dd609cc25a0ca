package org.mcpttusage.testkit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Whether a conversation shows each step of a {@link Plan}. Its texts are safe to print. */
public interface PlanVerdict {
  /** How a step fared. */
  enum Outcome {
    /** The conversation shows it. */
    PASS,
    /** It shows something else, or goes on without it. */
    FAIL,
    /** The trace may lack it or ends before it, or an earlier step was not met. */
    NOT_CHECKED
  }

  /** One step. */
  interface Step {
    /** Its line in the plan. */
    int line();

    /** Its words in the plan. */
    String text();

    /** The specification and clause that call for it; "" if none does. */
    String clause();

    /** How it fared. */
    Outcome outcome();

    /**
     * Where it was met, or else what was expected and what came instead. The wording may change.
     */
    String detail();

    /** The number of the trace's entry that met the step, or that came in its place. */
    OptionalLong entry();
  }

  /**
   * Whose conversation was judged; empty if the trace shows none that the plan could begin with.
   */
  Optional<String> user();

  /** The steps in the plan's order. After one that is not met, none is checked. */
  List<Step> steps();

  /** Whether every step was met. */
  default boolean passed() {
    return steps().stream().allMatch(step -> step.outcome() == Outcome.PASS);
  }
}
