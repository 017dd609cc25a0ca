package org.mcpttusage.core;

import java.util.Optional;

/** One fault: which rule, where, and what was expected and found. */
public interface Finding {
  /** The rule that is broken. */
  Code code();

  /** The severity of its code, unless a policy has denied the code. */
  Severity severity();

  /** The line, from 1, in the input that the caller gave; 0 in a finding about a model. */
  int line();

  /** The column in characters, from 1; 0 in a finding about a model. */
  int column();

  /**
   * The element, as in {@code /mcptt-mbms-usage-info/announcement[2]/QCI}; empty if there is none.
   */
  String path();

  /**
   * What it is about, with no id, value or position, so that the same fault in another message has
   * the same subject. That is an element's path, a header field, an SDP line or {@code packet}; or
   * it is empty.
   */
  default String subject() {
    return path().replaceAll("\\[[0-9]+\\]", "");
  }

  /**
   * Plain words, safe to log: text from the input is shortened and its control characters escaped.
   */
  String message();

  /** The specification and clause that the rule comes from. */
  String clause();

  /** The stretch of the input's line around the fault, where it has a place in a text. */
  default Optional<Excerpt> excerpt() {
    return Optional.empty();
  }

  /** Raw text from the input. Pass it through {@link SafeText} before showing it. */
  interface Excerpt {
    /** The text that leads up to the fault; it may begin in the middle of the line. */
    String before();

    /** The text from the fault on. */
    String from();
  }
}
