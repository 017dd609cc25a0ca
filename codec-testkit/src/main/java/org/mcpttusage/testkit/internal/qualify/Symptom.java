package org.mcpttusage.testkit.internal.qualify;

import java.util.List;

/**
 * One way in which an answer departs from what is expected.
 *
 * @param key the same for the same departure in another body. It ends in the element's path, if the
 *     answer shows one
 */
record Symptom(boolean fails, String key, String message) {
  static final String REFUSED = "refused";
  static final String MALFORMED = "malformed";
  static final String CRASHED = "crashed";
  static final String FLOODED = "flooded";
  static final String TIMED_OUT = "timed out";

  Symptom asNote() {
    return new Symptom(false, key, message);
  }

  /** Whether the feature is that of the element which the answer shows to be wrong. */
  boolean isAbout(String feature) {
    return key.endsWith("/" + feature.substring(feature.lastIndexOf('.') + 1));
  }

  /** Whether the answer shows which element is concerned. With no answer, any may be. */
  boolean namesAnElement() {
    return !List.of(REFUSED, MALFORMED, CRASHED, FLOODED, TIMED_OUT).contains(key);
  }
}
